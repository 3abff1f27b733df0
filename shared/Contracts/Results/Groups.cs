using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace HivPipeline.Contracts.Results;

/// <summary>
/// A level of each <c>by</c> column, with <c>all</c> for one that is summed over. Two are equal when they hold the same people:
/// the order of the columns, and those summed over, do not count. The default is everyone.
/// </summary>
[JsonConverter(typeof(AsObject))]
internal readonly struct Groups : IEquatable<Groups>
{
    private readonly (string Column, string Level)[]? levels;
    private readonly string? key;

    public Groups(IEnumerable<(string Column, string Level)> levels)
    {
        this.levels = [.. levels];
        var chosen = Chosen.Select(each => $"{each.Column}\n{each.Level}".ToUpperInvariant()).Order(StringComparer.Ordinal);
        key = string.Join('\n', chosen);
    }

    /// <summary>In the order of <c>by</c>.</summary>
    public IReadOnlyList<(string Column, string Level)> Levels => levels ?? [];

    /// <summary>Those that are not summed over.</summary>
    public IEnumerable<(string Column, string Level)> Chosen => Levels.Where(each => each.Level != Level.All);

    public bool IsEveryone => string.IsNullOrEmpty(key);

    public string this[string column] => Levels.FirstOrDefault(each => each.Column == column).Level ?? Level.All;

    public static bool operator ==(Groups left, Groups right) => left.Equals(right);

    public static bool operator !=(Groups left, Groups right) => !left.Equals(right);

    public static Groups FromJson(string json) => From(JsonElement.Parse(json));

    /// <summary>The margin that sums over a column.</summary>
    public Groups Over(string column) => new(Levels.Select(each => each.Column == column ? (column, Level.All) : each));

    public string ToJson()
    {
        var json = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(json, new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
            WriteTo(writer);
        return Encoding.UTF8.GetString(json.WrittenSpan);
    }

    public bool Equals(Groups other) => (key ?? "") == (other.key ?? "");

    public override bool Equals(object? obj) => obj is Groups other && Equals(other);

    public override int GetHashCode() => (key ?? "").GetHashCode(StringComparison.Ordinal);

    /// <summary>"sex: female, age: 15-24", and nothing for everyone.</summary>
    public override string ToString() => string.Join(", ", Chosen.Select(each => $"{each.Column}: {each.Level}"));

    private static Groups From(JsonElement json) =>
        new(json.EnumerateObject().Select(each => (each.Name, each.Value.GetString()!)));

    private void WriteTo(Utf8JsonWriter writer)
    {
        writer.WriteStartObject();
        foreach (var (column, level) in Levels)
            writer.WriteString(column, level);
        writer.WriteEndObject();
    }

    internal sealed class AsObject : JsonConverter<Groups>
    {
        public override Groups Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            From(JsonElement.ParseValue(ref reader));

        public override void Write(Utf8JsonWriter writer, Groups value, JsonSerializerOptions options) => value.WriteTo(writer);
    }
}
