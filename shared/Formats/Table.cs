using HivPipeline.Contracts.Notices;
using HivPipeline.Contracts.Studies;
using HivPipeline.Formats.Tables;

namespace HivPipeline.Formats;

/// <summary>A file's rows of data, indexed from 0. A column is decoded when it is first asked for.</summary>
internal sealed class Table
{
    private readonly int[] rowNumbers;
    private readonly Func<IReadOnlyList<int>, IEnumerable<Column>> load;
    private readonly Column?[] columns;
    private readonly ILookup<string, int> byKey;

    /// <param name="load">Decodes the columns at the given places, in that order.</param>
    public Table(
        string file, string sha256, IReadOnlyList<string> names, int[] rowNumbers,
        Func<IReadOnlyList<int>, IEnumerable<Column>> load)
    {
        (File, Sha256, Names, this.rowNumbers, this.load) = (file, sha256, names, rowNumbers, load);
        columns = new Column?[names.Count];
        byKey = Enumerable.Range(0, names.Count).Where(i => names[i].Length > 0).ToLookup(i => HeaderFinder.Key(names[i]));
    }

    /// <summary>The path, with any <c>#sheet</c>, for messages.</summary>
    public string File { get; }

    public string Sha256 { get; }

    /// <summary>In the file's order. A column without a heading has an empty name.</summary>
    public IReadOnlyList<string> Names { get; }

    public int RowCount => rowNumbers.Length;

    public IReadOnlyList<Warning> Warnings { get; init; } = [];

    /// <summary>Set for an RDSAT file, whose layout fixes these columns.</summary>
    public RdsColumns? Rds { get; init; }

    public static Table Over(ITableSource source, string file, string sha256, DecimalMark? declared)
    {
        var origin = new ColumnOrigin(file, source.RowNumbers, new DecimalHabit(declared, source));
        IEnumerable<Column> Load(IReadOnlyList<int> places) =>
            places.Zip(source.Load(places), (place, cells) => new Column(source.Names[place], cells, origin));
        return new Table(file, sha256, source.Names, source.RowNumbers, Load) { Warnings = source.Warnings, Rds = source.Rds };
    }

    /// <summary>The row as its user sees it: a line of text, a worksheet's row or a record, from 1.</summary>
    public int RowNumber(int row) => rowNumbers[row];

    public int[] AllRows() => [.. Enumerable.Range(0, RowCount)];

    /// <summary>Whether a column has this name, despite case and stray spaces.</summary>
    public bool Has(string name) => byKey.Contains(HeaderFinder.Key(name));

    /// <summary>Null after a problem: no column has this name, or several do.</summary>
    /// <param name="key">The study key that names the column.</param>
    public Column? Find(string name, string key, Problems problems)
    {
        var places = byKey[HeaderFinder.Key(name)].ToList();
        // Stata tells `age` from `Age`, so an exact spelling settles a tie.
        if (places.Count > 1 && places.FindAll(place => Names[place] == Spelling.Clean(name)) is [var exact])
            places = [exact];
        if (places is [var only])
            return ColumnsAt([only])[0];

        if (places.Count > 1)
        {
            var files = string.Join(" and ", ColumnsAt(places).Select(column => column.File).Distinct());
            problems.Add(
                File, null, name, $"{places.Count} columns of {files} are named {Spelling.Quote(name)}.", "Rename all but one.");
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
}

/// <summary>
/// The names of the columns that stand for the keys <c>id</c>, <c>degree</c>, <c>coupon</c> and <c>coupons</c>.
/// </summary>
internal sealed record RdsColumns(string Id, string Degree, string Coupon, IReadOnlyList<string> Coupons);
