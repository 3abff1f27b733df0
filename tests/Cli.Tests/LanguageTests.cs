using System.IO.Compression;
using System.Net;
using System.Text.RegularExpressions;
using HivPipeline.Cli.Tests.Support;
using HivPipeline.Contracts.Languages;
using HivPipeline.Formats;
using HivPipeline.Studies;

namespace HivPipeline.Cli.Tests;

public class LanguageTests
{
    [Fact]
    public void Every_problem_and_warning_of_the_faulty_cases_is_told_without_English()
    {
        var readings = Directory.GetDirectories(Repository.PathOf("tests/Cli.Tests/Cases"))
            .Where(folder => !File.Exists(Path.Combine(folder, "expected.csv")))
            .Select(folder => StudyReader.Read(new FolderFiles(folder), StudyReader.FileName)).ToList();
        var problems = readings.SelectMany(reading => reading.Problems).ToList();
        var warnings = readings.SelectMany(each => each.Study?.Analyses ?? []).SelectMany(each => each.Provenance.Warnings);

        var told = Language.All.Skip(1).SelectMany(language => problems
            .SelectMany(problem => new[] { problem.Message, problem.Remedy }).Select(language.Retell)
            .Concat(warnings.SelectMany(warning => new[] { warning.Finding, warning.Advice }).Select(language.Retell)));

        Assert.NotEmpty(problems);
        Assert.All(told, text => Assert.False(HasEnglish(text), text));
    }

    [Fact]
    public async Task The_report_and_the_workbook_change_with_the_language_and_the_tables_do_not()
    {
        using var tool = new Tool();
        tool.Folder.Write("people.csv", "area,outcome\n" + string.Concat(Enumerable.Range(0, 2000).Select(
            i => i < 1000 ? $"Norte,{(i < 250 ? 1 : 0)}\n" : "Sul,0\n")));
        tool.Folder.Write(
            "study.yaml", "study: s\nround: '2024'\nlanguage: fr\nanalyses:\n  a: {kind: survey, data: people.csv}");

        await tool.Output("run", ".", "--out", "fr");
        await tool.Output("run", ".", "--out", "pt", "--language", "pt");

        string Words(string language) =>
            WebUtility.HtmlDecode(Regex.Replace(tool.Read($"{language}/report.html"), "(?s)<style.*?</style>|<[^>]*>", "\n"));
        Assert.Contains("12,5\u202f%", Words("fr"));
        Assert.Contains("2\u202f000 répondants", Words("fr"));
        Assert.Contains("Aucun positif", Words("fr"));
        Assert.Contains("modèle de langage", Words("fr"));
        Assert.Contains("2\u00a0000 inquiridos", Words("pt"));
        Assert.DoesNotContain($"{Words("fr")}\n{Words("pt")}".Split('\n'), HasEnglish);
        Assert.Contains("No positives", tool.Read("fr/a/estimates.csv"));
        Assert.Equal(tool.Read("fr/a/estimates.csv"), tool.Read("pt/a/estimates.csv"));
        using var workbook = ZipFile.OpenRead(tool.Folder.PathOf("pt/results.xlsx"));
        var sheets = string.Concat(workbook.Entries.Select(entry => new StreamReader(entry.Open()).ReadToEnd()));
        Assert.Contains("O limite inferior do seu intervalo.", sheets);
        Assert.Contains("Nenhum positivo", sheets);
    }

    /// <summary>Outside the user's values and the study's keys.</summary>
    private static bool HasEnglish(string text) => Regex.IsMatch(
        Regex.Replace(text, @"(?<!\w)'[^']*'|`[^`]*`", ""), @"\b(the|is|are|of|and|has|with|which|not|it|rows?)\b(?![.]\w)");
}
