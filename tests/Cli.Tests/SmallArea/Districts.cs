using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Results;
using HivPipeline.SaeModeler.SmallArea;

namespace HivPipeline.Cli.Tests.SmallArea;

/// <summary>Inputs of district models: areas in a line, with a covariate x, populations and two provinces.</summary>
internal static class Districts
{
    public static double[] Prevalences { get; } = [0.10, 0.22, 0.08, 0.15, 0.31, 0.12, 0.19, 0.07, 0.25, 0.14];

    public static GivenEstimate[] Given => [.. Prevalences.Select((p, area) => new GivenEstimate(p, 0.015 + 0.001 * area, null))];

    public static SaeInput Model(GivenEstimate[] direct = null)
    {
        direct ??= Given;
        var areas = Enumerable.Range(0, direct.Length).ToArray();
        return new SaeInput(
            [.. areas.Select(Id)],
            direct,
            [],
            [new SaeModel(null, ["x"], "independent")],
            new Dictionary<string, CovariateColumn[]>
            {
                ["x"] = [new("x", [.. areas.Select(area => Math.Sin(area))])],
                ["twice"] = [new("twice", [.. areas.Select(area => 2 * Math.Sin(area))])],
            },
            "logit",
            "normal",
            "reml",
            [.. areas.SelectMany(_ => areas, (from, to) => new AreaLink(from, to, 1))
                .Where(link => Math.Abs(link.From - link.To) == 1)],
            [.. areas.Select(area => 1000.0 * (area + 1))],
            [new ParentLevel("province", new Labels(["first", "rest"], [.. areas.Select(area => Math.Min(area, 1))]))],
            null,
            0,
            0.95,
            1);
    }

    public static string Id(int area) => $"d{area:00}";

    public static SaeInput Sar(this SaeInput input) => input with { Models = [input.Models[0] with { Effects = "sar" }] };

    /// <summary>Runs the model; any sources take the place of its own direct estimates.</summary>
    public static AnalysisResult Run(this SaeInput input, params AnalysisResult[] sources)
    {
        var upstream = sources.Index().ToDictionary(source => $"source{source.Index}", source => source.Item);
        if (sources is not [])
            input = input with { Direct = null, From = [.. upstream.Keys.Select(id => new UpstreamAreas(id, input.Areas))] };
        return SaeAnalysis.Compute(input, upstream, CancellationToken.None);
    }

    public static AnalysisResult Source<TRow>(IEnumerable<TRow> rows) where TRow : class => new([ResultTable.Of(rows)], []);

    public static SaeEstimateRow[] At(this AnalysisResult result, string level = Level.Area) =>
        [.. result.Rows<SaeEstimateRow>().Where(row => row.Level == level)];

    public static SaeEstimateRow Total(this AnalysisResult result) => result.At(Level.Total).Single();

    public static string Said(this AnalysisResult result) =>
        string.Join('\n', result.Warnings.Select(w => $"{w.Message} {w.Remedy}"));
}
