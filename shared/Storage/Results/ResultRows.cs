using System.Data.Common;
using Dapper;
using HivPipeline.Contracts.Notices;
using HivPipeline.Contracts.Results;
using HivPipeline.Storage.Databases;
using HivPipeline.Storage.Inputs;
using HivPipeline.Storage.Runs;

namespace HivPipeline.Storage.Results;

/// <summary>Moves result tables in and out of their typed SQL tables, by their <see cref="TableSchema"/>.</summary>
internal static class ResultRows
{
    public static string ViewOf(TableSchema schema) => $"{schema.Kind.Sql()}_{schema.Name}";

    public static string TableOf(TableSchema schema) => $"{ViewOf(schema)}_rows";

    public static void Save(Database database, DbConnection connection, string runId, string analysisId, ResultTable table)
    {
        if (table.Rows.Count == 0)
            return;
        var columns = table.Schema.Columns.ToArray();
        string[] keys = ["computed_in", "analysis_id", "ordinal"];
        object?[] Values(object row, int ordinal)
        {
            var values = new object?[keys.Length + columns.Length];
            (values[0], values[1], values[2]) = (runId, analysisId, (long)ordinal);
            for (var place = 0; place < columns.Length; place++)
                values[keys.Length + place] = Storable(table.Schema, columns[place], columns[place].ValueOf(row));
            return values;
        }

        database.Insert(
            connection, TableOf(table.Schema), [.. keys, .. columns.Select(column => column.Name)], table.Rows.Select(Values));
    }

    /// <summary>The result of an analysis that has succeeded.</summary>
    public static AnalysisResult Load(Database database, DbConnection connection, AnalysisRecord analysis)
    {
        var stored = StoredJson.Read<ResultOutline>(connection.ExecuteScalar<string>(
            "select outline from analyses where run_id = @ComputedIn and id = @Id", new { analysis.ComputedIn, analysis.Id })!);
        var schemas = TableSchema.Of(analysis.Kind).ToDictionary(schema => schema.Name);
        return new AnalysisResult(
            [.. stored.Tables.Select(name => Load(database, connection, analysis, schemas[name], 0, int.MaxValue))],
            stored.Warnings);
    }

    public static ResultTable Load(
        Database database, DbConnection connection, AnalysisRecord analysis, TableSchema schema, long offset, int limit)
    {
        using var command = connection.Command(
            $"""
            select {string.Join(", ", schema.Columns.Select(column => column.Name))} from {TableOf(schema)}
            where computed_in = @computedIn and analysis_id = @id and ordinal >= @offset order by ordinal limit @limit
            """,
            ("computedIn", analysis.ComputedIn), ("id", analysis.Id), ("offset", offset), ("limit", limit));
        using var reader = command.ExecuteReader();
        var rows = new List<object>();
        Dictionary<string, object> parsed = [];
        object GroupsIn(string json) => parsed.TryGetValue(json, out var known) ? known : parsed[json] = Groups.FromJson(json);
        var (cell, types) = (database.Cells(reader), schema.Columns.Select(column => column.Type).ToArray());
        var values = new object?[types.Length];
        while (reader.Read())
        {
            for (var place = 0; place < values.Length; place++)
            {
                var value = cell(place, types[place]);
                values[place] = types[place] == typeof(Groups) && value is string json ? GroupsIn(json) : value;
            }

            rows.Add(schema.Create(values));
        }

        return new ResultTable(schema, rows);
    }

    public static long Count(DbConnection connection, AnalysisRecord analysis, TableSchema schema) =>
        connection.ExecuteScalar<long>(
            $"select count(*) from {TableOf(schema)} where computed_in = @ComputedIn and analysis_id = @Id",
            new { analysis.ComputedIn, analysis.Id });

    // The two databases must give back the same bytes, and SQLite drops the sign of a zero.
    private static object? Storable(TableSchema schema, ColumnSchema column, object? value) => value switch
    {
        double number when !double.IsFinite(number) =>
            throw new NotFiniteNumberException($"The column {column.Name} of {schema.Name} came out as {number}."),
        double number when number == 0 => 0.0,
        string text => text.Sql(),
        Groups groups => groups.ToJson(),
        _ => value,
    };
}

/// <summary>What a result holds beside its rows.</summary>
/// <param name="Tables">The names of its tables, in order. An empty table is still a table.</param>
internal sealed record ResultOutline(string[] Tables, IReadOnlyList<Warning> Warnings);
