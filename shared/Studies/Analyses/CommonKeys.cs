using HivPipeline.Formats;
using HivPipeline.Studies;

namespace HivPipeline.Studies.Analyses;

/// <summary>Keys that several kinds of analysis take.</summary>
internal static class CommonKeys
{
    public static StudyKey Confidence { get; } =
        new("confidence", KeyType.Number, "The level of the intervals.") { Default = "0.95", Least = 0.5, Most = 0.9999 };

    public static StudyKey Where { get; } =
        new("where", KeyType.Map, "Keeps only some rows: {sex: F, age: 15..49}. A list means any of its values.");

    /// <summary>Those that settle an ambiguous file.</summary>
    public static IReadOnlyList<StudyKey> Reading { get; } =
        [.. ReadOptions.Keys.Select(key => new StudyKey(key.Key, KeyType.Text, $"Where a file is ambiguous: {key.Value}."))];

    /// <summary>Those of every analysis of respondents.</summary>
    public static IReadOnlyList<StudyKey> Respondents { get; } =
    [
        new("data", KeyType.File, "The file of respondents; book.xlsx#name picks a worksheet.") { Required = true },
        new("positive", KeyType.Text, "The positive value(s); all others that are not missing are then negative.")
        {
            Many = true,
        },
        new("missing", KeyType.Text, "Values that mean no result, beside an empty cell, NA and a full stop.") { Many = true },
        new("area", KeyType.Column, "The column of the areas or sites to estimate."),
        Where,
        Confidence,
        new("join", KeyType.File, "A second file whose columns are added to the first's, such as test results."),
        new("join_on", KeyType.TextOrMap, "The columns that match a row of data to one of join: [a, b], or {in_data: in_join}.")
        {
            Many = true,
        },
    ];

    public static StudyKey Outcome { get; } = new("outcome", KeyType.Column, "The column of test results.");

    public static IReadOnlyList<StudyKey> Design { get; } =
    [
        new("weight", KeyType.Column, "The column of sampling weights."),
        new("stratum", KeyType.Column, "The column of strata."),
        new("cluster", KeyType.Column, "The column of first-stage clusters, whose ids are nested in strata."),
        new(
            "stratum_size",
            KeyType.Column,
            "The column of people in the whole stratum. It gives the weights where there is no weight."),
    ];
}
