using System.Text;
using System.Text.Json;
using CsCheck;
using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Studies;

namespace HivPipeline.Studies.Tests;

public class StudyYamlTests
{
    private const string Clean = """
        study: côte
        round: "2016"
        analyses:
          adults:
            kind: survey
            data: raw/rows.csv
            outcome: hiv
            positive: ["01"]
            confidence: 0.9

        """;

    private static readonly (string, string) Rows = ("raw/rows.csv", "hiv\n01\n02\n02\n");

    private static string Whole(StudyReading reading) => JsonSerializer.Serialize(reading.Sound());

    [Theory]
    [InlineData("study:", "\uFEFFstudy:")]
    [InlineData("study:", "---\n# A comment.\nstudy:")]
    [InlineData("\n", "\r\n")]
    [InlineData("\"2016\"", "2016")]
    [InlineData("[\"01\"]", "01")]
    [InlineData("[\"01\"]", "\n      - 01")]
    [InlineData("outcome: hiv", "outcome: [hiv]")]
    [InlineData("outcome: hiv", "outcome: HIV  ")]
    [InlineData("kind: survey", "kind: Survey")]
    [InlineData("kind: survey", "<<: {kind: survey}")]
    [InlineData("raw/rows.csv", @"raw\rows.csv")]
    [InlineData("raw/rows.csv", @".\raw\rows.csv")]
    [InlineData("raw/rows.csv", "\"raw\\rows.csv\"")]
    [InlineData("raw/rows.csv", "\"raw\\\\rows.csv\"")]
    [InlineData("0.9", "90%")]
    [InlineData("0.9", "9/10")]
    public void A_study_as_people_type_it_reads_as_the_clean_one(string clean, string typed) =>
        Assert.Equal(Whole(TypedStudy.Read(Clean, Rows)), Whole(TypedStudy.Read(Clean.Replace(clean, typed), Rows)));

    [Theory]
    [InlineData("utf-16")]
    [InlineData("iso-8859-1")]
    public void A_study_saved_by_Notepad_reads_as_the_clean_one(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        Assert.Equal(
            Whole(TypedStudy.Read(Clean, Rows)),
            Whole(TypedStudy.Read([.. encoding.Preamble, .. encoding.GetBytes(Clean)], Rows)));
    }

    [Theory]
    [InlineData("2016.10")]
    [InlineData("007")]
    [InlineData("no")]
    public void A_round_keeps_its_spelling(string round) =>
        Assert.Equal(round, TypedStudy.Read(Clean.Replace("\"2016\"", round), Rows).Sound().Round);

    [Theory]
    [InlineData("    outcome: hiv", "    outcom: hiv", 7, "outcom", "Did you mean 'outcome'?")]
    [InlineData("    outcome: hiv", "    outcome: hiv\n    outcome: tb", 8, "outcome", "already given on line 7")]
    [InlineData("    outcome: hiv", "\toutcome: hiv", 7, null, "Indent with spaces")]
    [InlineData("    outcome: hiv", "    outcome: [hiv, tb]", 7, "outcome", "takes one value")]
    [InlineData("kind: survey", "kind: surveys", 5, "kind", "Did you mean 'survey'?")]
    [InlineData("0.9", "0,9", 9, "confidence", "decimal point")]
    [InlineData("0.9", "90", 9, "confidence", "out of range")]
    [InlineData("round: \"2016\"", "round: 1\nseed: 1.5", 3, "seed", "whole number")]
    [InlineData("round: \"2016\"\n", "", 1, "round", "`round` is missing")]
    [InlineData("adults:", "../adults:", 4, "../adults", "cannot name an output folder")]
    [InlineData("adults:", "/tmp:", 4, "/tmp", "cannot name an output folder")]
    [InlineData("adults:", "run.json:", 4, "run.json", "cannot name an output folder")]
    [InlineData("adults:", "NUL:", 4, "NUL", "cannot name an output folder")]
    [InlineData("0.9\n", "0.9\n---\nstudy: next", 10, null, "second YAML document")]
    [InlineData("analyses:", "schedule: 0 2 30 2 *\nanalyses:", 3, "cron", "ever comes round")]
    [InlineData(
        "analyses:", "schedule: {cron: 0 2 * * *, time_zone: Africa/Blantire}\nanalyses:", 3, "time_zone", "Africa/Blantyre'?")]
    public void A_fault_is_given_with_its_line(string clean, string typed, int line, string? key, string words) =>
        TypedStudy.Read(Clean.Replace(clean, typed), Rows).Refused("study.yaml", line, key, words);

    [Fact]
    public void Aliases_that_multiply_are_refused_by_a_named_limit()
    {
        var levels = Enumerable.Range(1, 12)
            .Select(i => $"a{i}: &a{i} [{string.Join(", ", Enumerable.Repeat($"*a{i - 1}", 9))}]");
        TypedStudy.Read(string.Join('\n', levels.Prepend("a0: &a0 x")))
            .Refused("study.yaml", 7, null, "200,000 values in a study file");
    }

    [Fact]
    public void Deep_nesting_is_refused_by_a_named_limit() =>
        TypedStudy.Read("study: " + new string('[', 100_000)).Refused("study.yaml", 1, null, "32 levels of nesting");

    [Fact]
    public void A_tick_falls_at_the_hour_of_its_own_time_zone()
    {
        var study = TypedStudy.Read(Clean + "schedule: {cron: 0 2 * * *, time_zone: Africa/Blantyre}", Rows).Sound();

        // Malawi is two hours ahead of UTC all year.
        var noon = new DateTimeOffset(2026, 7, 1, 12, 0, 0, TimeSpan.Zero);
        Assert.Equal(noon.AddHours(12), study.Schedule.NextAfter(noon));
    }

    [Fact]
    public void The_thresholds_of_the_report_are_study_keys()
    {
        Assert.Equal(new Disclosure(25, 50), TypedStudy.Read(Clean, Rows).Sound().Disclosure);
        Assert.Equal(
            new Disclosure(10, 30), TypedStudy.Read(Clean + "withhold_below: 10\nflag_below: 30", Rows).Sound().Disclosure);
    }

    [Fact]
    public void A_damaged_study_gives_a_study_or_a_problem()
    {
        var edit = Gen.Select(
            Gen.Int[0, Clean.Length - 1], Gen.Int[0, 12], Gen.String[Gen.Char[":-[]{},&*!|>'\"#%@?\\\t\n \0x1"], 0, 4]);
        static string Apply(string text, (int At, int Cut, string Put) edit) =>
            text[..Math.Min(edit.At, text.Length)] + edit.Put + text[Math.Min(edit.At + edit.Cut, text.Length)..];

        edit.Array[1, 3].Select(edits => edits.Aggregate(Clean, Apply)).Check(
            text =>
            {
                var reading = TypedStudy.Read(text, Rows);
                Assert.NotEqual(reading.Study?.Analyses[0].Input is SurveyInput, reading.Problems.Count > 0);
            },
            3000);
    }
}
