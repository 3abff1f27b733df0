using System.Reflection;
using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using HivPipeline.Contracts.Inputs;

namespace HivPipeline.Storage.Inputs;

/// <summary>The JSON that the database holds.</summary>
internal static class StoredJson
{
    private const string Kind = "kind";

    // Left to itself, the serialiser would prepare for every kind of input before it wrote or read one.
    private static readonly JsonDerivedTypeAttribute[] Kinds =
        [.. typeof(AnalysisInput).GetCustomAttributes<JsonDerivedTypeAttribute>()];

    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        Converters = { new PackedArray<double>(), new PackedArray<int>(), new PackedArray<sbyte>() },
        TypeInfoResolver = StoredTypes.Default.WithAddedModifier(BeginWithKind),
    };

    public static string Write<T>(T value) => JsonSerializer.Serialize(value, Options);

    public static T Read<T>(string json) => JsonSerializer.Deserialize<T>(json, Options)!;

    public static byte[] WriteUtf8(object value) => JsonSerializer.SerializeToUtf8Bytes(value, value.GetType(), Options);

    public static T Read<T>(byte[] json) =>
        (T)JsonSerializer.Deserialize(json, typeof(T) == typeof(AnalysisInput) ? KindOf(json) : typeof(T), Options)!;

    private static Type? TypeOf(string? kind) => Array.Find(Kinds, each => each.TypeDiscriminator!.Equals(kind))?.DerivedType;

    private static Type KindOf(byte[] input)
    {
        var reader = new Utf8JsonReader(input);
        var name = reader.Read() && reader.Read() && reader.ValueTextEquals(Kind) && reader.Read() ? reader.GetString() : null;
        return TypeOf(name) ?? throw new JsonException($"A stored input is of the unknown kind '{name}'.");
    }

    private static void BeginWithKind(JsonTypeInfo type)
    {
        if (Array.Find(Kinds, kind => kind.DerivedType == type.Type) is not { } own)
            return;
        var property = type.CreateJsonPropertyInfo(typeof(string), Kind);
        property.Get = _ => own.TypeDiscriminator;
        type.Properties.Insert(0, property);
    }

    /// <summary>A column of numbers as its little-endian bytes in base 64: exact, and far quicker than numerals.</summary>
    private sealed class PackedArray<T> : JsonConverter<T[]> where T : unmanaged
    {
        public override T[] Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            MemoryMarshal.Cast<byte, T>(reader.GetBytesFromBase64()).ToArray();

        public override void Write(Utf8JsonWriter writer, T[] value, JsonSerializerOptions options) =>
            writer.WriteBase64StringValue(MemoryMarshal.AsBytes(value.AsSpan()));
    }
}
