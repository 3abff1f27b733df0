using System.Text.Json;
using HivPipeline.Cli.Server;
using HivPipeline.Platform.Tests.Api;
using Microsoft.AspNetCore.Routing;

namespace HivPipeline.Platform.Tests.Releases;

/// <summary>Every route of a release is still there, with its parameters and its answer's fields. More may be added.</summary>
public class ReleasedRouteTests
{
    public static TheoryData<string> Releases => Release.All;

    [Theory, MemberData(nameof(Releases))]
    public async Task Its_routes_keep_their_parameters_and_fields(string release)
    {
        using var folder = new ScratchFolder();
        await using var app = ServerHost.Build(TestServer.SettingsIn(folder));
        await using var server = await TestServer.StartAsync(folder);
        var api = (await server.GetAsync("/api/v1/openapi.json")).Json;

        var routes = ((IEndpointRouteBuilder)app).DataSources.SelectMany(source => source.Endpoints).OfType<RouteEndpoint>()
            .SelectMany(
                route => route.Metadata.GetMetadata<HttpMethodMetadata>()?.HttpMethods ?? [],
                (route, method) => $"{method} /{route.RoutePattern.RawText.Trim('/').Replace("**", "")}");
        var details = api.GetProperty("paths").EnumerateObject().SelectMany(path => path.Value.EnumerateObject().SelectMany(
            method => Details(method.Value, api),
            (method, detail) => $"{method.Name.ToUpperInvariant()} {path.Name} {detail}"));

        var released = Release.Lines(release, "routes.txt").Select(line => line.Split(' ')).SelectMany(words =>
            words[2..].Select(detail => $"{words[0]} {words[1]} {detail}").Prepend($"{words[0]} {words[1]}"));
        Assert.Empty(released.Except(routes).Except(details));
    }

    /// <summary>?parameter for each in the query, and .field for each in a successful answer or its items.</summary>
    private static IEnumerable<string> Details(JsonElement operation, JsonElement api)
    {
        IEnumerable<string> Fields(JsonElement part) => part.ValueKind != JsonValueKind.Object ? [] : part.EnumerateObject()
            .SelectMany(each => each.Name switch
            {
                "properties" => each.Value.EnumerateObject().Select(field => $".{field.Name}"),
                "$ref" => Fields(each.Value.GetString().Split('/')[1..].Aggregate(api, (node, name) => node.GetProperty(name))),
                _ => Fields(each.Value),
            });

        var parameters = operation.TryGetProperty("parameters", out var listed) ? listed.EnumerateArray().ToList() : [];
        return parameters.Where(parameter => parameter.GetProperty("in").GetString() == "query")
            .Select(parameter => $"?{parameter.GetProperty("name")}")
            .Concat(operation.GetProperty("responses").EnumerateObject()
                .Where(answer => answer.Name[0] == '2').SelectMany(answer => Fields(answer.Value)));
    }
}
