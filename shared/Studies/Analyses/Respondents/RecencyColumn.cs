using HivPipeline.Contracts.Inputs;
using HivPipeline.Formats;

namespace HivPipeline.Studies.Analyses.Respondents;

/// <summary>Reads <c>recent</c>, and the constants of its assay.</summary>
internal static class RecencyColumn
{
    public static IReadOnlyList<StudyKey> Keys { get; } =
    [
        new("recent", KeyType.Column, "The column that says which positives were infected recently. It adds incidence."),
        new("recency_days", KeyType.Number, "The recency assay's mean duration.") { Default = "130", Least = 10, Most = 365 },
        new("false_recent", KeyType.Number, "The share of infections older than a year that the assay calls recent.")
        {
            Default = "0",
            Least = 0,
            Most = 0.2,
        },
    ];

    /// <param name="own">The analysis's own indicator, which is HIV status.</param>
    /// <returns>Null without <c>recent</c>, and after a problem.</returns>
    public static Recency? Read(AnalysisReading reading, SourceRows rows, Indicator own)
    {
        var keys = reading.Keys;
        foreach (var key in Keys.Skip(1).Select(key => key.Name).Where(key => keys.Has(key) && !keys.Mentions("recent")))
            keys.Refuse(key, $"`{key}` describes the results under `recent`, which is not set.", "Set `recent` to their column.");
        if (!keys.Has("recent") || rows.Optional("recent") is not { } column) return null;

        var (days, falseRecent) = (
            keys.Number("recency_days").GetValueOrDefault(), keys.Number("false_recent").GetValueOrDefault());
        if (falseRecent * 366 >= days)
        {
            keys.Refuse(
                "false_recent", "With so many false results, the assay cannot tell recent from old.",
                "Check it, and `recency_days`.");
        }

        var (missing, meaning, status) = (column.Matching(keys.List("missing")), column.YesNo(), own.Counted());
        var results = new sbyte[status.Length];
        foreach (var (place, row) in rows.Kept.Index())
        {
            var code = column.Codes[row];
            var isRecent = missing[code] || column[row].IsMissing ? null : meaning[code];
            results[place] = status[place] != Outcome.Positive || isRecent is null
                ? Outcome.Missing
                : (sbyte)(isRecent.Value ? 1 : 0);
            if (status[place] == Outcome.Positive && isRecent is null && !missing[code] && !column[row].IsMissing)
            {
                rows.Problems.Add(column.ProblemAt(
                    row,
                    $"{Spelling.Quote(column[row].Name)} is not one of 1/0, yes/no or true/false.",
                    "Correct it, list it under `missing` if it means no result, or `recode` the column in one of `tables`."));
            }
            else if (status[place] == Outcome.Negative && isRecent == true)
            {
                rows.Problems.Add(column.ProblemAt(
                    row, $"This person is recently infected, but negative in {own.Name}.", "Correct one of the two."));
            }
        }

        return new Recency(results, days, falseRecent, own.Name, reading.Period);
    }
}
