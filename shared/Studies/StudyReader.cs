using HivPipeline.Contracts.Languages;
using HivPipeline.Contracts.Studies;
using HivPipeline.Formats;
using HivPipeline.Studies.Analyses;
using HivPipeline.Studies.Tables;

namespace HivPipeline.Studies;

/// <param name="Study">Null if there is any problem.</param>
internal sealed record StudyReading(CheckedStudy? Study, IReadOnlyList<Problem> Problems);

/// <summary>What a scheduler needs of a study, which is known even while its data are bad.</summary>
internal sealed record StudyHeading(string? Study, Schedule? Schedule, IReadOnlyList<Problem> Problems);

/// <summary>Reads a study and its files, and finds every problem that it can before giving up.</summary>
internal static class StudyReader
{
    public const string FileName = "study.yaml";

    private const int LongestName = 100;

    // Beyond 2^53, JSON readers round a whole number, and run.json would misreport the seed.
    private const double LargestSeed = (1L << 53) - 1;

    public static IReadOnlyList<StudyKey> TopKeys { get; } =
    [
        new("study", KeyType.Text, "The name of the series, whose rounds are stored and compared together.") { Required = true },
        new("round", KeyType.Text, "The name of this round, such as 2016.") { Required = true },
        new("period", KeyType.Number, "The year of the round, such as 2015.8. By default round, where that is a number.")
            { Least = 0, Most = 9999 },
        new("seed", KeyType.WholeNumber, "The same seed gives the same results.")
        {
            Default = "1",
            Least = 0,
            Most = LargestSeed,
        },
        new(
            "schedule",
            KeyType.TextOrMap,
            "When a server runs the study again: {cron: \"0 2 * * *\", time_zone: Africa/Blantyre}.")
            { Parts = ScheduleReader.ScheduleKeys },
        new("withhold_below", KeyType.WholeNumber, "The report withholds direct estimates from fewer respondents than this.")
            { Default = "25", Least = 0, Most = int.MaxValue },
        new("flag_below", KeyType.WholeNumber, "The report flags direct estimates from fewer respondents than this.")
            { Default = "50", Least = 0, Most = int.MaxValue },
        new("language", KeyType.Text, "The language of the report and the workbook: en, fr or pt.")
        { Choices = [.. Language.All.Select(language => language.Code)] },
        TableKeys.Tables,
        new("analyses", KeyType.Map, "Each analysis under its id, which also names its output folder.") { Required = true },
    ];

    public static bool IsYaml(string path) => StudyPath.IsYaml(path);

    public static StudyReading Read(IStudyFiles files, string studyFile)
    {
        var problems = new Problems();
        return Parse(files, studyFile, problems) is { } root
            ? Read(root, files, studyFile, problems)
            : new(null, problems.ToList());
    }

    /// <summary>Reads a study that was given as flags.</summary>
    public static StudyReading Read(MapNode root, IStudyFiles files) => Read(root, files, Keys.CommandLine, new Problems());

    /// <summary>Opens no data file.</summary>
    public static StudyHeading ReadHeading(IStudyFiles files, string studyFile)
    {
        var problems = new Problems();
        if (Parse(files, studyFile, problems) is not { } root) return new(null, null, problems.ToList());
        var keys = new Keys(root, TopKeys, studyFile, problems);
        var (name, schedule) = (Name(keys, "study"), ScheduleReader.Read(keys));
        return new(keys.Refused.Contains("study") ? null : name, schedule, problems.ToList());
    }

    /// <summary>The paths of the files that a study names, whether or not they exist, without the study's own.</summary>
    public static IReadOnlyList<string> FilesNamed(IStudyFiles files, string studyFile)
    {
        var problems = new Problems();
        if (Parse(files, studyFile, problems) is not { } root) return [];
        var keys = new Keys(root, TopKeys, studyFile, problems);
        var tables = new StudyTables(files, keys, problems);
        var typed = AnalysisSections.Of(keys, problems).SelectMany(section => section.Keys.Files());
        return [.. typed.Concat(tables.Sources).Where(name => !tables.Makes(name)).SelectMany(files.WithSidecars).Distinct()];
    }

    /// <summary>A study's tables, which need no analysis yet. Null after a problem.</summary>
    public static StudyTables? ReadTables(IStudyFiles files, string studyFile, Problems problems)
    {
        if (Parse(files, studyFile, problems) is not { } root) return null;
        var section = root with { Entries = [.. root.Entries.Where(entry => entry.Key == TableKeys.Tables.Name)] };
        var tables = new StudyTables(files, new Keys(section, [TableKeys.Tables], studyFile, problems), problems);
        return problems.Any ? null : tables;
    }

    private static MapNode? Parse(IStudyFiles files, string studyFile, Problems problems)
    {
        if (files.ReadText(studyFile, Limits.StudyBytes, problems) is not { } text) return null;
        var root = StudyYaml.Parse(text, studyFile, problems);
        if (root is not (null or MapNode))
        {
            problems.Add(
                studyFile,
                root.Line,
                null,
                "This is not a study.",
                "Give it `study`, `round` and `analyses`; `hivpipe init` writes an example.");
        }
        return root as MapNode;
    }

    private static StudyReading Read(MapNode root, IStudyFiles files, string studyFile, Problems problems)
    {
        var keys = new Keys(root, TopKeys, studyFile, problems);
        var (study, round) = (Name(keys, "study"), Name(keys, "round"));
        var seed = (long)keys.Number("seed").GetValueOrDefault();
        var schedule = ScheduleReader.Read(keys);
        var disclosure = new Disclosure(
            (int)keys.Number("withhold_below").GetValueOrDefault(), (int)keys.Number("flag_below").GetValueOrDefault());
        var tables = new StudyTables(files, keys, problems);
        var period = keys.Number("period") ?? YearIn(round);
        var language = keys.Text("language");
        var analyses = ReadAnalyses(AnalysisSections.Of(keys, problems), tables, seed, period, problems)
            .ConvertAll(analysis => analysis with { Provenance = analysis.Provenance with { Language = language } });
        return new(problems.Any ? null : new CheckedStudy(study, round, seed, schedule, disclosure, analyses), problems.ToList());
    }

    // A study's numbers may be fractions, but the round 2015/16 is not 125.9.
    private static double? YearIn(string round) =>
        round.All(c => char.IsAsciiDigit(c) || c == '.') ? StudyKey.ParseNumber(round) : null;

    private static string Name(Keys keys, string key)
    {
        var name = Spelling.Clean(keys.Text(key) ?? "");
        if (name.Length > LongestName || name.Any(char.IsControl))
            keys.Refuse(key, $"{Spelling.Quote(name)} cannot be a name.", $"Use one line of at most {LongestName} characters.");
        return name;
    }

    private static List<CheckedAnalysis> ReadAnalyses(
        IReadOnlyList<AnalysisSection> sections, StudyTables tables, long seed, double? period, Problems problems)
    {
        Dictionary<string, AnalysisReading> readings = [];
        foreach (var section in sections)
            readings[section.Id] = new AnalysisReading(section, tables, seed, readings) { StudyPeriod = period };

        var done = ReadingOrder.Of(readings).ToDictionary(reading => reading.Id, reading => reading.Finish());
        foreach (var section in sections)
            problems.AddProblemsOf(section.Problems);
        return [.. sections.Select(section => done.GetValueOrDefault(section.Id)).OfType<CheckedAnalysis>()];
    }
}
