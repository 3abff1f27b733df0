using HivPipeline.Contracts.Notices;
using HivPipeline.Contracts.Studies;
using HivPipeline.Formats.Tables;

namespace HivPipeline.Formats;

/// <summary>A column as its distinct values and each row's code among them: judge each value once, then look rows up.</summary>
internal sealed class Column
{
    private int[] codes;
    private Func<int, Place> placeOf;

    /// <summary>A column that a study made, whose decimal mark is a point.</summary>
    public Column(string name, string file, CodedCells cells, Func<int, Place> placeOf)
        : this(name, file, cells.Codes, [new CellSource(cells.Values, DecimalHabit.Point)], placeOf)
    {
    }

    public Column(string name, string file, int[] codes, CellSource[] sources, Func<int, Place> placeOf) =>
        (Name, File, this.codes, Sources, this.placeOf) = (name, file, codes, sources, placeOf);

    /// <summary>As the table spells it.</summary>
    public string Name { get; private set; }

    /// <summary>The file that the column came from, which after a join may not be the table's.</summary>
    public string File { get; }

    /// <summary>By code. A value may be in no row, and two may have the same text.</summary>
    public IReadOnlyList<Cell> Values =>
        field ??= Sources is [var only] ? only.Values : [.. Sources.SelectMany(source => source.Values)];

    /// <summary><see cref="Values"/> in order, by the file's column that each came from.</summary>
    public IReadOnlyList<CellSource> Sources { get; }

    /// <summary>By row, the place of its cell in <see cref="Values"/>.</summary>
    public ReadOnlySpan<int> Codes => codes;

    /// <summary>What went wrong in making the column. Like its warnings, they matter only if it is used.</summary>
    public IReadOnlyList<Problem> Faults { get; private set; } = [];

    public IReadOnlyList<Warning> Warnings { get; private set; } = [];

    public Cell this[int row] => Values[codes[row]];

    /// <summary>The rows of the parts, one under another.</summary>
    public static Column Stack(string name, string file, IReadOnlyList<Column> parts)
    {
        var firstCodes = new OrderedDictionary<CellSource, int>();
        var (starts, values) = (new int[parts.Count + 1], 0);
        foreach (var (i, part) in parts.Index())
        {
            starts[i + 1] = starts[i] + part.codes.Length;
            foreach (var source in part.Sources)
                values += firstCodes.TryAdd(source, values) ? source.Values.Count : 0;
        }

        var codes = new int[starts[^1]];
        foreach (var (i, part) in parts.Index())
        {
            int[] shifted = [.. part.Sources.SelectMany(source => Enumerable.Range(firstCodes[source], source.Values.Count))];
            for (var row = 0; row < part.codes.Length; row++)
                codes[starts[i] + row] = shifted[part.codes[row]];
        }
        return new Column(name, file, codes, [.. firstCodes.Keys], Stacked(starts, [.. parts.Select(part => part.placeOf)]))
            .With(parts.SelectMany(part => part.Faults), parts.SelectMany(part => part.Warnings));
    }

    /// <summary>The places of stacked rows.</summary>
    /// <param name="starts">The first row of each part, none of which is empty.</param>
    public static Func<int, Place> Stacked(int[] starts, Func<int, Place>[] parts) => row =>
    {
        var found = Array.BinarySearch(starts, row);
        var part = found >= 0 ? found : ~found - 1;
        return parts[part](row - starts[part]);
    };

    public Place PlaceOf(int row) => placeOf(row);

    /// <summary>A problem that names this cell's own file, row and column.</summary>
    public Problem ProblemAt(int row, string message, string remedy) => placeOf(row).Problem(message, remedy);

    /// <summary>By code, whether any of the typed values <see cref="Cell.Matches"/> it.</summary>
    public bool[] Matching(IReadOnlyCollection<string> typed) =>
        typed.Count == 0 ? new bool[Values.Count] : [.. Sources.SelectMany(source => source.Matching(typed))];

    /// <summary>By code, the built-in reading of 1/0, yes/no, positive/negative and true/false; null for anything else.</summary>
    public bool?[] YesNo() => [.. Sources.SelectMany(source => source.YesNo())];

    /// <summary>By code, how many rows have it.</summary>
    public int[] Counts()
    {
        var counts = new int[Values.Count];
        foreach (var code in codes)
            counts[code]++;
        return counts;
    }

    /// <summary>
    /// A number for each of the rows, in their order: finite, or NaN where the cell is missing or a problem was reported.
    /// No other row is checked.
    /// </summary>
    /// <param name="required">Whether a missing cell is a problem.</param>
    /// <param name="percent">Whether plain numbers are percentages. A cell marked as one is a proportion either way.</param>
    /// <param name="missing">More values that mean no number.</param>
    public double[] Numbers(
        ReadOnlySpan<int> rows, Problems problems, bool required = false, bool percent = false,
        IReadOnlyCollection<string>? missing = null)
    {
        if (required || percent || missing is { Count: > 0 } || Sources is not [{ Values: PlainNumbers plain }])
            return new NumberReading(this, rows, percent, missing ?? []).Read(rows, required, problems);
        var numbers = new double[rows.Length];
        for (var i = 0; i < numbers.Length; i++)
            numbers[i] = plain.NumberAt(codes[rows[i]]);
        return numbers;
    }

    public Column Renamed(string name) => name == Name ? this : Changed(copy => copy.Name = name);

    /// <summary>The given rows, in that order.</summary>
    /// <param name="placeOfEmpty">For a row given as -1, which is empty.</param>
    public Column Rows(int[] rows, Func<int, Place>? placeOfEmpty = null) => Changed(copy =>
    {
        copy.codes = Array.ConvertAll(rows, row => row < 0 ? CodedCells.Blank : codes[row]);
        copy.placeOf = row => rows[row] < 0 ? placeOfEmpty!(row) : placeOf(rows[row]);
    });

    /// <param name="emptied">By code.</param>
    public Column Without(bool[] emptied) => Changed(copy =>
    {
        copy.codes = Array.ConvertAll(codes, code => emptied[code] ? CodedCells.Blank : code);
        copy.placeOf = row => emptied[codes[row]]
            ? placeOf(row) with { Remark = $"The cell holds {Spelling.Quote(this[row].Text)}, which `missing` lists." }
            : placeOf(row);
    });

    public Column With(IEnumerable<Problem> faults, IEnumerable<Warning> warnings) =>
        Changed(copy => (copy.Faults, copy.Warnings) = ([.. Faults.Union(faults)], [.. Warnings.Union(warnings)]));

    private Column Changed(Action<Column> change)
    {
        var copy = (Column)MemberwiseClone();
        change(copy);
        return copy;
    }
}
