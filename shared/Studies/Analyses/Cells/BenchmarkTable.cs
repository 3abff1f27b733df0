using HivPipeline.Contracts.Inputs;
using HivPipeline.Domains;
using HivPipeline.Formats;
using HivPipeline.Studies.Analyses.SmallArea;

namespace HivPipeline.Studies.Analyses.Cells;

/// <summary>Reads a cell model's <c>benchmark</c>: national prevalences by period and, optionally, by group.</summary>
internal static class BenchmarkTable
{
    private const string Key = "benchmark";

    public static bool IsNamed(AnalysisReading reading) => reading.Keys.Given(Key) is [var text]
        && (reading.Tables.Makes(text) || reading.Keys.Known.Single(key => key.Name == Key).NamesFile(text));

    /// <param name="periods">The model's, or 0 alone if no year is known.</param>
    public static List<BenchmarkRow> Read(AnalysisReading reading, CellLayout layout, double[] periods, string data)
    {
        if (IsNamed(reading)) return ReadTable(reading, layout, periods, data);
        if (SaeReader.Benchmark(reading.Keys) is not { } target || reading.Keys.Refused.Contains(Key)) return [];
        if (target.Prevalence is { } prevalence)
            return [new BenchmarkRow(periods[^1], [.. Enumerable.Range(0, layout.Groups)], prevalence, null)];
        reading.Keys.Refuse(
            Key, "A model by group or across periods has no one direct estimate to meet.",
            "Give a prevalence, or a table of them.");
        return [];
    }

    private static List<BenchmarkRow> ReadTable(AnalysisReading reading, CellLayout layout, double[] periods, string data)
    {
        var (keys, problems) = (reading.Keys, reading.Problems);
        if (SourceRows.ReadFile(reading, keys.Text(Key)!, ["estimate", "se"]) is not { } table) return [];
        var rows = new SourceRows(reading, Key, table);
        var scopes = new RowScopes(layout, rows, data);

        // A national table often has more years and ages than the model.
        var yearColumn = new[] { CellKeys.YearColumn(keys), "period", "year" }.FirstOrDefault(
            name => name is not null && table.Has(name));
        if (yearColumn is null && periods.Length > 1)
            problems.Add(table.File, null, null, "There is no column of years.",
                $"Add one, named {CellKeys.YearColumn(keys) ?? "period"}.");
        var years = yearColumn is null
            ? null
            : table.Find(yearColumn, Key, problems)?.Numbers(rows.Kept, problems, required: true);
        double PeriodOf(int row) => years is null ? periods[0] : CellLayout.InYears(years[row], periods);
        rows.LeaveOut("not a period of the model", row => !periods.Contains(PeriodOf(row)));
        rows.LeaveOut("not a group of the model", scopes.IsOutside);
        rows.Record();
        if (table.Find(table.Has("estimate") || !table.Has("prevalence")
            ? "estimate"
            : "prevalence", Key, problems) is not { } column)
            return [];
        if (rows.Kept is [] && !problems.Any)
            keys.Refuse(
                Key, $"No row of {table.File} is about a period and a group of the model.", "Check its years and groups.");

        double[] Shares(Column of, bool required, Predicate<double> holds, string fault) => of
            .Numbers(rows.Kept, problems, required, keys.List("percent").Any(name => CellLayout.AreSame(name, of.Name)))
            .Require(of, rows, holds, fault, "Correct it or, if the column holds percentages, list it under `percent`.");
        var estimates = Shares(column, required: true, p => p is > 0 and < 1, "is not a prevalence between 0 and 1");
        var errors = table.Has("se") && table.Find("se", Key, problems) is { } se
            ? Shares(se, required: false, x => x is >= 0 and < 0.5, "is not the standard error of a proportion")
            : null;

        List<BenchmarkRow> read = [];
        foreach (var (at, row) in rows.Kept.Index())
        {
            if (scopes.SetOf(row) is not (>= 0 and var set)) continue;
            scopes.Claim(row, [0], PeriodOf(row), set, column,
                "Give each period and group one row. `where` in one of `tables` can pick them.");
            read.Add(new(PeriodOf(row), scopes.Sets[set], estimates[at], errors?[at] is >= 0 and var own ? own : null));
        }

        return [.. read.OrderBy(row => row.Period).ThenBy(row => row.Groups[0])];
    }
}
