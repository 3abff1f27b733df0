using HivPipeline.Hosting;
using HivPipeline.Hosting.Jobs;
using HivPipeline.Storage;
using HivPipeline.Storage.Schedules;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace HivPipeline.Ingest.Scheduling;

/// <summary>Wakes the scheduler at each tick, and between ticks to notice edited studies.</summary>
internal sealed partial class SchedulerService(
    string folder, ScheduleStore store, PipelineService pipeline, ILogger<Scheduler> logger)
    : BackgroundService
{
    private static readonly TimeSpan ShortestSleep = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan LongestSleep = TimeSpan.FromSeconds(10);

    public static void AddTo(IServiceCollection services, string folder)
    {
        if (!Directory.Exists(folder))
            throw new SetupException(
                $"--studies names {folder}, which is not a folder. Give the folder that holds the studies' folders.");
        services.AddHostedService(
            provider => ActivatorUtilities.CreateInstance<SchedulerService>(provider, Path.GetFullPath(folder)));
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        await pipeline.Migrated.WaitAsync(stoppingToken);
        var scheduler = new Scheduler(folder, store, logger);
        while (true)
        {
            var sleep = LongestSleep;
            try
            {
                var nextTick = await OwnThread.Run(() => scheduler.Advance(DateTimeOffset.UtcNow));
                if (nextTick - DateTimeOffset.UtcNow is { } left && left < sleep)
                    sleep = left > ShortestSleep ? left : ShortestSleep;
            }
            catch (Exception fault)
            {
                // Nothing was settled, so the tick is still owed when the database is back.
                HeldUp(fault.Message);
            }

            await Task.Delay(sleep, stoppingToken);
        }
    }

    [LoggerMessage(LogLevel.Warning, "The schedules must wait: {Reason}")]
    private partial void HeldUp(string reason);
}
