using System.Diagnostics;
using System.Diagnostics.Metrics;
using HivPipeline.Contracts.Studies;
using HivPipeline.Storage.Runs;

namespace HivPipeline.Hosting.Observability;

/// <summary>The pipeline's own spans and metrics. They carry ids, kinds and counts, and never data.</summary>
internal static class Instruments
{
    public const string Name = "HivPipeline";

    public static readonly ActivitySource Source = new(Name);

    private static readonly Meter Meter = new(Name);
    private static readonly InstrumentAdvice<double> Seconds =
        new() { HistogramBucketBoundaries = [0.01, 0.1, 0.5, 1, 2, 5, 15, 60, 300, 1800] };

    public static readonly Counter<long> Jobs = Meter.CreateCounter<long>("hivpipe.jobs", "{job}", "Jobs computed and stored.");

    public static readonly Counter<long> Failures =
        Meter.CreateCounter<long>("hivpipe.failures", "{analysis}", "Analyses that failed.");

    public static readonly Counter<long> Replicates =
        Meter.CreateCounter<long>("hivpipe.replicates", "{replicate}", "Replicates simulated.");

    public static readonly Counter<long> RefusedTicks =
        Meter.CreateCounter<long>("hivpipe.schedule.refusals", "{tick}", "Scheduled runs that bad input kept from starting.");

    public static readonly Histogram<double> Wait =
        Meter.CreateHistogram("hivpipe.job.wait", "s", "Time from a job's announcement to its start.", tags: null, Seconds);

    public static readonly Histogram<double> Duration =
        Meter.CreateHistogram("hivpipe.job.duration", "s", "Time that a job took.", tags: null, Seconds);

    public static KeyValuePair<string, object?> Tag(AnalysisKind kind) => new("kind", kind.Sql());

    /// <summary>Starts a span even when nothing is exported, so that every run has a trace id for its logs to share.</summary>
    public static Activity StartAlways(string name, string? parentId = null) => parentId is null
        ? Source.StartActivity(name) ?? new Activity(name).Start()
        : Source.StartActivity(name, ActivityKind.Internal, parentId) ?? new Activity(name).SetParentId(parentId).Start();
}
