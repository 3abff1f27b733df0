using HivPipeline.Contracts.Studies;

namespace HivPipeline.Studies.Analyses.Cells;

/// <summary>The keys of an <c>sae</c> by group or across periods.</summary>
internal static class CellKeys
{
    public static IReadOnlyList<StudyKey> All { get; } =
    [
        new("by", KeyType.Column, "Up to three columns of groups, such as [sex, age]. data has a row for each area and group.")
        {
            Many = true,
        },
        new("ordered", KeyType.Column, "Those of by whose neighbouring levels are alike. By default, those of bands like 15-19.")
        {
            Many = true,
        },
        new("bands", KeyType.Map, "Wider groups to report too: {age: [15..24, 15..49]}."),
        new("period", KeyType.NumberOrColumn, "The year that it is about, or the column of years in data and direct.")
        {
            Least = 0,
            Most = 9999,
        },
        new("earlier_rounds", KeyType.Flag, "Whether to add the results of the same sources from this study's earlier rounds."),
        new("thresholds", KeyType.Number, "Prevalences to compare with.") { Many = true, Least = 0, Most = 1 },
        new("population_from", KeyType.Text, "In place of population: the sae whose counts are this one's people."),
    ];

    /// <summary>The column of years, if <c>period</c> names one.</summary>
    public static string? YearColumn(Keys keys) => keys.Text("period") is { } text && StudyKey.ParseNumber(text) is null
        ? text
        : null;

    /// <summary>The first key that calls for the cell model; null if the model of areas alone will do.</summary>
    public static string? Calling(AnalysisReading reading)
    {
        var keys = reading.Keys;
        var periods = keys.Given("from").Select(id => reading.Study.GetValueOrDefault(id))
            .Where(source => source?.Kind.Description().HoldsRespondents == true).Select(source => source!.Period);
        return keys.Given("by").Count > 0 ? "by"
            : YearColumn(keys) is not null ? "period"
            : keys.Flag("earlier_rounds") ? "earlier_rounds"
            : keys.Has("population_from") ? "population_from"
            : keys.Given("thresholds").Count > 0 ? "thresholds"
            : keys.Given("direct").Count > 1 ? "direct"
            : BenchmarkTable.IsNamed(reading) ? "benchmark"
            : periods.OfType<double>().Distinct().Count() > 1 ? "from"
            : null;
    }

    /// <summary>Refuses the keys that describe groups, where there are none.</summary>
    public static void RequireGroups(Keys keys)
    {
        foreach (var key in ((string[])["ordered", "bands"]).Where(key => keys.Has(key) && !keys.Mentions("by")))
            keys.Refuse(key, $"`{key}` describes the columns of `by`, which is not set.", $"Set `by`, or remove `{key}`.");
    }

    /// <summary>Refuses the keys of the model of areas alone.</summary>
    public static void RefuseOthers(Keys keys, string calling)
    {
        var cause = calling switch
        {
            "from" => "sources of different periods",
            "direct" => "several files under `direct`",
            "benchmark" => "a table under `benchmark`",
            _ => $"`{calling}`",
        };
        if (keys.Text("likelihood") == "normal")
            keys.Refuse("likelihood", $"A model with {cause} needs the binomial likelihood.", "Remove `likelihood`.");
        keys.Settings["likelihood"] = "binomial";
        foreach (var key in ((string[])["method", "bootstrap"]).Where(key => keys.Has(key) && !keys.Refused.Contains(key)))
            keys.Refuse(key, $"A model with {cause} integrates over its variances, so `{key}` has no use.", $"Remove `{key}`.");
        if (keys.Text("transform") != "logit" && !keys.Refused.Contains("transform"))
            keys.Refuse("transform", $"A model with {cause} is on the logit scale.", "Remove `transform`.");
        if (keys.Has("candidates"))
        {
            keys.Refuse(
                "candidates",
                $"Models with {cause} have no AIC to rank them by.",
                "Rank the covariates in a model of areas alone, and list the best under `covariates`.");
        }
    }
}
