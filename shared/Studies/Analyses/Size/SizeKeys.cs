namespace HivPipeline.Studies.Analyses.Size;

/// <summary>The keys of <c>kind: size</c>.</summary>
internal static class SizeKeys
{
    public static IReadOnlyList<StudyKey> Multiplier { get; } =
    [
        new("from", KeyType.Text, "The rds analysis that asked the question.") { Required = true },
        new("indicator", KeyType.Text, "Its indicator of having used the service or taken the object. By default, this name."),
        new("counts", KeyType.File, "A table with a row for each area."),
        new("count", KeyType.NumberOrColumn, "Its column of people counted; or, without counts, one number for every area.")
        {
            Least = 0,
            Most = SizeReader.MostPeople,
        },
    ];

    public static IReadOnlyList<StudyKey> All { get; } =
    [
        new("area", KeyType.Column, "The column(s) of areas, in each of its tables.") { Many = true },
        new("multipliers", KeyType.Map, "Counts that a survey asked about: {clinic: {from: survey, counts: clinics.csv}}.")
        {
            Entries = Multiplier,
        },
        new("captures", KeyType.File, "A table of people or tallies, with a 0/1 column for each list."),
        new("lists", KeyType.Column, "Its two or three columns of lists.") { Many = true },
        new("count", KeyType.Column, "Its column of people, if a row is a tally."),
        new("id", KeyType.Column, "Its column(s) of people's ids, to refuse repeats. They are not stored.") { Many = true },
        new("model", KeyType.Pairs, "The pairs of lists that depend on each other, [[a, b]], or independent. By default, by AIC.")
        {
            Many = true,
        },
        new("given", KeyType.File, "A table of estimates made elsewhere: method, estimate, and the 95% limits lower and upper."),
        new("disagreement", KeyType.Number, "How far the methods are expected to be off, as a standard deviation of logarithms.")
            { Default = "0.3", Least = 0, Most = 3 },
        new("prevalence_from", KeyType.Text, "The analysis whose prevalence turns sizes into people living with HIV."),
        CommonKeys.Confidence,
        .. CommonKeys.Reading,
    ];
}
