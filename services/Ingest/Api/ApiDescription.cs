using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace HivPipeline.Ingest.Api;

/// <summary>The parts of the OpenAPI document that cannot be inferred from the handlers.</summary>
internal static class ApiDescription
{
    private const string Scheme = "token";

    public static Task DescribeServer(
        OpenApiDocument document, OpenApiDocumentTransformerContext context, CancellationToken cancellation)
    {
        document.Info.Title = "HivPipeline";
        document.AddComponent<IOpenApiSecurityScheme>(
            Scheme, new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" });
        document.Security = [new() { [new OpenApiSecuritySchemeReference(Scheme, document)] = [] }];
        return Task.CompletedTask;
    }

    public static Task DescribeUpload(
        OpenApiOperation operation, OpenApiOperationTransformerContext context, CancellationToken cancellation)
    {
        var form = new OpenApiSchema
        {
            Type = JsonSchemaType.Object,
            Properties = new Dictionary<string, IOpenApiSchema>
            {
                ["files"] = new OpenApiSchema
                {
                    Type = JsonSchemaType.Array,
                    Items = new OpenApiSchema { Type = JsonSchemaType.String, Format = "binary" },
                },
                [Upload.StudyField] = new OpenApiSchema
                {
                    Type = JsonSchemaType.String,
                    Description = "Which file is the study. By default study.yaml, or the only YAML file.",
                },
            },
        };
        operation.RequestBody = new OpenApiRequestBody
        {
            Required = true,
            Content = new Dictionary<string, OpenApiMediaType> { ["multipart/form-data"] = new() { Schema = form } },
        };
        return Task.CompletedTask;
    }
}
