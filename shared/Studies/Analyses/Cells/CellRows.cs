using HivPipeline.Contracts.Inputs;
using HivPipeline.Domains;
using HivPipeline.Formats;
using HivPipeline.Studies.Analyses.SmallArea;

namespace HivPipeline.Studies.Analyses.Cells;

/// <summary>The <c>data</c> of a cell model: a row for each area, group and year.</summary>
/// <param name="Areas">It puts a column's values in the order of the cells.</param>
/// <param name="Years">Rising; none if the table has no column of them.</param>
internal sealed record CellRows(AreaRows Areas, CellAxis[] By, double[] Years)
{
    /// <summary>Null after a problem that leaves the cells unknown.</summary>
    /// <param name="mayRepeat">Whether a cell may have several rows, as none of their numbers is read.</param>
    public static CellRows? Open(AnalysisReading reading, IEnumerable<string> more, bool mayRepeat)
    {
        var keys = reading.Keys;
        if (SourceRows.Read(reading, "data", more) is not { } table) return null;
        var rows = new SourceRows(reading, "data", table);
        if ((!keys.Has("direct") && !rows.Filter()) || rows.Required("area") is not { } area) return null;
        var by = GroupColumns.Open(reading, rows);
        foreach (var column in by)
            column.RequireValues(rows, "Say which group the row is about, or remove it.");
        if (by.Count < keys.List("by").Count || AreaRows.Repeated(rows, area, leaveOutTotals: true) is not { } areas) return null;

        // Where the estimates are elsewhere, one population may serve all their years.
        var hasYears = CellKeys.YearColumn(keys) is { } name && (table.Has(name) || !keys.Has("direct"));
        var years = hasYears ? YearsOf(rows) : [];
        if (years is null || rows.Problems.Any) return null;

        GroupColumn[] groups = [.. by.Select(column => GroupColumns.Read(column, rows))];
        var cells = new CellRows(areas, CellAxes.Read(keys, groups, by), [.. years.Distinct().Order()]);
        var count = groups.Aggregate(
            (double)areas.Ids.Length * Math.Max(cells.Years.Length, 1), (n, each) => n * each.Labels.Names.Length);
        if (count > Limits.ModelCells.Most)
            keys.Refuse(by.Count > 0 ? "by" : "data", Limits.ModelCells, "Use wider groups or fewer years.");
        if (rows.Problems.Any) return null;

        int CellOf(int place) => groups.Aggregate(
            areas.Labels.Labels.Index[place] * Math.Max(cells.Years.Length, 1)
                + (hasYears ? Array.BinarySearch(cells.Years, years[place]) : 0),
            (cell, column) => cell * column.Labels.Names.Length + column.Labels.Index[place]);
        areas.Cells = ([.. Enumerable.Range(0, rows.Kept.Length).Select(CellOf)], (int)count);
        cells.RequireEachOnce(mayRepeat);
        return rows.Problems.Any ? null : cells;
    }

    /// <summary>Each kept row's year, from the column that <c>period</c> names. Null after a problem.</summary>
    public static double[]? YearsOf(SourceRows rows)
    {
        if (rows.Table.Find(CellKeys.YearColumn(rows.Keys)!, "period", rows.Problems) is not { } column) return null;
        var years = column.Numbers(rows.Kept, rows.Problems, required: true)
            .Require(column, rows, year => year is >= 0 and <= 9999, "is not a year", "Give one such as 2016 or 2015.8.");
        return years.Any(double.IsNaN) ? null : years;
    }

    private void RequireEachOnce(bool mayRepeat)
    {
        var (rows, (cellOf, count)) = (Areas.Rows, Areas.Cells!.Value);
        var firstRows = new int?[count];
        foreach (var (row, cell) in rows.Kept.Zip(cellOf))
        {
            if (firstRows[cell] is { } first && !mayRepeat)
            {
                rows.Problems.Add(Areas.Labels.Column.ProblemAt(
                    row,
                    $"{Describe(cell)} is also in {rows.Table.RowName(first, row)}.",
                    "Give each area, group and year one row. If another column tells these apart, list it under `by` or "
                    + "`period`, or add the rows up with `sum` in one of `tables`."));
            }

            firstRows[cell] ??= row;
        }

        if (firstRows.Count(row => row is null) is not (> 0 and var missing)) return;
        rows.Problems.Add(
            rows.Table.File,
            null,
            null,
            $"There is no row for "
            + $"{Describe(Array.IndexOf(firstRows, null))}{(missing > 1 ? $", nor for {missing - 1:N0} more cells" : "")}.",
            "Give every area a row for every group and year, with a population of 0 where there is nobody.");
    }

    private string Describe(int cell)
    {
        var layout = new CellLayout([], [], By);
        var (rest, group) = Math.DivRem(cell, layout.Groups);
        var (area, year) = Math.DivRem(rest, Math.Max(Years.Length, 1));
        return Spelling.Quote(Areas.Ids[area]) + (By is [] ? "" : $" ({layout.Named(group)})")
            + (Years is [] ? "" : $" in {Cell.Format(Years[year])}");
    }
}
