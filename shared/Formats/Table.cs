using HivPipeline.Contracts.Notices;
using HivPipeline.Formats.Tables;

namespace HivPipeline.Formats;

/// <summary>Rows of data, indexed from 0: a file's, or made from others. A column is decoded when it is first wanted.</summary>
internal sealed class Table
{
    private readonly Func<IReadOnlyList<int>, IEnumerable<Column>> load;
    private readonly Column?[] columns;
    private readonly ILookup<string, int> byKey;

    /// <param name="load">Decodes the columns at the given places, in that order.</param>
    public Table(
        string file, string sha256, IReadOnlyList<string> names, int rowCount, Func<int, Place> placeOf,
        Func<IReadOnlyList<int>, IEnumerable<Column>> load)
    {
        (File, Sha256, Names, RowCount, PlaceOf, this.load) = (file, sha256, names, rowCount, placeOf, load);
        columns = new Column?[names.Count];
        byKey = Enumerable.Range(0, names.Count).Where(i => names[i].Length > 0).ToLookup(i => HeaderFinder.Key(names[i]));
    }

    /// <summary>For messages: the path, with any <c>#sheet</c>, or the name of a table that the study makes.</summary>
    public string File { get; }

    public string Sha256 { get; }

    /// <summary>In the file's order. A column without a heading has an empty name.</summary>
    public IReadOnlyList<string> Names { get; }

    public int RowCount { get; }

    /// <summary>By row, the file and row that it came from.</summary>
    public Func<int, Place> PlaceOf { get; }

    public IReadOnlyList<Warning> Warnings { get; init; } = [];

    /// <summary>Set for an RDSAT file, whose layout fixes these columns.</summary>
    public RdsColumns? Rds { get; init; }

    public static Table Over(ITableSource source, string file, string sha256, DecimalMark? declared)
    {
        var decimals = new DecimalHabit(declared, source.PointIsUsual, source.FindDecimalMarks);
        var ownCodes = new Lazy<int[]>(() => [.. Enumerable.Range(1, source.RowNumbers.Length)]);
        IEnumerable<Column> Load(IReadOnlyList<int> places)
        {
            var coded = new Queue<CodedCells>(source.Load([.. places.Where(place => source.Plain(place) is null)]));
            foreach (var place in places)
            {
                var name = source.Names[place];
                var (codes, values) = source.Plain(place) is { } plain ? (ownCodes.Value, plain) : Parts(coded.Dequeue());
                yield return new Column(
                    name, file, codes, [new CellSource(values, decimals)], row => new Place(file, source.RowNumbers[row], name));
            }
        }
        static (int[], IReadOnlyList<Cell>) Parts(CodedCells cells) => (cells.Codes, cells.WithPlaceNames().Values);
        return new Table(
            file, sha256, source.Names, source.RowNumbers.Length, row => new Place(file, source.RowNumbers[row]), Load)
        { Warnings = source.Warnings, Rds = source.Rds };
    }

    /// <summary>The row as its user sees it: a line of text, a worksheet's row or a record, from 1.</summary>
    public int RowNumber(int row) => PlaceOf(row).Row;

    /// <summary>"row 5", in a message about another row; with its file, where that is not the other's.</summary>
    public Phrase RowName(int row, int other) => PlaceOf(row) is var place && place.File == PlaceOf(other).File
        ? (Phrase)$"row {place.Row}"
        : (Phrase)$"row {place.Row} of {place.File}";

    /// <summary>The same rows with other columns.</summary>
    public Table WithColumns(IReadOnlyList<string> names, Func<IReadOnlyList<int>, IEnumerable<Column>> columnsAt) =>
        new(File, Sha256, names, RowCount, PlaceOf, columnsAt) { Rds = Rds };

    /// <summary>With one more column, which takes the place of any of its name.</summary>
    public Table With(Column added)
    {
        int[] kept = [.. Enumerable.Range(0, Names.Count).Except(byKey[HeaderFinder.Key(added.Name)])];
        return WithColumns([.. kept.Select(place => Names[place]), added.Name], places =>
        {
            ColumnsAt([.. places.Where(place => place < kept.Length).Select(place => kept[place])]);
            return places.Select(place => place < kept.Length ? columns[kept[place]]! : added);
        });
    }

    /// <summary>The given rows, in that order.</summary>
    public Table Rows(int[] rows) =>
        new(File, Sha256, Names, rows.Length, row => PlaceOf(rows[row]), places => ColumnsAt(places).Select(c => c.Rows(rows)))
        { Rds = Rds };

    public int[] AllRows() => [.. Enumerable.Range(0, RowCount)];

    /// <summary>Whether a column has this name, despite case and stray spaces.</summary>
    public bool Has(string name) => byKey.Contains(HeaderFinder.Key(name));

    /// <summary>Null after a problem: no column has this name, or several do.</summary>
    /// <param name="key">The study key that names the column.</param>
    public Column? Find(string name, string key, Problems problems) =>
        Locate(name, key, problems) is { } place && Vouched([place], problems) is [{ Faults: [] } column] ? column : null;

    /// <summary>The place of a column, as <see cref="Find"/> finds it, without decoding it.</summary>
    public int? Locate(string name, string key, Problems problems)
    {
        var places = byKey[HeaderFinder.Key(name)].ToList();
        // Stata tells `age` from `Age`, so an exact spelling settles a tie.
        if (places.Count > 1 && places.FindAll(place => Names[place] == Spelling.Clean(name)) is [var exact])
            places = [exact];
        if (places is [var only])
            return only;

        if (places.Count > 1)
        {
            var files = string.Join(" and ", ColumnsAt(places).Select(column => column.File).Distinct());
            problems.Add(
                File, null, name, $"{places.Count} columns of {files} are named {Spelling.Quote(name)}.",
                "Rename all but one: in the file or, if they are in different files, with `rename` in one of `tables`.");
            return null;
        }
        var named = Names.Where(other => other.Length > 0).ToList();
        problems.Add(File, null, name, $"There is no column {Spelling.Quote(name)}.{Spelling.Suggest(name, named)}",
            $"Set `{key}` to one of {Spelling.List(named)}. If those are not the column names, set `header_row` or `delimiter`.");
        return null;
    }

    /// <summary>Decodes those of the named columns that exist, in one pass over the file.</summary>
    public void Load(IEnumerable<string> names) => ColumnsAt([.. names.SelectMany(name => byKey[HeaderFinder.Key(name)])]);

    public Column[] ColumnsAt(IReadOnlyList<int> places)
    {
        var wanted = places.Where(place => columns[place] is null).Distinct().ToList();
        if (wanted.Count > 0)
        {
            foreach (var (place, column) in wanted.Zip(load(wanted)))
                columns[place] = column;
        }
        return [.. places.Select(place => columns[place]!)];
    }

    /// <summary>Columns that are about to be used, so that their faults and warnings are reported.</summary>
    public Column[] Vouched(IReadOnlyList<int> places, Problems problems)
    {
        var found = ColumnsAt(places);
        foreach (var fault in found.SelectMany(column => column.Faults))
            problems.Add(fault);
        foreach (var warning in found.SelectMany(column => column.Warnings))
            problems.Warn(warning);
        return found;
    }
}

/// <summary>
/// The names of the columns that stand for the keys <c>id</c>, <c>degree</c>, <c>coupon</c> and <c>coupons</c>.
/// </summary>
internal sealed record RdsColumns(string Id, string Degree, string Coupon, IReadOnlyList<string> Coupons);
