using HivPipeline.Contracts.Notices;
using HivPipeline.Contracts.Studies;
using HivPipeline.Formats;
using HivPipeline.Formats.Tables;

namespace HivPipeline.Studies.Analyses;

/// <summary>
/// A table as one analysis sees it: the columns that its keys name, the rows kept, and why the others were not.
/// </summary>
internal sealed class SourceRows(AnalysisReading reading, string fileKey, Table table)
{
    private readonly SortedDictionary<string, int> leftOut = new(StringComparer.Ordinal);
    private readonly Dictionary<Column, Column[]> partsOf = [];

    public Table Table => table;

    public Keys Keys => reading.Keys;

    public Problems Problems { get; private init; } = reading.Problems;

    /// <summary>Whether a row is one person, and not an area or a tally.</summary>
    public bool OfPeople { get; set; }

    /// <summary>The table's rows that are still in, in order.</summary>
    public int[] Kept { get; private set; } = table.AllRows();

    /// <summary>The rows that a filter set aside. They belong to the design, are in no estimate, and are never refused.</summary>
    public int[] Outside { get; private set; } = [];

    /// <summary>Null after a problem, or if the key names no file.</summary>
    /// <param name="more">Columns that the analysis may use beyond those its keys name directly.</param>
    public static Table? Read(AnalysisReading reading, string fileKey, params IEnumerable<string> more) =>
        reading.Keys.Text(fileKey) is { } path ? ReadFile(reading, path, more) : null;

    /// <summary>The same, for a file or table by its name.</summary>
    public static Table? ReadFile(AnalysisReading reading, string path, IEnumerable<string> more)
    {
        var keys = reading.Keys;
        var named = keys.Known.Where(key => key.Type is KeyType.Column or KeyType.NumberOrColumn).SelectMany(key =>
            keys.Mentions(key.Name)
                ? keys.Given(key.Name).Where(text => key.Type == KeyType.Column || StudyKey.ParseNumber(text) is null)
                : [key.Name]);
        return reading.Tables.Read(
            path, reading.Options, [.. named, .. RowFilter.Columns(keys.Node("where")), .. more], reading.Problems);
    }

    /// <summary>
    /// Whether a key names a column, or the table has one of the key's own name. An empty key turns that default off.
    /// </summary>
    public bool Offers(string key) => Keys.Has(key) || (!Keys.Mentions(key) && table.Has(key));

    /// <summary>Null if the key is not in use, and after a problem.</summary>
    public Column? Optional(string key)
    {
        if (!Keys.Mentions(key) && !table.Has(key)) WarnOfNearName(key);
        if (!Offers(key)) return null;
        var names = Keys.List(key) is [_, ..] given ? given : [key];
        Column[] parts = [.. names.Select(name => table.Find(name, key, Problems)).OfType<Column>()];
        if (parts.Length < names.Count) return null;
        if (!Keys.Mentions(key)) reading.ColumnsByDefault.Add(key);
        Keys.Settings[key] = string.Join(", ", parts.Select(part => part.Name));
        if (parts is [var only]) return only;

        var combined = CombinedColumn.Of(parts, this);
        partsOf[combined] = parts;
        return combined;
    }

    /// <summary>Null after a problem.</summary>
    public Column? Required(string key)
    {
        if (Offers(key)) return Optional(key);
        if (!Keys.Refused.Contains(key))
        {
            var names = Spelling.List([.. table.Names.Where(name => name.Length > 0)]);
            Keys.Refuse(key, $"`{key}` is not set, and {table.File} has no column of that name.", $"Set it to one of {names}.");
        }
        return null;
    }

    /// <summary>Applies <c>where</c>.</summary>
    /// <returns>False after a problem: checking rows that the user meant to leave out would only mislead.</returns>
    public bool Filter()
    {
        if (RowFilter.Apply(this, Keys, "where") is not { } conditions) return false;
        reading.Where = conditions;
        return true;
    }

    /// <summary>The kept rows, to be narrowed further without changing these.</summary>
    public SourceRows Copy() => new(reading, fileKey, table) { Kept = Kept, Problems = Problems, OfPeople = OfPeople };

    /// <summary>The kept rows and those outside the filter. What is wrong with them is not reported.</summary>
    public SourceRows Unfiltered() =>
        new(reading, fileKey, table) { Kept = [.. Kept.Concat(Outside).Order()], Problems = new(), OfPeople = OfPeople };

    public void SetAside(string reason, Predicate<int> isOutside)
    {
        int[] outside = [.. Outside, .. Array.FindAll(Kept, isOutside)];
        LeaveOut(reason, isOutside);
        Outside = outside;
    }

    /// <summary>Drops rows that are no part of the design.</summary>
    public void LeaveOut(string reason, Predicate<int> isOut)
    {
        Outside = Array.FindAll(Outside, row => !isOut(row));
        var kept = Array.FindAll(Kept, row => !isOut(row));
        if (kept.Length < Kept.Length) leftOut[reason] = leftOut.GetValueOrDefault(reason) + Kept.Length - kept.Length;
        Kept = kept;
    }

    /// <summary>A row of totals among strata or areas would count everyone twice.</summary>
    public void LeaveOutTotals(Column? column)
    {
        if (column is null) return;
        if (partsOf.TryGetValue(column, out var parts))
        {
            Array.ForEach(parts, LeaveOutTotals);
            return;
        }

        var isTotal = TotalRows.In(table, column, Kept, OfPeople);
        if (!OfPeople && Kept is [_, .., var last] && !isTotal[column.Codes[last]] && AreaNames.IsTotal(column[last].Name))
        {
            Problems.Warn(Warning.Safe(
                "place-named-like-a-total",
                $"In {column.File}, {Spelling.Quote(column[last].Name)} was taken for a place, as it is no sum of the others.",
                $"If it is their total, call it Total."));
        }
        var totals = Array.FindAll(Kept, row => isTotal[column.Codes[row]]);
        if (totals.Length == Kept.Length) return;
        LeaveOut("a row of totals", row => isTotal[column.Codes[row]]);
        if (totals.Length == 0) return;
        Problems.Warn(Warning.Safe(
            "rows-of-totals",
            $"{column.File} has {Spelling.Count(totals.Length, "row")} of totals ({Spelling.Quote(column[totals[0]].Name)} in "
            + $"{column.Name}), left out.",
            $"If that is the name of a real area or stratum, rename it."));
    }

    /// <summary>Adds the file to the run's provenance.</summary>
    /// <param name="withoutResult">Rows kept for the design's sake, which are in no estimate.</param>
    public void Record(int withoutResult = 0)
    {
        if (withoutResult > 0) leftOut["no result"] = leftOut.GetValueOrDefault("no result") + withoutResult;
        reading.Files.Add(new FileUse(fileKey, table.File, table.Sha256, table.RowCount, Kept.Length - withoutResult, leftOut));
    }

    /// <summary>A file's "Weights" is not taken for <c>weight</c>, but an estimate must not silently go without it.</summary>
    private void WarnOfNearName(string key)
    {
        var letters = Spelling.Letters(key);
        string[] near = [letters, letters == "stratum" ? "strata" : letters + "s"];
        if (letters.Length < 4 || table.Names.FirstOrDefault(name => near.Contains(Spelling.Letters(name))) is not { } unused)
            return;
        Problems.Warn(Warning.Safe(
            "column-nearly-a-key",
            $"`{key}` is not set, although {table.File} has a column {Spelling.Quote(unused)}.",
            $"Set `{key}` to that column to use it, or leave `{key}:` empty."));
    }
}
