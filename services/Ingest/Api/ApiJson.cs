using System.Text.Json;
using System.Text.Json.Serialization;
using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Runs;
using HivPipeline.Contracts.Studies;
using HivPipeline.Reporting.Tables;
using HivPipeline.Storage.Runs;

namespace HivPipeline.Ingest.Api;

/// <param name="PreviousRound">The results that the run's report compares it with.</param>
internal sealed record RunBundle(RunResults Run, RunResults? PreviousRound)
{
    public static RunBundle Of(RunQueries runs, string runId)
    {
        var run = runs.Results(runId);
        return new RunBundle(run, runs.PreviousRound(run));
    }
}

/// <param name="Total">The rows in the whole table.</param>
/// <param name="Rows">An object per row, keyed by column.</param>
internal sealed record TablePage(long Total, long Offset, IEnumerable<Dictionary<string, object?>> Rows);

/// <summary>Problem details, with the faults of a study.</summary>
internal sealed record ApiProblem(string? Title, int Status, string? Detail, IReadOnlyList<Problem>? Problems);

/// <summary>The JSON that the API writes and its client reads.</summary>
internal static class ApiJson
{
    public const string Root = "/api/v1";

    public static JsonSerializerOptions Options { get; } = Configure(new JsonSerializerOptions());

    public static JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        options.PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower;
        options.NumberHandling = JsonNumberHandling.Strict;
        options.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower));
        options.Converters.Add(new TableConverter());
        return options;
    }

    /// <summary>A table is its kind, its name and its rows, which are those of its CSV file.</summary>
    private sealed class TableConverter : JsonConverter<ResultTable>
    {
        public override ResultTable Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            var table = JsonElement.ParseValue(ref reader);
            var name = table.GetProperty("name").GetString();
            var schema = TableSchema.Of(table.GetProperty("kind").Deserialize<AnalysisKind>(options))
                .FirstOrDefault(s => s.Name == name)
                ?? throw new JsonException($"The table {name} is unknown.");
            return new ResultTable(schema, [.. table.GetProperty("rows").EnumerateArray().Select(row => schema.Create(
                [.. schema.Columns.Select(column =>
                    column.Type == typeof(Groups) ? GroupsIn(row, schema) : Cell(row, column, options))]))]);
        }

        public override void Write(Utf8JsonWriter writer, ResultTable value, JsonSerializerOptions options)
        {
            writer.WriteStartObject();
            writer.WritePropertyName("kind");
            JsonSerializer.Serialize(writer, value.Schema.Kind, options);
            writer.WriteString("name", value.Schema.Name);
            writer.WritePropertyName("rows");
            JsonTable.Write(writer, TableView.Of(value));
            writer.WriteEndObject();
        }

        private static Groups GroupsIn(JsonElement row, TableSchema schema) => new(row.EnumerateObject()
            .Where(cell => !schema.Columns.Any(column => column.Name == cell.Name))
            .Select(cell => (cell.Name, cell.Value.GetString()!)));

        private static object? Cell(JsonElement row, ColumnSchema column, JsonSerializerOptions options) =>
            !row.TryGetProperty(column.Name, out var cell)
                ? column.IsAdded ? null : throw new JsonException($"The column {column.Name} is missing.")
            : cell.ValueKind == JsonValueKind.Null ? null
            : cell.Deserialize(column.Type, options);
    }
}
