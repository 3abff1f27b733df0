using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Studies;

namespace HivPipeline.Platform.Tests.Support;

/// <summary>Small checked studies, for tests that begin after the files are read.</summary>
internal static class TestStudies
{
    public static readonly string[] Areas = ["a", "b", "c", "d", "e", "f"];

    public static CheckedStudy Of(params CheckedAnalysis[] analyses) => new("study", "2024", 1, null, new Disclosure(), analyses);

    /// <summary>40 people in each area, of whom the k-th area (from 0) has <paramref name="positives"/> + 3k positive.</summary>
    public static CheckedAnalysis Survey(string id, int positives = 4)
    {
        var rows = Enumerable.Range(0, 40 * Areas.Length).ToArray();
        var frame = new SurveyFrame(null, null, null, null, new Labels(Areas, [.. rows.Select(row => row / 40)]));
        sbyte[] outcome = [.. rows.Select(row => row % 40 < positives + 3 * (row / 40) ? Outcome.Positive : Outcome.Negative)];
        return Analysis(id, AnalysisKind.Survey, new SurveyInput(frame, outcome, 0.95));
    }

    /// <summary>Warner's design, with 200 answers in each area.</summary>
    public static CheckedAnalysis Rr(string id, string design = "warner") => Analysis(id, AnalysisKind.Rr, new RrInput(
        design,
        [new Dictionary<string, double> { ["p"] = 0.9 }],
        new SurveyFrame(null, null, null, null, new Labels(Areas, [.. Enumerable.Range(0, Areas.Length)])),
        null,
        [.. Areas.Select((_, area) => new RrTally(200, 36 + 14 * area))],
        0.95));

    public static CheckedAnalysis Sweep(string id, int shards) => Analysis(id, AnalysisKind.Sweep, new SweepInput(
        [new SweepCell(200, 50, 8, 0.15, "discrete(1)", "degree", 1, 1, true)],
        ["rds-ii"],
        [.. Enumerable.Range(0, shards).Select(shard => new SweepShard(0, 5 * shard, 5))],
        1));

    public static CheckedAnalysis Fit(string id, params string[] upstream) => Analysis(
        id,
        AnalysisKind.Sae,
        new SaeInput(
            Areas, null, [.. upstream.Select(other => new UpstreamAreas(other, Areas))], [new SaeModel(null, [], "independent")],
            new Dictionary<string, CovariateColumn[]>(), "logit", "normal", "reml", null, null, [], null, 0, 0.95, 1),
        upstream);

    public static CheckedAnalysis Analysis(string id, AnalysisKind kind, AnalysisInput input, params string[] upstream) =>
        new(id, kind, input, upstream, new Provenance(new Dictionary<string, string>(), [], [], []), null);
}
