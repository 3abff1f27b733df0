using System.Text;
using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Studies;
using HivPipeline.Formats;

namespace HivPipeline.Studies.Tests;

/// <summary>A study and its files, held in memory.</summary>
internal static class TypedStudy
{
    public static StudyReading Read(string yaml, params (string Name, string Text)[] files) =>
        Read(Encoding.UTF8.GetBytes(yaml), files);

    public static StudyReading Read(byte[] yaml, params (string Name, string Text)[] files) => StudyReader.Read(
        new SubmittedFiles(files.Select(file => KeyValuePair.Create(file.Name, Encoding.UTF8.GetBytes(file.Text)))
            .Append(new("study.yaml", yaml))),
        "study.yaml");

    /// <summary>One analysis, on line 4, whose data is data.csv.</summary>
    public static StudyReading Analysis(string kind, string keys, string data, params (string Name, string Text)[] more) =>
        Read($"study: s\nround: 1\nanalyses:\n  a: {{kind: {kind}, data: data.csv, {keys}}}\n", [("data.csv", data), .. more]);

    public static CheckedStudy Sound(this StudyReading reading)
    {
        Assert.Empty(reading.Problems);
        return reading.Study;
    }

    public static T Input<T>(this StudyReading reading) where T : AnalysisInput =>
        Assert.IsType<T>(reading.Sound().Analyses[^1].Input);

    public static Provenance Provenance(this StudyReading reading) => reading.Sound().Analyses[^1].Provenance;

    /// <summary>Asserts that this is the study's only problem.</summary>
    public static void Refused(this StudyReading reading, string file, int? row, string column, string words)
    {
        var problem = Assert.Single(reading.Problems);
        Assert.Null(reading.Study);
        Assert.Equal((file, row, column), (problem.File, problem.Row, problem.Column));
        Assert.Contains(words, $"{problem.Message} {problem.Remedy}");
    }

    public static void Warns(this StudyReading reading, string words) =>
        Assert.Contains(reading.Provenance().Warnings, warning => warning.Message.Contains(words, StringComparison.Ordinal));
}
