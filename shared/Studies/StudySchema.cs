using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using HivPipeline.Contracts;
using HivPipeline.Studies.Analyses;

namespace HivPipeline.Studies;

/// <summary>
/// The JSON Schema of study.yaml, for editors. It is made from the keys that the reader checks, so the two agree.
/// </summary>
internal static class StudySchema
{
    public const string FileName = "study.schema.json";

    public static string Text()
    {
        var schema = Section(StudyReader.TopKeys);
        schema.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        schema.Insert(1, "title", "HivPipeline study");
        var options = new JsonSerializerOptions
        {
            WriteIndented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        return schema.ToJsonString(options) + "\n";
    }

    private static JsonObject Section(IEnumerable<StudyKey> keys) => new()
    {
        ["type"] = "object",
        ["additionalProperties"] = false,
        ["required"] = ArrayOf(keys.Where(key => key.Required).Select(key => key.Name)),
        ["properties"] = new JsonObject(keys.Select(key => KeyValuePair.Create<string, JsonNode?>(key.Name, Property(key)))),
    };

    private static JsonObject Property(StudyKey key)
    {
        var property = key.Name switch
        {
            "analyses" => MapOf(Analysis()),
            _ when key.Parts is { } parts => key.Type switch
            {
                KeyType.Sections => new() { ["anyOf"] = new JsonArray(Section(parts), ListOf(Section(parts))) },
                KeyType.TextOrMap => new() { ["anyOf"] = new JsonArray(Types("string"), Section(parts)) },
                _ => Section(parts),
            },
            _ when key.Entries is { } entries => MapOf(Section(entries)),
            _ when key.Type == KeyType.Map => Types("object"),
            _ when key.Type == KeyType.Pairs => Types("string", "array"),
            _ when key.Type == KeyType.TextOrMap => Types("string", "array", "object"),
            _ when key.Many => new() { ["anyOf"] = new JsonArray(Value(key), ListOf(Value(key))) },
            _ => Value(key),
        };
        property.Insert(0, "description", key.Default is null ? key.Help : $"{key.Help} Default: {key.Default}.");
        return property;
    }

    private static JsonObject Analysis() => new()
    {
        ["type"] = "object",
        ["required"] = ArrayOf(["kind"]),
        ["properties"] = new JsonObject { ["kind"] = Property(AnalysisReader.KindKey) },
        ["allOf"] = new JsonArray([.. AnalysisReader.All.Select(reader => new JsonObject
        {
            ["if"] = new JsonObject
            {
                ["required"] = ArrayOf(["kind"]),
                ["properties"] = new JsonObject { ["kind"] = new JsonObject { ["const"] = reader.Kind.Word() } },
            },
            ["then"] = Section(reader.Keys),
        })]),
    };

    private static JsonObject Value(StudyKey key)
    {
        if (key.Choices is { } choices) return new() { ["enum"] = ArrayOf(choices) };

        // YAML reads 2016 as a number and 1/6 as text, and an empty column key turns its default off.
        var value = key.Type switch
        {
            KeyType.File => Types("string"),
            KeyType.Flag => Types("boolean", "string"),
            KeyType.WholeNumber => Types("integer", "string"),
            KeyType.Number => Types("number", "string"),
            _ => Types("string", "number", "boolean", "null"),
        };
        if (key.Least is { } least) value["minimum"] = least;
        if ((key.Most ?? key.Limit?.Most) is { } most) value["maximum"] = most;
        return value;
    }

    private static JsonObject MapOf(JsonObject value) => new() { ["type"] = "object", ["additionalProperties"] = value };

    private static JsonObject ListOf(JsonObject item) => new() { ["type"] = "array", ["items"] = item };

    private static JsonObject Types(params string[] types) => new() { ["type"] = types is [var only] ? only : ArrayOf(types) };

    private static JsonArray ArrayOf(IEnumerable<string> texts) => [.. texts.Select(text => (JsonNode)text)];
}
