using System.Globalization;
using System.Text.RegularExpressions;
using HivPipeline.Contracts.Inputs;
using HivPipeline.Formats;

namespace HivPipeline.Studies.Analyses;

/// <summary>Rows grouped by a column of names, which match despite case, outer spaces and normal form.</summary>
/// <param name="FirstRows">By label, the first row of the table that has it.</param>
internal sealed partial record RowLabels(Column Column, Labels Labels, int[] FirstRows)
{
    public string[] Names => Labels.Names;

    /// <param name="isNone">Which cells hold no label. By default NA is one of them, as R writes it.</param>
    public static RowLabels Of(Column column, int[] rows, Func<Cell, bool>? isNone = null)
    {
        isNone ??= cell => cell.IsMissing;
        var (firstRow, uses) = (new int[column.Values.Count], new int[column.Values.Count]);
        foreach (var row in rows)
        {
            if (uses[column.Codes[row]]++ == 0) firstRow[column.Codes[row]] = row;
        }

        // The commonest spelling names a group, and the least of equals, so the order of the rows cannot change it.
        Cell Commonest(IEnumerable<int> codes) => column.Values[codes is IList<int> and [var only] ? only
            : codes.OrderByDescending(code => uses[code])
                .ThenBy(code => column.Values[code].Name, StringComparer.Ordinal).First()];
        var groups = Enumerable.Range(0, firstRow.Length).Where(code => uses[code] > 0 && !isNone(column.Values[code]))
            .GroupBy(code => AreaNames.Key(column.Values[code].Text))
            .Select(codes => (Codes: codes, Cell: Commonest(codes)))
            .ToArray();
        var names = DistinctNames([.. groups.Select(group => group.Cell)]);
        var order = SortedOrder(names);

        var labelOfCode = new int[firstRow.Length];
        Array.Fill(labelOfCode, -1);
        for (var label = 0; label < order.Length; label++)
        {
            foreach (var code in groups[order[label]].Codes)
                labelOfCode[code] = label;
        }
        return new RowLabels(
            column,
            new Labels([.. order.Select(group => names[group])], Array.ConvertAll(rows, row => labelOfCode[column.Codes[row]])),
            [.. order.Select(group => groups[group].Codes.Min(code => firstRow[code]))]);
    }

    /// <summary>The labels in the order of their first numbers, so that the age group 5-9 comes before 45-49.</summary>
    public Labels InNaturalOrder()
    {
        static double FirstNumber(string name) => FirstNumberIn().Match(name) is { Success: true } number
            ? double.Parse(number.Value, CultureInfo.InvariantCulture)
            : double.PositiveInfinity;

        int[] order = [.. Enumerable.Range(0, Names.Length).OrderBy(i => FirstNumber(Names[i])).ThenBy(i => Names[i][0] != '<')];
        var places = new int[order.Length];
        for (var place = 0; place < order.Length; place++)
            places[order[place]] = place;
        return new Labels(Array.ConvertAll(order, i => Names[i]), Array.ConvertAll(Labels.Index, i => i < 0 ? -1 : places[i]));
    }

    /// <summary>The places of the names when sorted: by value if all are numbers, and otherwise alphabetically.</summary>
    public static int[] SortedOrder(IReadOnlyList<string> names)
    {
        var values =
            names.Select(name => double.TryParse(name, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
                ? value
                : double.NaN).ToArray();
        var places = Enumerable.Range(0, names.Count);
        var sorted = values.All(double.IsFinite)
            ? places.OrderBy(i => values[i])
            : places.OrderBy(i => names[i], StringComparer.OrdinalIgnoreCase);
        return [.. sorted.ThenBy(i => names[i], StringComparer.Ordinal)];
    }

    /// <summary>Two codes of a Stata or SPSS file may share a value label, and are still two areas.</summary>
    private static string[] DistinctNames(Cell[] cells)
    {
        if (cells.All(cell => cell.Label is null)) return [.. cells.Select(cell => cell.Text)];
        var uses = cells.CountBy(cell => AreaNames.Key(cell.Name)).ToDictionary();
        return [.. cells.Select(cell => uses[AreaNames.Key(cell.Name)] > 1 ? $"{cell.Name} ({cell.Text})" : cell.Name)];
    }

    [GeneratedRegex(@"(^-)?[0-9]+(\.[0-9]+)?")]
    private static partial Regex FirstNumberIn();
}
