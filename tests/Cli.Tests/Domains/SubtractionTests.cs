using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Runs;
using HivPipeline.Reporting;
using HivPipeline.Reporting.Report;

namespace HivPipeline.Cli.Tests.Domains;

/// <summary>
/// Each figure that is shown is a sum over some people. A cell's count can be found by adding and subtracting them just if its
/// own people are a linear combination of theirs.
/// </summary>
public class SubtractionTests
{
    private const int Surveys = 60, Fewest = 25;
    private const string Survey = "kind: survey, outcome: hiv, weight: wt, stratum: zone, area: district";

    [Theory]
    [InlineData("")]
    [InlineData(", by: sex")]
    [InlineData(", by: [sex, age]")]
    [InlineData(", by: [sex, age], indicators: {aware: {among: {hiv: 1}}, art: {among: {aware: 1}}}")]
    [InlineData(", by: age, indicators: {aware: , art: }")]
    public void No_small_cells_count_can_be_read_or_found_from_those_shown(string keys)
    {
        var (small, found, large, shownLarge) = (0, 0, 0, 0);
        for (var seed = 0; seed < Surveys; seed++)
        {
            var people = SyntheticSurvey.Draw(seed, people: 60 + 25 * seed);
            var run = SyntheticSurvey.Run(SyntheticSurvey.Csv(people), Survey + keys);
            var (all, shown) = (run.Analyses[0].ByDomain(), Shown(Withholding.Apply(run)));
            var primaryOnly = all.Where(row => row.Respondents >= Fewest).ToList();
            (large, shownLarge) = (large + primaryOnly.Count, shownLarge + shown.Count(row => row.Figures.Estimate is not null));

            foreach (var (indicator, next, asked) in Indicators(people))
            {
                // The respondents of the next step are this one's positives.
                Span Known(IEnumerable<IDomainEstimate> rows) => new(rows
                    .Where(row => (row.Domain.Indicator == indicator && row.Figures.Estimate is not null)
                        || row.Domain.Indicator == next)
                    .Select(row => Members(asked, row.Domain)));

                var (known, naive) = (Known(shown), Known(primaryOnly));
                foreach (var cell in all.Where(row => row.Domain.Indicator == indicator && row.Respondents is > 0 and < Fewest))
                {
                    Assert.False(known.Holds(Members(asked, cell.Domain)), $"Seed {seed}: {cell.Domain} can be found.");
                    (small, found) = (small + 1, found + (naive.Holds(Members(asked, cell.Domain)) ? 1 : 0));
                }
            }
        }

        // The search does find cells where only the small ones are withheld, and most large cells are still shown.
        Assert.InRange(found, 1, small);
        Assert.InRange((double)shownLarge / large, 0.7, 1);
    }

    [Fact]
    public void What_is_withheld_does_not_depend_on_anyones_result()
    {
        var people = SyntheticSurvey.Draw(seed: 3, people: 700);
        IEnumerable<Domain> ShownOf(IEnumerable<Person> sample) =>
            Shown(Withholding.Apply(SyntheticSurvey.Run(SyntheticSurvey.Csv(sample), Survey + ", by: [sex, age]")))
                .Where(row => row.Figures.Estimate is not null).Select(row => row.Domain);

        Assert.Equal(ShownOf(people), ShownOf(people.Select((p, i) => p with { Hiv = p.Hiv is null ? null : i % 50 == 0 })));
    }

    [Fact]
    public void Withholding_twice_is_withholding_once()
    {
        var csv = SyntheticSurvey.Csv(SyntheticSurvey.Draw(seed: 3, people: 700));
        var run = SyntheticSurvey.Run(csv, Survey + ", by: [sex, age], indicators: {aware: {among: {hiv: 1}}}");

        Assert.Equal(ReportPage.Of(run, null).ToString(), ReportPage.Of(Withholding.Apply(run), null).ToString());
    }

    /// <summary>Every row of both tables, since each is published.</summary>
    private static List<IDomainEstimate> Shown(RunResults run)
    {
        var (own, relative) = (run.Analyses[0].Estimates(), run.Analyses[0].RelativeDomains());
        return
        [
            .. own,
            .. run.Analyses[0].Result.Breakdown().Where(row => !own.Contains(row.Figures) || !row.Domain.Groups.IsEveryone)
                .Select(row => new Breakdown<IPrevalenceRow>(relative(row.Domain), row.Figures)),
        ];
    }

    /// <summary>
    /// One person stands for all who have the same labels. A reader knows which zones and districts meet, and is granted each
    /// one's count in every group, but not how a zone's people of one group divide between its districts.
    /// </summary>
    private static (string Indicator, string Next, List<Person> Asked)[] Indicators(List<Person> people)
    {
        var meeting = people.Select(p => (p.Zone, p.District)).ToHashSet();
        var joined = meeting.Where(pair => pair.District is not null).ToLookup(pair => pair.Zone, pair => pair.District);
        bool MayBeIn(string zone, Person other) => meeting.Contains((zone, other.District))
            && (other.District is not null || zone == other.Zone || joined[zone].Intersect(joined[other.Zone]).Any());

        List<Person> With(Func<Person, bool?> result) =>
        [
            .. people.Where(p => result(p) is not null).DistinctBy(p => (p.Zone, p.District, p.Sex, p.Age))
                .GroupBy(p => (p.Sex, p.Age))
                .SelectMany(same => from p in same from q in same where MayBeIn(p.Zone, q) select q with { Zone = p.Zone })
                .DistinctBy(p => (p.Zone, p.District, p.Sex, p.Age)),
        ];
        return [(null, "aware", With(p => p.Hiv)), ("aware", "art", With(p => p.Aware)), ("art", "none", With(p => p.Art))];
    }

    private static double[] Members(List<Person> people, Domain domain) => [.. people.Select(p => p.IsIn(domain) ? 1.0 : 0)];

    /// <summary>An orthonormal basis, by Gram and Schmidt.</summary>
    private sealed class Span
    {
        private readonly List<double[]> basis = [];

        public Span(IEnumerable<double[]> vectors)
        {
            foreach (var vector in vectors)
            {
                if (Reduce(vector) is > 1e-6 and var length) basis.Add(Array.ConvertAll(vector, x => x / length));
            }
        }

        public bool Holds(double[] vector) => Reduce(vector) <= 1e-6;

        private double Reduce(double[] vector)
        {
            foreach (var unit in basis)
            {
                var along = 0.0;
                for (var i = 0; i < unit.Length; i++)
                    along += unit[i] * vector[i];
                for (var i = 0; i < unit.Length; i++)
                    vector[i] -= along * unit[i];
            }

            return Math.Sqrt(vector.Sum(x => x * x));
        }
    }
}
