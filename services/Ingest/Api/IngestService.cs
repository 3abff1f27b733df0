using HivPipeline.Ingest.Pages;
using HivPipeline.Ingest.Runs;
using HivPipeline.Ingest.Scheduling;
using HivPipeline.Storage.Runs;
using HivPipeline.Storage.Schedules;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace HivPipeline.Ingest.Api;

/// <summary>What the ingest role adds to a server.</summary>
internal static class IngestService
{
    /// <param name="studies">The folder whose scheduled studies are run, if any.</param>
    public static void AddIngest(this IServiceCollection services, string? studies)
    {
        services.AddSingleton<Catalogue>().AddSingleton<RunQueries>().AddSingleton<RunStore>().AddSingleton<RunIntake>();
        services.AddSingleton<ScheduleStore>().AddSingleton<Timetable>();
        services.ConfigureHttpJsonOptions(options => ApiJson.Configure(options.SerializerOptions));
        services.AddOpenApi(options => options.AddDocumentTransformer(ApiDescription.DescribeServer));
        if (studies is not null)
            SchedulerService.AddTo(services, studies);
    }

    public static void MapIngest(this WebApplication app)
    {
        var api = app.MapGroup(ApiJson.Root).WithTags("HivPipeline")
            .ProducesProblem(StatusCodes.Status400BadRequest).ProducesProblem(StatusCodes.Status401Unauthorized);
        RunsApi.Map(api);
        ResultsApi.Map(api);
        app.MapOpenApi("/api/{documentName}/openapi.json");
        PageRoutes.Map(app);
    }
}
