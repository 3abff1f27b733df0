using HivPipeline.Formats;
using HivPipeline.Statistics.RandomizedResponse.Planning;
using HivPipeline.Studies;
using HivPipeline.Studies.Analyses;

namespace HivPipeline.Cli.Plan;

/// <summary>
/// Reads values that may differ between a plan's strata: one number, a list with one for each, or a file's column.
/// </summary>
internal sealed class StrataReader
{
    private const string Stratum = "stratum", Size = "stratum_size", Prevalence = "prevalence";

    private readonly Keys keys;
    private readonly SourceRows? rows;
    private readonly Dictionary<string, Column> columns = [];
    private readonly string[] names;

    private StrataReader(Keys keys, SourceRows? rows)
    {
        (this.keys, this.rows) = (keys, rows);
        var column = rows?.Optional(Stratum);
        rows?.LeaveOutTotals(column);
        column?.RequireValues(rows!, "Name every stratum.");
        var count = rows?.Kept.Length ?? Math.Max(1, keys.Given(keys.Has(Size) ? Size : Prevalence).Count);
        string NameOf(int h) => column?[rows!.Kept[h]].Name ?? (count == 1 ? "all" : Cell.Format(h + 1));
        names = [.. Enumerable.Range(0, count).Select(NameOf)];
        if (column is null) return;

        columns[Stratum] = column;
        HashSet<string> seen = [];
        foreach (var (h, name) in names.Index().Where(each => each.Item != "" && !seen.Add(AreaNames.Key(each.Item))))
            Refuse(Stratum, h, $"{Spelling.Quote(name)} is in an earlier row too.", "Give each stratum one row.");
    }

    public static IReadOnlyList<StudyKey> Keys { get; } =
    [
        new(Stratum, KeyType.Column, "The column of the strata's names."),
        new(Size, KeyType.NumberOrColumn, "The people in each stratum, or their column. A lone stratum needs none.")
            { Many = true },
        new(Prevalence, KeyType.NumberOrColumn, "The guessed prevalence: one for all strata, one for each, or their column.")
            { Many = true },
    ];

    /// <summary>Null if the file cannot be read.</summary>
    public static StrataReader? Open(AnalysisReading reading)
    {
        if (reading.Keys.Has("data"))
        {
            return SourceRows.Read(reading, "data") is { } table
                ? new(reading.Keys, new SourceRows(reading, "data", table))
                : null;
        }
        if (reading.Keys.Has(Stratum))
            reading.Keys.Refuse(Stratum, "This names a column, but there is no file.", "Give the file of strata.");
        return new StrataReader(reading.Keys, null);
    }

    /// <summary>Null after some problems, and not to be used after any.</summary>
    public PlannedStratum[]? Strata()
    {
        var sizes = names.Length == 1 && !keys.Mentions(Size) && rows?.Offers(Size) != true
            ? [double.PositiveInfinity]
            : Required(Size, size => size >= OptimumAllocation.LeastInStratum, "Give 2 or more people, without separators.");
        var prevalences = Required(
            Prevalence, p => p is > 0 and < 1, "Give a proportion above 0 and below 1, such as 0.06 or 6%.");
        return sizes is null || prevalences is null
            ? null
            : [.. names.Select((name, h) => new PlannedStratum(name, sizes[h], prevalences[h]))];
    }

    /// <summary>Null if the key is not in use, and after some problems.</summary>
    public double[]? ByStratum(string key)
    {
        var (typed, numbers) = (keys.Given(key), keys.Numbers(key));
        if (typed.Count > 0 && numbers.Count == typed.Count)
        {
            if (numbers.Count == 1 || numbers.Count == names.Length)
                return [.. names.Select((_, h) => numbers[h % numbers.Count])];
            var strata = names.Length == 1 ? "one stratum" : $"{names.Length} strata";
            keys.Refuse(
                key, $"There are {numbers.Count} values for {strata}.", "Give one, or one for each, with decimal points.");
        }
        else if (typed.Count > 1 || (typed.Count == 1 && rows is null))
        {
            var word = typed.First(text => StudyKey.ParseNumber(text) is null);
            keys.Refuse(key, $"{Spelling.Quote(word)} is not a number.", "Give numbers, or a file and one of its columns.");
        }
        else if (rows?.Optional(key) is { } column)
        {
            columns[key] = column;
            return column.Numbers(rows.Kept, rows.Problems, required: true);
        }
        return null;
    }

    /// <summary>Reports a problem at the stratum's cell, or at the flag where the value came from there.</summary>
    public void Refuse(string key, int stratum, string message, string remedy)
    {
        if (columns.TryGetValue(key, out var column)) rows!.Problems.Add(column.ProblemAt(rows.Kept[stratum], message, remedy));
        else keys.Refuse(key, message, remedy);
    }

    private double[]? Required(string key, Predicate<double> isAllowed, string remedy)
    {
        var values = ByStratum(key);
        if (values is null && !keys.Has(key) && !keys.Refused.Contains(key))
            keys.Refuse(key, $"There is no {key}, as a flag or as a column.", remedy);
        foreach (var (h, value) in (values ?? []).Index().Where(each => !double.IsNaN(each.Item) && !isAllowed(each.Item)))
            Refuse(key, h, $"{Cell.Format(value)} is out of range.", remedy);
        return values;
    }
}
