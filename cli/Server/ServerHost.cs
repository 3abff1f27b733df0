using HivPipeline.Cli.Commands;
using HivPipeline.Contracts.Languages;
using HivPipeline.Formats;
using HivPipeline.Hosting;
using HivPipeline.Hosting.Messaging;
using HivPipeline.Hosting.Web;
using HivPipeline.Ingest.Api;
using HivPipeline.Ingest.Notifying;
using HivPipeline.Ingest.Pages.Form;
using HivPipeline.Storage;
using HivPipeline.Storage.Databases;
using HivPipeline.Storage.Inputs;
using HivPipeline.Storage.Runs;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace HivPipeline.Cli.Server;

/// <summary>All that a server is told. An unset value means the embedded default.</summary>
internal sealed record ServerSettings
{
    public Role Role { get; init; }
    public string? Urls { get; init; }
    public string? Database { get; init; }
    public string? Broker { get; init; }
    public string? Token { get; init; }
    public string? Certificate { get; init; }
    public string? CertificateKey { get; init; }
    public string? Notify { get; init; }
    public Timing Timing { get; init; } = Timing.Default;
    public RowKeys Keys { get; init; } = RowKeys.None;
    public string? Studies { get; init; }
    public Language? Language { get; init; }
    public int Jobs { get; init; } = Environment.ProcessorCount;
    public LogLevel LogLevel { get; init; } = LogLevel.Information;

    public string Service => Role == Role.All ? "hivpipe" : $"hivpipe-{Role.Sql()}";
}

/// <summary>Composes a role's server.</summary>
internal static class ServerHost
{
    public const string DefaultUrl = "http://127.0.0.1:8080";

    // Workers answer only /health, and several may share a machine.
    public const string AnyFreePort = "http://127.0.0.1:0";

    /// <exception cref="SetupException">The settings cannot work.</exception>
    public static WebApplication Build(ServerSettings settings)
    {
        var ingests = settings.Role is Role.All or Role.Ingest;
        var transport = Transport.At(settings.Broker, Roles.AllQueues, settings.Timing);
        if (settings.Role != Role.All && !transport.IsDurable)
        {
            throw new SetupException(
                $"--role {settings.Role.Sql()} needs RabbitMQ to reach the rest. Set {Transport.Variable}, or leave --role out.");
        }

        if (!ingests && settings.Studies is not null)
            throw new SetupException("Only the ingest role runs schedules. Leave --studies out, or use --role ingest.");

        // An empty builder reads no appsettings.json and no ASPNETCORE_ variable, so nothing else can open a port.
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        var token = new AccessToken(settings.Token);
        builder.WebHost.ListenOn(
            settings.Urls ?? (ingests ? DefaultUrl : AnyFreePort), token, settings.Certificate, settings.CertificateKey);
        builder.AddLogs(settings.Service, settings.LogLevel);
        builder.Services.AddWebDefaults();
        builder.Services.AddSingleton(token).AddSingleton(_ => Database.At(settings.Database, settings.Timing, settings.Keys));
        builder.Services.AddSingleton(provider =>
            ActivatorUtilities.CreateInstance<PipelineService>(provider, transport, settings.Role.Queues(), settings.Jobs));
        builder.Services.AddHostedService(provider => provider.GetRequiredService<PipelineService>());
        if (ingests)
        {
            builder.Services.AddIngest(settings.Studies, Recipient.At(settings.Notify));
            builder.Services.AddSingleton(new Programmes(template => new SubmittedFiles(InitCommand.FilesOf(template))));
        }

        var app = builder.Build();
        app.UseWebDefaults();
        if (ingests)
            app.MapIngest(settings.Language);
        return app;
    }
}
