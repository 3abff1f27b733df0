using HivPipeline.Formats;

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

    /// <summary>Those of every analysis.</summary>
    public static IReadOnlyList<StudyKey> Subject { get; } =
    [
        new("title", KeyType.Text, "A heading for the report, such as \"Household survey\"."),
        new("who", KeyType.Text, "The people that it is about, such as \"Female sex workers\". By default, where says who."),
        new("period", KeyType.Number, "The year that it is about, if not the study's.") { Least = 0, Most = 9999 },
    ];

    /// <summary>How a column of results is coded.</summary>
    public static IReadOnlyList<StudyKey> Coding { get; } =
    [
        new("positive", KeyType.Text, "The positive value(s); all others that are not missing are then negative.")
        {
            Many = true,
        },
        new("missing", KeyType.Text, "Values that mean no result, beside an empty cell, NA and a full stop.") { Many = true },
    ];

    /// <summary>Those of every analysis of respondents.</summary>
    public static IReadOnlyList<StudyKey> Respondents { get; } =
    [
        new("data", KeyType.File, "The file of respondents; book.xlsx#name picks a worksheet.") { Required = true },
        .. Coding,
        new("area", KeyType.Column, "The column of the areas or sites to estimate. Several, such as [province, district], join.")
        {
            Many = true,
        },
        new("area_name", KeyType.Column, "The column of names that the report shows in place of the ids."),
        new("by", KeyType.Column, "Up to three columns of groups to estimate, such as [sex, age].") { Many = true },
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
        new("stratum", KeyType.Column, "The column(s) of strata.") { Many = true },
        new("cluster", KeyType.Column, "The column(s) of first-stage clusters, whose ids are nested in strata.") { Many = true },
        new("id", KeyType.Column, "The column(s) of respondent ids, to refuse repeats. They are not stored.") { Many = true },
        new(
            "stratum_size",
            KeyType.Column,
            "The column of people in the whole stratum. It gives the weights where there is no weight."),
    ];
}
