using HivPipeline.Contracts.Languages;
using HivPipeline.Contracts.Runs;
using HivPipeline.Ingest.Access;
using HivPipeline.Ingest.Notifying;
using HivPipeline.Ingest.Pages;
using HivPipeline.Ingest.Pages.Form;
using HivPipeline.Ingest.Runs;
using HivPipeline.Ingest.Scheduling;
using HivPipeline.Storage.Databases;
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
    /// <param name="recipient">Who is told of a night that needs attention, if anyone is.</param>
    public static void AddIngest(this IServiceCollection services, string? studies, Recipient? recipient)
    {
        services.AddSingleton<Catalogue>().AddSingleton<RunQueries>().AddSingleton<RunStore>().AddSingleton<RunIntake>();
        services.AddSingleton(provider => new ScheduleStore(provider.GetRequiredService<Database>(), recipient is not null));
        services.AddSingleton<Drafts>().AddSingleton<Timetable>().AddHostedService<Gauges>().AddAccessRules();
        services.ConfigureHttpJsonOptions(options => ApiJson.Configure(options.SerializerOptions));
        services.AddOpenApi(options => options.AddDocumentTransformer(ApiDescription.DescribeServer));
        if (studies is not null)
            SchedulerService.AddTo(services, studies);
        if (recipient is not null)
            services.AddSingleton(recipient).AddSingleton<NightReport>().AddHostedService<Notifier>();
    }

    public static void MapIngest(this WebApplication app, Language? language = null)
    {
        app.UsePageLanguage(language);
        app.UseAccessRules();
        var api = app.MapGroup(ApiJson.Root).WithTags("HivPipeline")
            .ProducesProblem(StatusCodes.Status400BadRequest).ProducesProblem(StatusCodes.Status401Unauthorized)
            .ProducesProblem(StatusCodes.Status403Forbidden);
        RunsApi.Map(api);
        ResultsApi.Map(api);
        PeopleApi.Map(api);
        app.MapOpenApi("/api/{documentName}/openapi.json").Needs(UserRole.Viewer);
        PageRoutes.Map(app);
    }
}
