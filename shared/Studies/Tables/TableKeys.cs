using HivPipeline.Studies.Analyses;

namespace HivPipeline.Studies.Tables;

/// <summary>The keys of a table, in the order that its steps happen, and of the steps that have keys of their own.</summary>
internal static class TableKeys
{
    public static IReadOnlyList<StudyKey> Lengthen { get; } =
    [
        new("columns", KeyType.Column, "The columns to turn into rows. A * stands for part of a name.")
        {
            Many = true,
            Required = true,
        },
        new("names", KeyType.Text, "The new column that holds their names.") { Default = "name" },
        new("values", KeyType.Text, "The new column that holds their values.") { Default = "value" },
    ];

    public static IReadOnlyList<StudyKey> Join { get; } =
    [
        new("table", KeyType.File, "The file or table whose columns are added.") { Required = true },
        new("match", KeyType.TextOrMap, "The columns that match a row to one of that table: [a, b], or {ours: theirs}.")
        {
            Many = true,
            Required = true,
        },
        .. CommonKeys.Reading,
    ];

    public static IReadOnlyList<StudyKey> Recode { get; } =
    [
        new("from", KeyType.Column, "The column to recode.") { Required = true },
        new("to", KeyType.Map, "Each new value and the old ones that it stands for: {young: 15..24, other: [8, 9]}.")
        {
            Required = true,
        },
    ];

    public static IReadOnlyList<StudyKey> All { get; } =
    [
        new("file", KeyType.File, "The file or table to start from."),
        new("stack", KeyType.File, "In place of file: several, one under another, with columns matched by name.") { Many = true },
        .. CommonKeys.Reading,
        new("missing", KeyType.Map, "Codes that mean no value: {degree: [998, 999]}. A * stands for part of a column's name."),
        new("rename", KeyType.Map, "New names for columns: {old: new}. One * stands for the rest of a name: {\"mv*\": \"v*\"}."),
        new("lengthen", KeyType.Map, "Turns columns into rows: {columns: [a, b], names: age, values: people}.")
            { Parts = Lengthen },
        new("set", KeyType.Map, "Columns with one value on every row: {sex: female}."),
        new("join", KeyType.Sections, "Adds other tables' columns: [{table: results.dta, match: {ours: theirs}}].")
            { Parts = Join },
        new("recode", KeyType.Map, "Columns of groups: {age: {from: v012, to: {15-24: 15..24, 25-49: 25..49}}}.")
            { Entries = Recode },
        new("where", KeyType.Map, "Keeps only some rows, before any design is formed: {year: 2025}."),
        new("sum", KeyType.Column, "The columns to add up.") { Many = true },
        new("within", KeyType.Column, "With sum: the columns whose combinations each get a row.") { Many = true },
        new("ratio", KeyType.Map, "Columns that divide one by another: {anc: [positive, tested]}."),
    ];

    public static StudyKey Tables { get; } =
        new("tables", KeyType.Map, "Tables made from files, each under a name that may stand wherever a file of rows may.")
        { Entries = All };
}
