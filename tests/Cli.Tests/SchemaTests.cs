using System.Text.Json;
using HivPipeline.Studies;
using Json.Schema;
using YamlDotNet.Core;
using YamlDotNet.Serialization;

namespace HivPipeline.Cli.Tests;

public class SchemaTests
{
    private static readonly JsonSchema Schema = JsonSchema.FromText(StudySchema.Text());

    /// <summary>Reads YAML as an editor does, with numbers and booleans typed.</summary>
    private static bool Accepts(string yaml)
    {
        var study = new DeserializerBuilder().WithAttemptingUnquotedStringTypeDeserialization().Build()
            .Deserialize<object>(new MergingParser(new Parser(new StringReader(yaml))));
        return Schema.Evaluate(JsonSerializer.SerializeToElement(study)).IsValid;
    }

    [Fact]
    public void The_published_schema_is_what_hivpipe_schema_prints() =>
        Assert.Equal(StudySchema.Text(), File.ReadAllText(Repository.PathOf($"docs/{StudySchema.FileName}")));

    [Theory]
    [InlineData("examples")]
    [InlineData("tests/Cli.Tests/Cases")]
    public void It_accepts_every_sound_study(string folder)
    {
        var studies = Directory.GetFiles(Repository.PathOf(folder), "study.yaml", SearchOption.AllDirectories)
            .Where(study => !study.Contains("refuse-", StringComparison.Ordinal)).ToList();

        Assert.NotEmpty(studies);
        Assert.All(studies, study => Assert.True(Accepts(File.ReadAllText(study))));
    }

    [Theory]
    [InlineData("{kind: survey, data: a.csv}", true)]
    [InlineData("{kind: survey}", false)]
    [InlineData("{kind: survey, data: a.csv, design: warner}", false)]
    [InlineData("{kind: rr, data: a.csv, design: werner}", false)]
    [InlineData("{kind: sae, data: a.csv, confidence: 95}", false)]
    [InlineData("{kind: sae, data: a.csv, candidates: {a: {efects: sar}}}", false)]
    public void It_knows_the_keys_of_each_kind(string analysis, bool sound) =>
        Assert.Equal(sound, Accepts($"study: s\nround: 1\nanalyses:\n  a: {analysis}"));
}
