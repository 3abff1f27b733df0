using HivPipeline.Contracts.Inputs;
using HivPipeline.Formats;
using HivPipeline.Statistics.Rds;
using HivPipeline.Statistics.Simulation;

namespace HivPipeline.Studies.Analyses.Sweep;

/// <summary>Reads a sweep, refuses any cell that cannot be simulated, and cuts the rest into shards.</summary>
internal static class SweepReader
{
    public static SweepInput? Read(AnalysisReading reading)
    {
        var keys = reading.Keys;
        string[] estimators = [.. keys.List("estimators").Distinct()];
        var replicates = (long)keys.Number("replicates").GetValueOrDefault();
        var intervals = Intervals(reading);
        RequireFor(keys, keys.Has("network"), "network", "Name the file of ties", "from", "to", "weight");
        var edges = EdgeList.Read(reading);
        var start = WithRecruits(keys);
        string[] settled = start.Recruits.Count > 0 ? ["coupons"] : [];
        var cells = edges is null ? SweepGrid.Of(keys, start, settled) : CellsOn(edges, keys, start, settled);
        if (edges is null && keys.Has("network")) return null;

        foreach (var (key, message, remedy) in cells.SelectMany(cell => Faults(cell, estimators)).Distinct())
            keys.Refuse(key, message, remedy);
        if (reading.Problems.Any) return null;

        double[] work = [.. cells.Select(cell => ShardPlan.WorkOf(cell, estimators, intervals))];
        if (work.Max() > Limits.ReplicateWork.Most)
            keys.Refuse(intervals is null ? "sample" : "resamples", Limits.ReplicateWork, "Lower `sample` or `resamples`.");
        else if (work.Sum() * replicates > Limits.SweepWork.Most)
            keys.Refuse("replicates", Limits.SweepWork, $"Use at most {(long)(Limits.SweepWork.Most / work.Sum())}.");
        return reading.Problems.Any
            ? null
            : new SweepInput(
                [.. cells.Select(Spell)], estimators, ShardPlan.Cut(work, replicates), reading.Seed, intervals, edges?.Ties);
    }

    private static SweepIntervals? Intervals(AnalysisReading reading)
    {
        var wanted = reading.Keys.Flag("coverage");
        RequireFor(reading.Keys, wanted, "coverage", "Set `coverage: true`", "confidence", "resamples", "interval");
        if (!wanted) return null;
        var resamples = (int)reading.Keys.Number("resamples").GetValueOrDefault();
        return new SweepIntervals(reading.Confidence, resamples, reading.Keys.Text("interval")!);
    }

    /// <summary>The chances of recruits settle the number of coupons.</summary>
    private static RdsScenario WithRecruits(Keys keys)
    {
        const double RoundingAllowed = 0.015;
        var chances = keys.Numbers("recruits");
        if (chances.Count == 0) return new RdsScenario();

        var (sum, coupons) = (chances.Sum(), chances.Count - 1);
        if (Math.Abs(sum - 1) > RoundingAllowed)
        {
            keys.Refuse(
                "recruits",
                $"The chances add up to {Cell.Format(Math.Round(sum, 3))}, not 1.",
                "Give the chances of 0, 1, 2, ... recruits, such as [1/3, 1/6, 1/6, 1/3].");
        }
        else if (!chances.Skip(1).Any(chance => chance > 0))
        {
            keys.Refuse("recruits", "Nobody would recruit anyone.", "The first chance is that of no recruits: add the others.");
        }
        else if (keys.Has("coupons") && keys.Numbers("coupons").Any(given => given != coupons))
        {
            keys.Refuse("coupons", $"`recruits` has chances for 0 to {coupons} recruits, which settles it.", "Remove `coupons`.");
        }
        else
        {
            return new RdsScenario { Recruits = [.. chances.Select(chance => chance / sum)], Coupons = coupons };
        }

        return new RdsScenario();
    }

    private static void RequireFor(Keys keys, bool isSet, string needed, string remedy, params string[] dependants)
    {
        foreach (var key in dependants.Where(key => keys.Has(key) && !isSet && !keys.Refused.Contains(needed)))
            keys.Refuse(key, $"`{key}` has no effect without `{needed}`.", $"{remedy}, or remove `{key}`.");
    }

    private static List<RdsScenario> CellsOn(EdgeList edges, Keys keys, RdsScenario start, string[] alreadySettled)
    {
        string[] settled =
            ["population", "mean_degree", "degrees", "communities", .. edges.Ties.Weights is null ? [] : new[] { "weights" }];
        foreach (var key in settled.Where(keys.Has))
        {
            var otherwise = key == "weights" ? ", or leave `weight` empty to ignore the file's" : "";
            keys.Refuse(key, $"The file of ties settles `{key}`.", $"Remove `{key}`{otherwise}.");
        }

        start = start with
        {
            Population = edges.People,
            MeanDegree = (double)edges.Ties.Owners.Length / edges.People,
            Degrees = GivenNetwork.NamedDistribution,
            Weights = GivenNetwork.NamedDistribution,
        };
        return SweepGrid.Of(keys, start, [.. settled, .. alreadySettled]);
    }

    private static IEnumerable<(string Key, string Message, string Remedy)> Faults(RdsScenario cell, string[] estimators)
    {
        const string Roomy = "Give each community at least 10 times as many people as the mean degree.";
        string Degree() => $"A mean degree of {Cell.Format(cell.MeanDegree)} in a population of {cell.Population}";
        string Excess() => $"A sample of {cell.Sample} is larger than the population of {cell.Population}";

        if (cell.Seeds > cell.Sample)
            yield return ("seeds", $"{cell.Seeds} seeds do not fit in a sample of {cell.Sample}.", "Use fewer seeds.");
        if (cell.Sample > cell.Population && !cell.Replacement)
            yield return ("sample", $"{Excess()}, and nobody is recruited twice.", "Use a smaller sample.");
        else if (cell.Sample > cell.Population && estimators.Contains(RdsEstimator.GileSS.Name()))
            yield return ("sample", $"{Excess()}, which gile-ss does not allow.", "Use a smaller sample.");

        if (cell.MeanDegree > cell.Population - 1)
            yield return ("mean_degree", $"{Degree()} is more people than anyone can know.", "Keep it below the population.");
        else if (cell.HasHeavyTail && cell.MeanDegree > ActivityTies.GreatestDensity * cell.Population)
            yield return ("mean_degree", $"{Degree()} leaves no room for a heavy tail.", "Keep it within population / 10.");
        else if (cell.Communities > 1 && cell.MeanDegree * cell.Communities > ActivityTies.GreatestDensity * cell.Population)
            yield return ("communities", $"{Degree()} leaves no room for {cell.Communities} communities.", Roomy);
        else if (cell.Ties > Limits.SweepTies.Most)
            yield return ("mean_degree", Limits.SweepTies.Message, "Lower it, or `population`.");
    }

    private static SweepCell Spell(RdsScenario cell) => new(
        cell.Population, cell.Sample, cell.MeanDegree, cell.Prevalence, cell.Weights.ToString(),
        cell.Allocation.ToString().ToLowerInvariant(), cell.Seeds, cell.Coupons, cell.Replacement,
        cell.Degrees.ToString(), cell.Homophily, cell.Misreporting.ToString(),
        cell.Recruits.Count > 0 ? [.. cell.Recruits] : null, cell.Communities, cell.Seeding.ToString().ToLowerInvariant());
}
