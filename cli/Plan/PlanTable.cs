using System.Globalization;
using HivPipeline.Reporting.Tables;

namespace HivPipeline.Cli.Plan;

/// <param name="Notes">Lines that explain the table to someone reading it in a terminal.</param>
internal sealed record PlanTable(string Name, string Title, TableView View, params string[] Notes)
{
    private static readonly string[] Proportions =
        ["prevalence", "se", "margin", "share", "positive", "positive_at_most", "positive_at_least"];

    public static string Percent(double share, string format = "0.0") =>
        (100 * share).ToString(format, CultureInfo.InvariantCulture) + "%";

    /// <summary>With proportions as percentages, and without the variance, which the standard error repeats.</summary>
    public TableView ForReading()
    {
        var shown = View.Columns.Index().Where(column => column.Item != "variance").ToList();
        static object? Cell(string column, object? value) => value is double share && Proportions.Contains(column)
            ? Percent(share, column is "se" or "margin" ? "0.00" : "0.0")
            : value;
        return new TableView(
            [.. shown.Select(column => column.Item.Replace('_', ' '))],
            View.Rows.Select(row => shown.Select(column => Cell(column.Item, row[column.Index])).ToArray()));
    }
}
