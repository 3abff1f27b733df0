using System.Globalization;
using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Studies;
using HivPipeline.Reporting;
using HivPipeline.Reporting.Tables;

namespace HivPipeline.Cli.Output;

/// <summary>A comparison for reading: a table for each analysis, with shares in percent and their changes in points.</summary>
internal static class ComparisonSummary
{
    public static void Print(RunComparison comparison, bool breakdown)
    {
        foreach (var change in comparison.Analyses)
        {
            var (before, after) = (comparison.Before, comparison.After);
            var (earlier, later) = (before.About(change.Before), after.About(change.After));
            var isShare = (before.SubjectOf(change.Before).Quantity, after.SubjectOf(change.After).Quantity)
                is (Quantity.Share, Quantity.Share);
            string? Shown(double? value, string format) => value is not { } number ? null
                : isShare ? (100 * number).ToString(format, CultureInfo.InvariantCulture)
                : TablePrinter.Rounded(number);
            string? Share(double? value) => Shown(value, "0.0'%'");
            string? Points(double? value) => Shown(value, "+0.0;-0.0;0.0");

            var rows = breakdown ? change.Domains : change.Rows;
            (string Name, Func<EstimateChange, string?> Cell)[] columns =
            [
                ("level", row => row.Level),
                ("id", row => row.Level == Level.Area ? change.After.AreaName(row.Id) : row.Id),
                ("indicator", row => breakdown ? row.Domain.Indicator ?? change.After.OwnIndicator() : null),
                ("group", row => row.Domain.Groups.IsEveryone ? null : row.Domain.Groups.ToString()),
                ("before", row => Share(row.Before?.Estimate)),
                ("after", row => Share(row.After?.Estimate)),
                (isShare ? "change, points" : "change", row => Points(row.Change)),
                ($"{TablePrinter.Rounded(100 * after.SubjectOf(change.After).Confidence)}% interval",
                    row => row.Lower is null ? null : $"{Points(row.Lower)} to {Points(row.Upper)}"),
            ];
            var used = columns.Where(column => rows.Any(row => column.Cell(row) is not null)).ToList();
            TablePrinter.Print(
                OutputFormat.Table,
                new TableView([.. used.Select(c => c.Name)], rows.Select(row => used.Select(c => c.Cell(row)).ToArray())),
                $"{change.After.Id}: from {earlier} to {later}");

            var reasons = rows.Select(row => row.NoChangeBecause ?? change.NoIntervalBecause).OfType<string>().Distinct();
            foreach (var reason in reasons)
                Console.WriteLine($"  {Terminal.Printable(reason)}");
        }
    }
}
