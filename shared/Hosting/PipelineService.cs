using HivPipeline.Hosting.Jobs;
using HivPipeline.Hosting.Messaging;
using HivPipeline.Hosting.Observability;
using HivPipeline.Storage.Databases;
using HivPipeline.Storage.Jobs;
using MassTransit;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace HivPipeline.Hosting;

/// <summary>A server's life: wait for the database, migrate, wait for the broker, work, and drain when told to stop.</summary>
internal sealed class PipelineService : BackgroundService
{
    private static readonly TimeSpan BrokerPause = TimeSpan.FromSeconds(3);

    private readonly Database database;
    private readonly Transport transport;
    private readonly Node node;
    private readonly ILogger logger;
    private readonly TaskCompletionSource listening = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource migrated = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private volatile bool started;

    public PipelineService(
        Database database, Transport transport, IReadOnlyList<JobQueue> queues, int jobs,
        ILoggerFactory logs, IHostApplicationLifetime lifetime)
    {
        lifetime.ApplicationStarted.Register(listening.SetResult);
        (this.database, this.transport, Consumes) = (database, transport, queues.Count > 0);
        logger = logs.CreateLogger<PipelineService>();
        LogContext.ConfigureCurrentLogContext(logs);
        node = new Node(database, transport, queues, jobs, logger);
    }

    public bool Consumes { get; }

    public Task Migrated => migrated.Task;

    public bool IsMigrated => Migrated.IsCompleted;

    public bool IsConnected => started && node.IsConnected;

    public bool IsHeldUp => node.Runner.IsHeldUp;

    /// <summary>What has hung, if anything has.</summary>
    public string? Hung => node.Runner.Stalls.LongerThan(database.Timing.Hang);

    public override void Dispose()
    {
        transport.Dispose();
        base.Dispose();
    }

    public override async Task StopAsync(CancellationToken cancellationToken)
    {
        // The relay stops last, to publish what the last jobs commit.
        if (started)
        {
            var stopping = node.StopAsync(cancellationToken);
            logger.Stopping();
            await stopping;
        }

        await base.StopAsync(cancellationToken);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        // A server started twice by mistake fails on its port, and must not first take over the jobs of the one that runs.
        await listening.Task.WaitAsync(stoppingToken);
        await OwnThread.Run(() =>
        {
            database.RetryWhileUnavailable(database.Migrate, logger, stoppingToken);
            if (!transport.IsDurable)
                database.RetryWhileUnavailable(new Leases(database).Resume, logger, stoppingToken);
        });
        migrated.SetResult();

        while (!started)
        {
            try
            {
                await node.StartAsync(stoppingToken);
                started = true;
            }
            catch (Exception fault)
            {
                // When its wait is cancelled, MassTransit throws the last failure to connect.
                stoppingToken.ThrowIfCancellationRequested();
                logger.WaitingForBroker(fault.GetBaseException().Message);
                await Task.Delay(BrokerPause, stoppingToken);
            }
        }

        logger.Ready(database.Description, transport.Description, database.Keys.CurrentId ?? "not set");
        await node.ServeAsync(stoppingToken);
    }
}
