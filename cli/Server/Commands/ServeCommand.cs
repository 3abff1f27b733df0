using System.CommandLine;
using System.Net.Sockets;
using HivPipeline.Cli.Output;
using HivPipeline.Hosting;
using HivPipeline.Hosting.Messaging;
using HivPipeline.Hosting.Observability;
using HivPipeline.Hosting.Web;
using HivPipeline.Ingest.Notifying;
using HivPipeline.Storage;
using HivPipeline.Storage.Databases;
using HivPipeline.Storage.Inputs;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace HivPipeline.Cli.Server.Commands;

internal static class ServeCommand
{
    private const string LogLevelVariable = "HIVPIPE_LOG_LEVEL";

    // Requests wait on the database without yielding, and the pool adds threads only slowly.
    private const int RequestThreads = 32;

    public static Command Create()
    {
        var role = new Option<string>("--role") { Description = "The services to run.", DefaultValueFactory = _ => "all" }
            .AcceptOnlyFromAmong("all", "ingest", "rr", "rds", "sae");
        var urls = new Option<string?>("--urls")
        {
            Description = $"Where to listen: {ServerHost.DefaultUrl} by default, and a free local port for a worker.",
            HelpName = "URL",
        };
        var studies = new Option<string?>("--studies")
        {
            Description = "A folder of studies, each run on its schedule.",
            HelpName = "DIR",
        };
        var jobs = CountOption.Create(
            "--jobs", "How many jobs of a kind run at once. The default is one for each core.", most: 1024);

        var language = LanguageOption.ForPages();
        var command = new Command("serve", "Run the services, the API and the pages until stopped.")
        {
            role, urls, studies, jobs, language,
        };
        // A synchronous action leaves SIGTERM to the host, which drains. An asynchronous one would be cut off after two seconds.
        command.SetAction(given => ServeAsync(new ServerSettings
        {
            Role = Enum.Parse<Role>(given.GetRequiredValue(role), ignoreCase: true),
            Urls = given.GetValue(urls),
            Studies = given.GetValue(studies),
            Language = given.GetValue(language),
            Jobs = given.GetValue(jobs) ?? Environment.ProcessorCount,
            Database = Environment.GetEnvironmentVariable(Database.Variable),
            Broker = Environment.GetEnvironmentVariable(Transport.Variable),
            Token = Environment.GetEnvironmentVariable(AccessToken.Variable),
            Certificate = Environment.GetEnvironmentVariable(Listening.CertificateVariable),
            CertificateKey = Environment.GetEnvironmentVariable(Listening.KeyVariable),
            Notify = Environment.GetEnvironmentVariable(Recipient.Variable),
            Timing = Timing.Parse(Environment.GetEnvironmentVariable(Timing.Variable)),
            Keys = RowKeys.FromEnvironment(),
            LogLevel = LevelOf(Environment.GetEnvironmentVariable(LogLevelVariable)),
        }).GetAwaiter().GetResult());
        return command.WithExamples(
            "hivpipe serve",
            "hivpipe serve --studies /srv/studies",
            "HIVPIPE_DATABASE=postgres://... HIVPIPE_BROKER=amqp://... hivpipe serve --role rds");
    }

    /// <param name="started">Is given the first address, once the server answers there.</param>
    public static async Task<int> ServeAsync(ServerSettings settings, Action<string>? started = null)
    {
        ThreadPool.SetMinThreads(Math.Max(RequestThreads, Environment.ProcessorCount), 1);
        using var telemetry = new Telemetry(settings.Service);
        await using var app = ServerHost.Build(settings);
        var pipeline = app.Services.GetRequiredService<PipelineService>();
        try
        {
            await app.StartAsync();
            var logger = app.Services.GetRequiredService<ILogger<PipelineService>>();
            foreach (var url in app.Urls)
                logger.Listening(url);
            // Until the database is migrated, a browser would be refused its first page.
            if (started is not null && await Task.WhenAny(pipeline.Migrated, pipeline.ExecuteTask!) == pipeline.Migrated)
                started(app.Urls.First());
            await app.WaitForShutdownAsync();
        }
        catch (Exception fault) when (fault is IOException or SocketException)
        {
            throw new SetupException($"{fault.Message.TrimEnd('.')}. Choose another address with --urls.", fault);
        }
        catch (OperationCanceledException)
        {
            // It was stopped while it started, or its jobs outlasted the drain and will be delivered again.
        }

        // The host stops by itself, and quietly, when the pipeline cannot go on.
        if (pipeline.ExecuteTask is { Exception.InnerException: not (null or OperationCanceledException) } ended)
            await ended;
        return ExitCode.Done;
    }

    private static LogLevel LevelOf(string? name) => name?.ToLowerInvariant() switch
    {
        null or "" or "information" => LogLevel.Information,
        "trace" => LogLevel.Trace,
        "debug" => LogLevel.Debug,
        "warning" => LogLevel.Warning,
        "error" => LogLevel.Error,
        _ => throw new SetupException($"{LogLevelVariable} is '{name}'. Use trace, debug, information, warning or error."),
    };
}
