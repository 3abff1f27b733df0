using System.Diagnostics.Metrics;
using HivPipeline.Contracts.Studies;
using HivPipeline.Hosting;
using HivPipeline.Hosting.Observability;
using HivPipeline.Storage.Databases;
using HivPipeline.Storage.Jobs;
using HivPipeline.Storage.Schedules;
using Microsoft.Extensions.Hosting;

namespace HivPipeline.Ingest.Scheduling;

/// <summary>The metrics that are read from the database, and only when something collects them.</summary>
internal sealed class Gauges(Database database, PipelineService pipeline) : IHostedService, IDisposable
{
    private readonly Meter meter = new(Instruments.Name);

    public Task StartAsync(CancellationToken cancellationToken)
    {
        Add("hivpipe.backlog", "{job}", "Jobs that wait only for a worker.", () =>
        {
            var counts = new Backlog(database).Counts();
            return Enum.GetValues<AnalysisKind>()
                .Select(kind => new Measurement<long>(counts.GetValueOrDefault(kind), Instruments.Tag(kind)));
        });
        Add("hivpipe.schedule.age", "s", "Time since a scheduled study's last run that succeeded.", () =>
            new ScheduleStore(database).LastSuccesses().Select(last => new Measurement<long>(
                (long)(DateTimeOffset.UtcNow - last.Value).TotalSeconds, new KeyValuePair<string, object?>("path", last.Key))));
        Add("hivpipe.notifications.unsent", "{notification}", "Notifications that have yet to be accepted.", () =>
            [new Measurement<long>(new NotificationOutbox(database).Count())]);
        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public void Dispose() => meter.Dispose();

    private void Add(string name, string unit, string description, Func<IEnumerable<Measurement<long>>> read) =>
        meter.CreateObservableGauge(name, () => Observe(read), unit, description);

    private List<Measurement<long>> Observe(Func<IEnumerable<Measurement<long>>> read)
    {
        try
        {
            return pipeline.IsMigrated ? [.. read()] : [];
        }
        catch (Exception fault) when (database.IsToBlame(fault))
        {
            return [];
        }
    }
}
