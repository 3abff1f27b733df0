using HivPipeline.Contracts.Studies;
using HivPipeline.Formats;

namespace HivPipeline.Studies.Analyses.SmallArea;

/// <summary>A model whose <c>from</c> is a size carries it to every area, as a share of <c>population</c>.</summary>
internal static class SizeSource
{
    /// <summary>The size under <c>from</c>, if there is one.</summary>
    public static AnalysisReading? Of(AnalysisReading reading) => reading.Keys.Given("from")
        .Select(id => reading.Study.GetValueOrDefault(id)).FirstOrDefault(source => source?.Kind == AnalysisKind.Size);

    /// <param name="calling">The key that calls for a model by group or across periods, if any does.</param>
    /// <returns>False after a problem.</returns>
    public static bool CheckKeys(AnalysisReading reading, AnalysisReading size, string? calling)
    {
        var (keys, quoted, before) = (reading.Keys, Spelling.Quote(size.Id), reading.Problems.Count);
        foreach (var key in new[] { calling, keys.Has("indicator") ? "indicator" : null }.OfType<string>())
            keys.Refuse(key, $"`{key}` does not apply to a size, which {quoted} is.", "Remove it.");
        if (keys.Given("from").Count > 1)
        {
            keys.Refuse(
                "from",
                $"{quoted} is a size, which cannot be pooled with other analyses.",
                "Name it alone. Other estimates of the same people belong in it, under `given`.");
        }

        if (size.Confidence != reading.Confidence)
            keys.Refuse("confidence", $"{quoted} has another `confidence`, and its limits go into these.", "Give both the same.");
        return reading.Problems.Count == before;
    }

    /// <summary>As for any source, but with no warning of a changed default, since 0.1.0 had no sizes.</summary>
    public static string Likelihood(Keys keys) => keys.Settings["likelihood"] = keys.Text("likelihood")
        ?? (keys.Has("transform") || keys.Has("method") || keys.Has("bootstrap") ? "normal" : "binomial");

    /// <summary>What the model's estimates are, so that no output calls them a prevalence.</summary>
    public static IndicatorSubject Share(Column population) =>
        new("size", $"Share of {population.Name.Replace('_', ' ')}", population.Name, [], null);

    public static void RequirePopulation(AreaRows data)
    {
        if (data.Rows.Offers("population") || data.Rows.Keys.Refused.Contains("population")) return;
        data.Rows.Keys.Refuse(
            "population",
            "A size is modelled as a share of each area's people, and there is no `population`.",
            "Name the column of all the people among whom they live, such as women aged 15 to 49.");
    }
}
