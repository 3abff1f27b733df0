using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using HivPipeline.Contracts.Results;

namespace HivPipeline.Reporting.Tables;

/// <summary>Writes a table as a JSON array with an object per row, and null for no value.</summary>
internal static class JsonTable
{
    private const int FlushAtBytes = 1 << 16;

    /// <summary>Leaves accented names legible, and still escapes whatever HTML gives a meaning.</summary>
    public static JsonWriterOptions Options { get; } =
        new() { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.Create(UnicodeRanges.All) };

    public static void Write(Stream stream, ResultTable table) => Write(stream, TableView.Of(table));

    public static void Write(Stream stream, TableView table) => WriteDocument(stream, json => Write(json, table));

    /// <summary>A whole document, which ends its line.</summary>
    public static void WriteDocument(Stream stream, Action<Utf8JsonWriter> write)
    {
        using (var json = new Utf8JsonWriter(stream, Options))
            write(json);
        stream.WriteByte((byte)'\n');
    }

    /// <summary>Writes the array as the next value of a larger document.</summary>
    public static void Write(Utf8JsonWriter json, TableView table)
    {
        json.WriteStartArray();
        foreach (var row in table.Rows)
            WriteRow(json, table.Columns, row);
        json.WriteEndArray();
    }

    public static void WriteRow(Utf8JsonWriter json, IReadOnlyList<string> columns, IReadOnlyList<object?> row)
    {
        json.WriteStartObject();
        for (var i = 0; i < columns.Count; i++)
        {
            json.WritePropertyName(columns[i]);
            WriteCell(json, row[i]);
        }
        json.WriteEndObject();
        if (json.BytesPending > FlushAtBytes) json.Flush();
    }

    public static string Timestamp(DateTimeOffset time) =>
        time.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss'Z'", CultureInfo.InvariantCulture);

    private static void WriteCell(Utf8JsonWriter json, object? value)
    {
        switch (value)
        {
            case null: json.WriteNullValue(); break;
            case string text: json.WriteStringValue(text); break;
            case bool flag: json.WriteBooleanValue(flag); break;
            case double number: json.WriteNumberValue(number); break;
            case long number: json.WriteNumberValue(number); break;
            case int number: json.WriteNumberValue(number); break;
            case DateTimeOffset time: json.WriteStringValue(Timestamp(time)); break;
            default: throw new ArgumentException($"A table cannot hold a {value.GetType().Name}.");
        }
    }
}
