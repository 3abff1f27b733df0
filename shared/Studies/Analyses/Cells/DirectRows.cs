using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Notices;
using HivPipeline.Domains;
using HivPipeline.Formats;
using HivPipeline.Statistics.SmallArea.Direct;
using HivPipeline.Studies.Analyses.SmallArea;

namespace HivPipeline.Studies.Analyses.Cells;

/// <summary>Reads a cell model's direct estimates from files. A row may cover a larger area, a band, or everyone.</summary>
internal static class DirectRows
{
    private const string Overlap =
        "Rows of one survey must not overlap: keep the finest with `where`. Give another survey of the "
        + "same year a file of its own, in a list under `direct`.";

    /// <summary>The tables under <c>direct</c>, or else <c>data</c> itself; none with <c>from</c>.</summary>
    public static List<AreaRows> Open(AnalysisReading reading, CellRows data)
    {
        var keys = reading.Keys;
        if (keys.Has("from")) return [];
        if (!keys.Has("direct")) return [data.Areas];

        List<AreaRows> opened = [];
        foreach (var path in keys.List("direct"))
        {
            if (SourceRows.ReadFile(reading, path, []) is not { } table) continue;
            if (opened.Find(other => other.Rows.Table.Sha256 == table.Sha256 && other.Rows.Table.File == table.File) is not null)
                keys.Refuse("direct", $"{table.File} is listed twice, which would count its sample twice.", "Remove one.");
            var rows = new SourceRows(reading, "direct", table);
            if (rows.Filter() && rows.Required(keys.Has("direct_area") ? "direct_area" : "area") is { } column
                && AreaRows.Repeated(rows, column, leaveOutTotals: false) is { } areas)
                opened.Add(areas);
        }

        return opened;
    }

    /// <summary>Null after a problem.</summary>
    public static DirectFile? Read(AnalysisReading reading, AreaRows source, CellRows data, CellLayout layout)
    {
        var rows = source.Rows;

        // A cell's own standard error is 0 where it has no positive, and rises and falls with its estimate.
        if (layout.By.Count > 0 && rows.Required("n") is null) return null;
        var years = CellKeys.YearColumn(rows.Keys) is null ? null : CellRows.YearsOf(rows);
        if (DirectEstimates.InFileOrder(source, sizeSuffices: true) is not { } given || rows.Problems.Any) return null;

        var (scopes, places) = (new RowScopes(layout, rows, data.Areas.Rows.Table.File), Places(source, data.Areas, layout));
        var sizes = Sizes(given, rows);
        List<(int Place, double Period, int Set, double Estimate, double Size)> kept = [];
        foreach (var (at, row) in rows.Kept.Index())
        {
            var place = places[source.Labels.Labels.Index[at]];
            if (given[at] is not { } own || place < 0 || scopes.SetOf(row) is not (>= 0 and var set)) continue;
            var period = CellLayout.InYears(years?[at] ?? reading.Period ?? 0, data.Years);
            if (data.Years is not [] && !data.Years.Contains(period))
            {
                rows.Problems.Add(rows.Table.Find(CellKeys.YearColumn(rows.Keys)!, "period", rows.Problems)!.ProblemAt(
                    row,
                    $"{data.Areas.Rows.Table.File} has no rows for {Cell.Format(period)}.",
                    "Add that year's people to it, or leave this survey out with `where`."));
                continue;
            }

            scopes.Claim(row, layout.Places[place].Areas, period, set, source.Labels.Column, Overlap);
            kept.Add((place, period, set, own.Estimate, sizes[at]));
        }

        // In an order of their own, so that the file's changes no digit.
        int[] order = [.. Enumerable.Range(0, scopes.Sets.Count)
            .OrderBy(set => string.Join(' ', scopes.Sets[set]), StringComparer.Ordinal)];
        kept = [.. kept.Select(row => row with { Set = Array.IndexOf(order, row.Set) }).Order()];
        return new DirectFile(
            [.. kept.Select(row => row.Place)],
            [.. kept.Select(row => row.Period)],
            [.. kept.Select(row => row.Set)],
            Array.ConvertAll(order, set => scopes.Sets[set]),
            [.. kept.Select(row => row.Estimate)],
            [.. kept.Select(row => row.Size)]);
    }

    /// <summary>By name in the table: its place, or -1.</summary>
    private static int[] Places(AreaRows source, AreaRows data, CellLayout layout)
    {
        // A table of provinces alone is read as such, although a district may share a province's name.
        var ofOneLevel = layout.PlacesNamed(source.Ids);
        int PlaceOf(string name, int index)
        {
            var (row, column) = (source.Labels.FirstRows[index], source.Labels.Column);
            var place = ofOneLevel[index] >= 0 ? ofOneLevel[index]
                : data.IndexOf(column[row]) is >= 0 and var area ? layout.FirstArea + area
                : layout.PlaceNamed(name) is >= 0 and var larger ? larger
                : AreaNames.IsTotal(name) ? 0
                : -1;
            if (place < 0)
            {
                source.Rows.Problems.Add(column.ProblemAt(
                    row,
                    $"{Spelling.Quote(name)} is not an area of {data.Rows.Table.File}, nor one of its "
                    + $"`parents`.{data.Names.Suggest(name)}",
                    "Spell each area alike in both files, or add its rows. Write all for the whole country."));
            }

            return place;
        }

        return [.. source.Ids.Select(PlaceOf)];
    }

    /// <summary>
    /// By kept row: its n or, failing that, the size that its standard error implies, or the smallest of any row.
    /// </summary>
    private static double[] Sizes(GivenEstimate?[] given, SourceRows rows)
    {
        var own = Array.ConvertAll(given, row => row is null ? null : row.N ?? DirectVariance.SizeOf(row.Estimate, row.Se));
        var (smallest, unknown) = (own.Min(), given.Zip(own).Count(row => row is (not null, null)));
        if (unknown > 0 && smallest is null)
        {
            rows.Keys.Refuse(
                "n", $"No row of {rows.Table.File} shows its effective sample size.", "Name their column under `n`.");
        }
        else if (unknown > 0)
        {
            rows.Problems.Warn(Warning.Safe(
                "size-unknown",
                $"In {rows.Table.File}, {Spelling.Count(unknown, "row")} show no effective sample size, and take the smallest of "
                + $"any.",
                $"Name a column of effective sample sizes under `n`."));
        }

        return Array.ConvertAll(own, size => size ?? smallest ?? 1);
    }
}
