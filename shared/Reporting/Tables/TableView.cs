using HivPipeline.Contracts.Results;

namespace HivPipeline.Reporting.Tables;

/// <summary>Any table on its way out. A cell is a string, a bool, an int, a long, a double, a DateTimeOffset or null.</summary>
internal sealed record TableView(IReadOnlyList<string> Columns, IEnumerable<IReadOnlyList<object?>> Rows)
{
    public static TableView Of(ResultTable table) => new(
        [.. table.Schema.Columns.Select(column => column.Name)],
        table.Rows.Select(row => table.Schema.Columns.Select(column => column.ValueOf(row)).ToArray()));
}
