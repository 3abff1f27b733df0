using System.Globalization;
using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Notices;
using HivPipeline.Contracts.Results;
using HivPipeline.Statistics.Rds;
using HivPipeline.Statistics.Simulation;

namespace HivPipeline.RdsWorker.Sweeps;

/// <summary>Runs the shards of a sweep, and merges their summaries into its table.</summary>
internal static class SweepAnalysis
{
    public const int MethodVersion = 2;

    /// <summary>In people and ties: some 30 MB.</summary>
    private const int LargeNetwork = 1_000_000;

    /// <summary>Runs on the caller's thread alone.</summary>
    /// <param name="shard">A place in <see cref="SweepInput.Shards"/>.</param>
    public static byte[] RunShard(SweepInput input, int shard, CancellationToken cancellation)
    {
        var (cell, first, replicates) = input.Shards[shard];
        RdsIntervalSettings? intervals = input.Intervals is var (confidence, resamples, method)
            ? new RdsIntervalSettings(confidence, resamples, RdsIntervalNames.Parse(method))
            : null;
        var experiment = new RdsExperiment(ScenarioOf(input.Cells[cell], input.Network), input.Estimators, intervals);
        var summary = experiment.Run(input.Seed, first, replicates, cancellation);

        // Left to itself, the collector lets the dead networks of several shards pile up.
        if (experiment.Scenario.Population + experiment.Scenario.Ties > LargeNetwork)
            GC.Collect();
        return summary.ToBytes();
    }

    /// <param name="summaries">What <see cref="RunShard"/> gave, in shard order. One cell's are held at a time.</param>
    public static AnalysisResult Merge(SweepInput input, IEnumerable<byte[]> summaries)
    {
        List<SweepCellRow> rows = [];
        int shortCells = 0, crowdedCells = 0;
        foreach (var (cell, summary) in ByCell(input, summaries))
        {
            rows.AddRange(input.Estimators.Select((name, i) => Row(cell, name, summary, summary.Estimators[i], input.Intervals)));
            shortCells += summary.ShortSamples > 0 ? 1 : 0;
            crowdedCells += summary.Rewired.Unpaired > 0.1 * summary.Rewired.Picked ? 1 : 0;
        }

        return new AnalysisResult([ResultTable.Of(rows)], [.. Warnings(input, rows, shortCells, crowdedCells)]);
    }

    private static RdsScenario ScenarioOf(SweepCell cell, SweepNetwork? network) => new()
    {
        Population = cell.Population,
        Sample = cell.Sample,
        MeanDegree = cell.MeanDegree,
        Prevalence = cell.Prevalence,
        Weights = NamedDistribution.Parse(cell.Weights),
        Allocation = Enum.Parse<Allocation>(cell.Allocation, ignoreCase: true),
        Seeds = cell.Seeds,
        Coupons = cell.Coupons,
        Replacement = cell.Replacement,
        Degrees = NamedDistribution.Parse(cell.Degrees),
        Homophily = cell.Homophily,
        Misreporting = NamedDistribution.Parse(cell.Misreporting),
        Recruits = cell.Recruits ?? [],
        Communities = cell.Communities,
        Seeding = Enum.Parse<Seeding>(cell.Seeding, ignoreCase: true),
        Network = network is null ? null : new GivenNetwork(network.Owners, network.Weights),
    };

    private static IEnumerable<(SweepCell Cell, CellSummary Summary)> ByCell(SweepInput input, IEnumerable<byte[]> summaries)
    {
        var shard = 0;
        CellSummary? merged = null;
        foreach (var summary in summaries.Select(CellSummary.FromBytes))
        {
            merged?.Merge(summary);
            merged ??= summary;
            var cell = input.Shards[shard++].Cell;
            if (shard < input.Shards.Count && input.Shards[shard].Cell == cell)
                continue;
            yield return (input.Cells[cell], merged);
            merged = null;
        }

        if (shard < input.Shards.Count)
            throw new ArgumentException($"Only {shard} of {input.Shards.Count} shards are in.", nameof(summaries));
    }

    private static SweepCellRow Row(
        SweepCell cell, string estimator, CellSummary all, ErrorSummary errors, SweepIntervals? intervals)
    {
        var any = errors.Count > 0 ? errors : null;
        var scored = intervals is null ? null : any;
        var recruits = cell.Recruits?.Select(chance => chance.ToString("0.####", CultureInfo.InvariantCulture));
        return new SweepCellRow(
            cell.Population, cell.Sample, cell.MeanDegree, cell.Prevalence, cell.Weights, cell.Allocation,
            cell.Seeds, cell.Coupons, cell.Replacement, cell.Degrees, cell.Homophily, cell.Misreporting,
            estimator, errors.Count, any?.Truth, any?.Bias, any?.BiasSe, any?.Mse, any?.MseSe,
            any?.Min, any?.Quantile(0.25), any?.Quantile(0.5), any?.Quantile(0.75), any?.Max,
            all.Replicates - errors.Count, (double)all.Reseeds / all.Replicates,
            scored?.Coverage, scored?.Width, scored?.DesignEffect,
            recruits is null ? null : string.Join(' ', recruits), cell.Communities, cell.Seeding,
            intervals is null ? null : RdsIntervalNames.Parse(intervals.Method).NameFor(RdsExperiment.EstimatorOf(estimator)));
    }

    private static IEnumerable<Warning> Warnings(SweepInput input, List<SweepCellRow> rows, int shortCells, int crowdedCells)
    {
        Phrase In(int cells) =>
            Phrase.Plural(input.Cells.Count, $"In this cell", $"In {cells:N0} of the {input.Cells.Count:N0} cells");

        if (shortCells > 0)
        {
            yield return Warning.Safe(
                "short-samples",
                $"{In(shortCells)}, some samples fell short because too few people had any tie.",
                $"Lower `sample` or raise `mean_degree`, or read the figures as those of a study that ran out of people.");
        }

        if (crowdedCells > 0)
        {
            yield return Warning.Safe(
                "weak-homophily",
                $"{In(crowdedCells)}, homophily is weaker than asked: over a tenth of its ties could not be rewired.",
                $"Lower `homophily`, or raise `population`: the smaller group has no room for more ties within it.");
        }

        foreach (var estimator in rows.Where(row => row.Undefined > 0).CountBy(row => row.Estimator))
        {
            yield return Warning.Safe(
                "undefined-replicates",
                $"{In(estimator.Value)}, {estimator.Key} had no value in some replicates, which its figures leave out.",
                $"The column `undefined` counts them. A larger sample makes them rarer.");
        }
    }
}
