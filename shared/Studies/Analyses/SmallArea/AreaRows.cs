using HivPipeline.Formats;
using HivPipeline.Formats.Tables;

namespace HivPipeline.Studies.Analyses.SmallArea;

/// <summary>
/// A table with a row for each area, or several. Columns are read in the file's order, then put in the sorted order of the areas.
/// </summary>
internal sealed class AreaRows
{
    private readonly AreaNames byCode;

    private AreaRows(SourceRows rows, RowLabels labels, IReadOnlyList<string> filteredOut)
    {
        (Rows, Labels, Names) = (rows, labels, new AreaNames(labels.Names));
        byCode = labels.Column.Values.Any(cell => cell.Label is not null)
            ? new([.. labels.FirstRows.Select(row => labels.Column[row].Text)])
            : Names;
        FilteredOut = new AreaNames([.. filteredOut.Where(name => Names.IndexOf(name) < 0).DistinctBy(AreaNames.Key)]);
    }

    public SourceRows Rows { get; }

    public RowLabels Labels { get; }

    public AreaNames Names { get; }

    public string[] Ids => Labels.Names;

    /// <summary>Areas of the file that <c>where</c> left out. Other files may still name them.</summary>
    public AreaNames FilteredOut { get; }

    /// <summary>Of a table with several rows an area: each kept row's cell of the model, and the number of cells.</summary>
    public (int[] OfRow, int Count)? Cells { get; set; }

    /// <summary>Null after a problem that leaves the areas unknown.</summary>
    public static AreaRows? Open(AnalysisReading reading, string fileKey, bool filter, IEnumerable<string> more)
    {
        if (SourceRows.Read(reading, fileKey, more) is not { } table) return null;
        var rows = new SourceRows(reading, fileKey, table);
        var areaKey = fileKey == "direct" && reading.Keys.Has("direct_area") ? "direct_area" : "area";
        if ((filter && !rows.Filter()) || rows.Required(areaKey) is not { } column) return null;
        return Of(rows, column, leaveOutTotals: true, mayRepeat: false);
    }

    /// <summary>The same, for rows that are already filtered, and of which an area may have several.</summary>
    public static AreaRows? Repeated(SourceRows rows, Column column, bool leaveOutTotals) =>
        Of(rows, column, leaveOutTotals, true);

    private static AreaRows? Of(SourceRows rows, Column column, bool leaveOutTotals, bool mayRepeat)
    {
        var table = rows.Table;
        var filteredOut = table.AllRows().Except(rows.Kept).Select(row => column[row].Name)
            .Where(name => !AreaNames.IsTotal(name) || !mayRepeat).ToList();
        if (leaveOutTotals) rows.LeaveOutTotals(column);
        if (!mayRepeat && rows.Kept.Length > Limits.Areas.Most)
        {
            rows.Problems.Add(Limits.Areas.Exceeded(table.File, "Check that the file has one row per area."));
            return null;
        }

        // In a list of areas, NA is more likely a code than a gap.
        var labels = RowLabels.Of(column, rows.Kept, cell => cell.IsError || (cell.IsMissing && cell.Text != "NA"));
        HashSet<int> faulty = [];
        foreach (var (row, area) in rows.Kept.Zip(labels.Labels.Index))
        {
            if (area >= 0 && (mayRepeat || labels.FirstRows[area] == row)) continue;
            faulty.Add(row);
            rows.Problems.Add(area < 0
                ? column.ProblemAt(row, "There is no area.", "Name the area, or remove the row.")
                : column.ProblemAt(
                    row,
                    $"{Spelling.Quote(column[row].Name)} is also in {table.RowName(labels.FirstRows[area], row)}.",
                    "Give each area one row; `where` can pick one round or group from a longer file. If two places share the "
                    + "name, list the columns that tell them apart: `area: [province, district]`."));
        }

        if (labels.Names.Length == 0) return null;

        // The study is refused by now; the remaining rows go on, so that their problems are found too.
        rows.LeaveOut("refused", faulty.Contains);
        int[] index = [.. labels.Labels.Index.Where(area => area >= 0)];
        if (!mayRepeat) index = [.. index.Distinct()];
        return new AreaRows(rows, labels with { Labels = labels.Labels with { Index = index } }, filteredOut);
    }

    /// <summary>The place of the area that another file's cell names, or -1.</summary>
    public int IndexOf(Cell cell) =>
        Names.IndexOf(cell) is >= 0 and var area ? area : cell.Label is null ? byCode.IndexOf(cell.Text) : -1;

    /// <summary>
    /// For each of another table's areas, its place here or -1. Names that match nothing are reported with the nearest.
    /// </summary>
    public int[] Match(RowLabels others)
    {
        var places = new int[others.Names.Length];
        HashSet<int> taken = [];
        foreach (var (other, row) in others.FirstRows.Index())
        {
            var (name, cell) = (others.Names[other], others.Column[row]);
            var place = places[other] = Names.IndexOf(name) is >= 0 and var named ? named : IndexOf(cell);
            if (place < 0 && FilteredOut.IndexOf(cell) < 0)
            {
                var message = $"{Spelling.Quote(name)} is not an area of {Rows.Table.File}.{Names.Suggest(name)}";
                Rows.Problems.Add(others.Column.ProblemAt(row, message, "Spell each area alike in both files, or add its row."));
            }
            else if (place >= 0 && !taken.Add(place))
            {
                var message =
                    $"{Spelling.Quote(name)} is one of two areas that match {Spelling.Quote(Ids[place])} in {Rows.Table.File}.";
                Rows.Problems.Add(others.Column.ProblemAt(row, message, "Identify areas by a column that tells them apart."));
            }
        }
        return places;
    }

    public bool IsPercent(Column column) =>
        Rows.Keys.List("percent").Any(name => Spelling.Key(name) == Spelling.Key(column.Name));

    /// <summary>In the file's order, and divided by 100 if <c>percent</c> lists the column.</summary>
    public double[] Numbers(Column column, bool required)
    {
        var numbers = column.Numbers(Rows.Kept, Rows.Problems, required, IsPercent(column));
        NoValueCodes.WarnOfHeaps(column, Rows.Kept, numbers, Rows.Problems);
        return numbers;
    }

    public T[] ByArea<T>(T[] inFileOrder) => Sorted(inFileOrder, Labels.Labels.Index, Ids.Length);

    /// <summary>By cell of the model, which is by area where each has one row.</summary>
    public T[] ByCell<T>(T[] inFileOrder) =>
        Cells is var (places, count) ? Sorted(inFileOrder, places, count) : ByArea(inFileOrder);

    private static T[] Sorted<T>(T[] inFileOrder, int[] places, int count)
    {
        var sorted = new T[count];
        for (var i = 0; i < inFileOrder.Length; i++)
            sorted[places[i]] = inFileOrder[i];
        return sorted;
    }
}
