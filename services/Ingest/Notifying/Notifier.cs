using HivPipeline.Hosting;
using HivPipeline.Hosting.Observability;
using HivPipeline.Storage.Databases;
using HivPipeline.Storage.Schedules;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace HivPipeline.Ingest.Notifying;

/// <summary>Sends what the outbox of notifications holds, and tries again for as long as it takes.</summary>
internal sealed partial class Notifier(
    Recipient recipient, Database database, NightReport report, PipelineService pipeline, ILogger<Notifier> logger)
    : BackgroundService
{
    private static readonly TimeSpan LongestPause = TimeSpan.FromMinutes(15);

    private readonly NotificationOutbox outbox = new(database);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        await pipeline.Migrated.WaitAsync(stoppingToken);
        while (true)
        {
            try
            {
                while (outbox.Take(2 * database.Timing.Lease) is { } tick)
                    await DeliverAsync(tick, stoppingToken);
            }
            catch (Exception fault) when (!stoppingToken.IsCancellationRequested)
            {
                logger.HeldUp("The notifier", fault.Message);
            }

            await Task.Delay(database.Timing.Beat, stoppingToken);
        }
    }

    private async Task DeliverAsync(PendingTick tick, CancellationToken stopping)
    {
        try
        {
            if (report.Of(tick) is { } notification)
            {
                using var deadline = CancellationTokenSource.CreateLinkedTokenSource(stopping);
                deadline.CancelAfter(database.Timing.Lease);
                await recipient.SendAsync(notification, deadline.Token);
                Sent(tick.Path, notification.Event);
            }
        }
        catch (Exception fault) when (!stopping.IsCancellationRequested)
        {
            NotSent(tick.Path, fault is OperationCanceledException ? "There was no answer." : fault.Message);
            var pause = database.Timing.Beat * Math.Pow(2, Math.Min(tick.Attempts, 16));
            outbox.Postpone(tick, pause < LongestPause ? pause : LongestPause);
            return;
        }

        outbox.Remove(tick);
    }

    [LoggerMessage(LogLevel.Information, "Sent a notification of {Path}: {Outcome}")]
    private partial void Sent(string path, NightEvent outcome);

    [LoggerMessage(LogLevel.Error, "A notification of {Path} could not be sent, and will be tried again: {Reason}")]
    private partial void NotSent(string path, string reason);
}
