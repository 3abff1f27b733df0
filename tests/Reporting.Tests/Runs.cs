using HivPipeline.Contracts.Notices;
using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Runs;
using HivPipeline.Contracts.Studies;

namespace HivPipeline.Reporting.Tests;

/// <summary>Invented results, with only as much in them as a test cares about.</summary>
internal static class Runs
{
    public static RunResults Of(params AnalysisOutcome[] analyses) => new(
        "run-1", "demo", "2024", 7, "1.2.3", "4bf92f3577b34da6", RunState.Succeeded, DateTimeOffset.UnixEpoch,
        DateTimeOffset.UnixEpoch.AddMinutes(1), new Disclosure(), analyses);

    public static RunResults Earlier(params AnalysisOutcome[] analyses) => Of(analyses) with { RunId = "run-0", Round = "2019" };

    public static AnalysisOutcome Analysis(string id, params object[] rows)
    {
        var tables = rows.GroupBy(row => row.GetType()).Select(same => new ResultTable(TableSchema.Of(same.Key), [.. same]))
            .ToList();
        var provenance = new Provenance(new Dictionary<string, string>(), [], [], []);
        return new(id, tables[0].Schema.Kind, AnalysisState.Succeeded, null, [], provenance, null, new(tables, []), "hash", null);
    }

    public static AnalysisOutcome Failed(this AnalysisOutcome analysis, string error) =>
        analysis with { State = AnalysisState.Failed, Error = error, Result = null };

    public static AnalysisOutcome With(this AnalysisOutcome analysis, string key, string value) => analysis with
    {
        Provenance = analysis.Provenance with
        {
            Settings = new Dictionary<string, string>(analysis.Provenance.Settings) { [key] = value },
        },
    };

    public static AnalysisOutcome Reading(this AnalysisOutcome analysis, string sha256, string key = "data") => analysis with
    {
        Provenance = analysis.Provenance with
        {
            Files =
            [
                .. analysis.Provenance.Files,
                new(key, $"{key}.csv", sha256, 110, 100, new Dictionary<string, int> { ["no result"] = 10 }),
            ],
        },
    };

    public static AnalysisOutcome Warning(this AnalysisOutcome analysis, string message, string remedy = "Check it.") =>
        analysis.Warning(Contracts.Notices.Warning.Safe("test", $"{message}", $"{remedy}"));

    public static AnalysisOutcome Warning(this AnalysisOutcome analysis, Warning warning) =>
        analysis with { Result = analysis.Result with { Warnings = [warning] } };

    public static SurveyEstimateRow Survey(string id, double estimate, long n = 400, string level = Level.Area) =>
        new(
            id == Level.All ? Level.Total : level, id, n, estimate, estimate / 10, 0.8 * estimate, 1.2 * estimate, 1 + estimate,
            20, n, null);

    /// <summary>An area of 100,000 people, whose direct estimate has twice the model's standard error.</summary>
    public static SaeEstimateRow Modelled(string id, double estimate, double? direct = null, double? n = 400, double rse = 0.1)
    {
        var se = Math.Abs(estimate) * rse;
        var (lower, upper, own) = (estimate - 2 * se, estimate + 2 * se, direct ?? estimate);
        return new(
            id == Level.All ? Level.Total : Level.Area, id, own, Math.Abs(own) / 5, estimate, se, lower, upper, rse, 0.5,
            estimate, se * se,
            1e5 * estimate, 1e5 * lower, 1e5 * upper, n, own - 4 * se, own + 4 * se, (own - estimate) / se, 4, null);
    }

    public static SweepCellRow Cell(string weights, string estimator, double bias, double prevalence = 0.15) => new(
        Population: 1000, Sample: 500, MeanDegree: 10, Prevalence: prevalence, Weights: weights, Allocation: "degree",
        Seeds: 1, Coupons: 1, Replacement: true, Degrees: "poisson", Homophily: 0, Misreporting: "none",
        Estimator: estimator, Replicates: 100, Truth: prevalence, Bias: bias, BiasSe: 0.0018, Mse: 0.000326, MseSe: 0.000045,
        Min: bias - 0.04, Q1: bias - 0.01, Median: bias, Q3: bias + 0.01, Max: bias + 0.05,
        Undefined: 0, Reseeds: 0, Coverage: null, Width: null, Deff: null);

    /// <summary>Lays the areas out on a square grid, each a ragged disc of that many points.</summary>
    public static AnalysisOutcome Mapped(this AnalysisOutcome analysis, int points = 8)
    {
        var areas = analysis.Estimates().Where(row => row.Level == Level.Area).ToList();
        var (side, random) = ((int)Math.Ceiling(Math.Sqrt(areas.Count)), new Random(1));
        double[] Ring(int area)
        {
            var ring = Enumerable.Range(0, points).SelectMany(i =>
            {
                var (angle, radius) = (Math.Tau * i / points, 0.4 + 0.1 * random.NextDouble());
                return new[] { area % side + radius * Math.Cos(angle), area / side + radius * Math.Sin(angle) };
            }).ToList();
            return [.. ring, ring[0], ring[1]];
        }
        return analysis with { Map = new(Geographic: false, [.. areas.Select((row, i) => new AreaShape(row.Id, [[Ring(i)]]))]) };
    }
}
