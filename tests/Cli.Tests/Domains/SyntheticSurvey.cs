using System.Globalization;
using System.Text;
using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Runs;
using HivPipeline.Formats;
using HivPipeline.RrEstimator;
using HivPipeline.SaeModeler.Surveys;
using HivPipeline.Studies;

namespace HivPipeline.Cli.Tests.Domains;

/// <summary>A null label or result is an empty cell.</summary>
internal sealed record Person(
    string Zone, int Cluster, string District, string Sex, string Age, double Weight, bool? Hiv, bool? Aware, bool? Art)
{
    public string this[string column] => column switch { "sex" => Sex, "age" => Age, "district" => District, _ => Zone };

    public bool IsIn(Domain domain) =>
        (domain.Level == Level.Total || domain.Id == (domain.Level == Level.Area ? District : Zone))
        && domain.Groups.Chosen.All(each => this[each.Column] == each.Level);
}

/// <summary>Small random surveys, uneven enough to have tiny, empty and unlabelled cells.</summary>
internal static class SyntheticSurvey
{
    public static List<Person> Draw(int seed, int people, double prevalence = 0.35)
    {
        var random = new Random(seed);
        var (districts, nesting, gaps) = (random.Next(2, 7), random.Next(3), random.Next(2) * 0.02);
        int Skewed(int levels) => (int)(levels * Math.Pow(random.NextDouble(), 1.7));
        string Sometimes(string label) => random.NextDouble() < gaps ? null : label;
        return [.. Enumerable.Range(0, people).Select(_ =>
        {
            var (district, cluster) = (Skewed(districts), random.Next(4));

            // Districts lie within zones, or zones within districts, or they cross.
            var zone = nesting switch { 0 => $"z{district / 2}", 1 => $"z{district}{cluster % 2}", _ => $"z{cluster % 2}" };
            var hiv = random.NextDouble() < prevalence * (0.4 + 0.4 * cluster);
            bool? aware = hiv ? random.NextDouble() < 0.8 : null;
            return new Person(
                zone, 10 * district + cluster, Sometimes($"d{district}"), Sometimes(Skewed(2) == 0 ? "F" : "M"),
                Sometimes($"{5 + 10 * Skewed(3)}+"), Math.Round(1 + 3 * random.NextDouble(), 3),
                random.NextDouble() < gaps && !hiv ? null : hiv, aware, aware == true ? random.NextDouble() < 0.85 : null);
        })];
    }

    public static string Csv(IEnumerable<Person> people)
    {
        static string Code(bool? result) => result switch { true => "1", false => "0", null => "" };
        return "zone,ea,district,sex,age,wt,size,hiv,aware,art\n" + string.Concat(people.Select(p => string.Create(
            CultureInfo.InvariantCulture,
            $"{p.Zone},{p.Cluster},{p.District},{p.Sex},{p.Age},{p.Weight},{5000 * (p.Zone[^1] - '0' + 1)},{Code(p.Hiv)},"
            + $"{Code(p.Aware)},{Code(p.Art)}\n")));
    }

    /// <summary>Reads and computes a study of one survey or RR analysis, a, with no database.</summary>
    public static RunResults Run(string csv, string keys, string round = "2024")
    {
        var study = $"study: s\nround: {round}\nanalyses:\n  a: {{data: data.csv, {keys}}}\n";
        var files = new Dictionary<string, byte[]>
        {
            ["study.yaml"] = Encoding.UTF8.GetBytes(study),
            ["data.csv"] = Encoding.UTF8.GetBytes(csv),
        };
        var reading = StudyReader.Read(new SubmittedFiles(files), "study.yaml");
        Assert.Empty(reading.Problems);
        var read = reading.Study.Analyses[0];
        var result = read.Input is RrInput rr ? RrAnalysis.Compute(rr) : SurveyAnalysis.Compute((SurveyInput)read.Input);
        return new RunResults(
            "run", "s", round, 1, "0", null, RunState.Succeeded, DateTimeOffset.UnixEpoch, null, reading.Study.Disclosure,
            [new("a", read.Kind, AnalysisState.Succeeded, null, [], read.Provenance, null, result, "hash", null)]);
    }
}
