using HivPipeline.Contracts.Results;

namespace HivPipeline.Reporting.Tables;

/// <summary>Any table on its way out. A cell is a string, a bool, an int, a long, a double, a DateTimeOffset or null.</summary>
internal sealed record TableView(IReadOnlyList<string> Columns, IEnumerable<IReadOnlyList<object?>> Rows)
{
    public static TableView Of(ResultTable table) => Of(table.Schema.Columns, table.Rows);

    /// <summary>A column of groups becomes one for each <c>by</c> column.</summary>
    public static TableView Of(IEnumerable<ColumnSchema> schema, IReadOnlyList<object> rows)
    {
        IEnumerable<ColumnSchema> Spread(ColumnSchema column) => column.Type != typeof(Groups) ? [column] : rows
            .SelectMany(row => ((Groups)column.ValueOf(row)!).Levels, (_, each) => each.Column).Distinct()
            .Select(by => new ColumnSchema(by, typeof(string), row => ((Groups)column.ValueOf(row)!)[by]));

        ColumnSchema[] columns = [.. schema.SelectMany(Spread)];
        return new(
            [.. columns.Select(column => column.Name)],
            rows.Select(row => Array.ConvertAll(columns, column => column.ValueOf(row))));
    }
}
