using System.Globalization;
using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Results;
using HivPipeline.Domains;
using HivPipeline.Statistics.Survey;
using static HivPipeline.Studies.Tests.TypedStudy;

namespace HivPipeline.Studies.Tests.Analyses;

public class ReplicateTests
{
    private const int Strata = 12;
    private const string Replicates = "weight: w, replicate_weights: r*, area: district, ";
    private const string Jackknife = Replicates + "replication: jk2";
    private const string Small = "outcome,w,r1,r2\n1,10,0,20\n0,10,20,0\n";

    private static readonly Person[] People = Draw();

    [Theory]
    [InlineData("jk2")]
    [InlineData("brr")]
    [InlineData("fay(0.7)")]
    public void The_clusters_are_recovered_from_calibrated_weights(string method)
    {
        var estimates = Estimates(Analysis("survey", $"{Replicates}replication: {method}", File(method)));

        Assert.Equal(2 * Strata, estimates[Domain.Total].Clusters);
        Assert.Equal(
            People.Where(p => p.District == "D0").DistinctBy(p => p.Cluster).Count(), estimates[Domain.Area("D0")].Clusters);
    }

    [Fact]
    public void Intervals_are_close_to_those_of_the_design_behind_the_weights()
    {
        var replicated = Estimates(Analysis("survey", Jackknife, File()));
        var known = Estimates(Analysis("survey", "weight: w, stratum: zone, cluster: ea, area: district", File()));

        Assert.All(replicated, each => Assert.InRange(
            (each.Value.Upper - each.Value.Lower).Value / (known[each.Key].Upper - known[each.Key].Lower).Value, 0.9, 1.2));
    }

    [Fact]
    public void The_same_people_get_the_same_figures_through_where_and_by()
    {
        var filtered = Estimates(Analysis("survey", $"{Jackknife}, where: {{sex: F}}", File()))[Domain.Area("D1")];
        var input = Analysis("survey", $"{Jackknife}, by: sex", File()).Input<SurveyInput>();

        var grouped = Breakdown(input.Frame, input.Breakdown, input.Indicators())
            .Single(row => row.Domain.Id == "D1" && row.Domain.Groups.Levels.Single().Level == "F").Row;
        Assert.Equal(filtered.Se.Value, grouped.Se.Value, 1e-14);
        Assert.Equal(filtered.Upper.Value, grouped.Upper.Value, 1e-14);
    }

    [Fact]
    public void The_order_of_the_rows_changes_no_digit()
    {
        var lines = File().Split('\n');

        Assert.Equal(
            Estimates(Analysis("survey", Jackknife, File())),
            Estimates(Analysis("survey", Jackknife, string.Join('\n', lines.Skip(1).Reverse().Prepend(lines[0])))));
    }

    [Theory]
    [InlineData(",", ".")]
    [InlineData(";", ".")]
    [InlineData(";", ",")]
    public void Randomized_answers_get_the_variance_of_their_unmasked_means(string delimiter, string mark)
    {
        static double Mean(Func<Person, double> weight) =>
            People.Sum(p => weight(p) * ((p.Positive ? 1 : 0) - 0.1) / 0.8) / People.Sum(weight);
        var variance = Enumerable.Range(0, Strata).Sum(r => Math.Pow(Mean(p => Weight(p, r, "jk2")) - Mean(p => p.Weight), 2));
        var file = File().Replace(",", delimiter).Replace(".", mark);

        var input = Analysis("rr", $"{Jackknife}, answer: outcome, design: forced, p_yes: 0.1, p_no: 0.1", file).Input<RrInput>();

        var domains = new SurveyDomains(input.Frame, null, input.Indicators(input.Unmask().Answers), 0.95, default);
        Assert.Equal(Math.Sqrt(variance), domains.Own.First().Estimate.Se.Value, 1e-12);
    }

    [Fact]
    public void No_respondents_own_replicate_weights_are_stored() => Assert.Equal(
        Strata * People.DistinctBy(p => (p.District, p.Positive)).Count(),
        Analysis("survey", Jackknife, File()).Input<SurveyInput>().Frame.Replicates.Sums.Length);

    [Theory]
    [InlineData("jk2", "brr")]
    [InlineData("brr", "jk1")]
    [InlineData("fay(0.7)", "brr")]
    public void Weights_that_do_not_fit_the_stated_method_are_warned_of(string made, string stated) =>
        Analysis("survey", $"{Replicates}replication: {stated}", File(made)).Warns($"do not look like {stated}");

    [Theory]
    [InlineData("replicate_weights: r*, replication: jk2", Small, "`weight`")]
    [InlineData("weight: w, replicate_weights: r*", Small, "Set `replication`")]
    [InlineData("weight: w, replication: jk2", Small, "`replicate_weights` is not")]
    [InlineData("weight: w, replicate_weights: r*, replication: fay(1)", Small, "not a known value")]
    [InlineData("weight: w, replicate_weights: x*, replication: jk2", Small, "No column has a name like")]
    [InlineData("weight: w, replicate_weights: r1, replication: jk2", Small, "two replicates")]
    [InlineData("weight: w, replicate_weights: r*, replication: jk2, fpc: w", Small, "Remove `fpc`")]
    [InlineData("weight: w, replicate_weights: r*, replicate_scales: s.csv", Small, "3 multipliers for 2")]
    [InlineData("weight: w, replicate_weights: r*, replication: jk2", "outcome,w,r1,r2\n1,90,0,2\n0,90,2,0\n", "factors")]
    [InlineData("weight: w, replicate_weights: r*, replication: jk2", Small + "1,5,,\n0,5,,\n", "in every replicate")]
    [InlineData("weight: w, replicate_weights: r*, replication: jk2", Small + "1,5,x,5\n", "not a number")]
    [InlineData("weight: w, fpc: r2", "outcome,w,r2\n1,10,0.1\n0,10,0.1\n", "not a fraction")]
    public void A_faulty_design_is_refused_once(string keys, string data, string words)
    {
        var problem = Assert.Single(Analysis("survey", keys, data, ("s.csv", "m\n1\n1\n1\n")).Problems);

        Assert.Contains(words, $"{problem.Message} {problem.Remedy}");
    }

    [Fact]
    public void A_list_of_multipliers_needs_no_header() => Assert.Equal(
        [0.5, 0.25],
        Analysis("survey", "weight: w, replicate_weights: r*, replicate_scales: s.csv", Small, ("s.csv", "0.5\n0.25\n"))
            .Input<SurveyInput>().Frame.Replicates.Scales);

    [Fact]
    public void A_column_called_fpc_is_used_only_when_named()
    {
        // Four of eight: the variance of a simple random sample, p(1 − p)/(n − 1), is halved.
        const string Data = "outcome,fpc\n1,8\n0,8\n0,8\n0,8\n";

        Assert.Equal(0.25, Estimates(Analysis("survey", "", Data))[Domain.Total].Se.Value, 1e-15);
        Assert.Equal(0.25 / Math.Sqrt(2), Estimates(Analysis("survey", "fpc: fpc", Data))[Domain.Total].Se.Value, 1e-15);
    }

    private static Dictionary<Domain, DomainEstimate> Estimates(StudyReading reading)
    {
        var input = reading.Input<SurveyInput>();
        return new SurveyDomains(input.Frame, null, input.Indicators(), 0.95, default).Own.ToDictionary();
    }

    private static IEnumerable<Breakdown<SurveyEstimateRow>> Breakdown(
        SurveyFrame frame, BreakdownPlan plan, IEnumerable<IndicatorAnswers> indicators) =>
        new SurveyDomains(frame, plan, indicators, 0.95, default)
            .Tables((domain, d) => new SurveyEstimateRow(
                domain.Level, d.Id, d.N, d.Estimate, d.Se, d.Lower, d.Upper, d.Deff, d.Clusters, d.NKish, d.Note))
            .SelectMany(table => table.Rows).OfType<Breakdown<SurveyEstimateRow>>();

    private static Person[] Draw()
    {
        var random = new Random(11);
        return
        [
            .. from cluster in Enumerable.Range(0, 2 * Strata)
               let prevalence = 0.1 + (0.3 * random.NextDouble())
               from line in Enumerable.Range(0, 30)
               select new Person(
                   cluster, $"D{cluster / 8}", line % 2 == 0, random.NextDouble() < prevalence, 100 + random.Next(200)),
        ];
    }

    /// <summary>Half-samples follow the squares modulo 11, after Paley. Each sex is then calibrated by up to 3%.</summary>
    private static double Weight(Person person, int r, string method)
    {
        var (stratum, first) = (person.Cluster / 2, person.Cluster % 2 == 0);
        var up = r == 11 || stratum == 11 ? r % 2 == 0 : (stratum - r + 11) % 11 is 0 or 1 or 3 or 4 or 5 or 9;
        var factor = method == "jk2" ? (stratum != r ? 1 : first ? 0 : 2)
            : 1 + ((up == first ? 1 : -1) * (method == "brr" ? 1 : 0.3));
        return Math.Round(person.Weight * factor * (1 + ((person.Woman ? 0.03 : -0.02) * Math.Sin(r))), 4);
    }

    private static string File(string method = "jk2") => string.Join('\n', People
        .Select(p => $"{p.Cluster / 2},{p.Cluster},{p.District},{(p.Woman ? 'F' : 'M')},{(p.Positive ? 1 : 0)},{p.Weight},"
            + string.Join(',', Enumerable.Range(0, Strata).Select(r =>
                Weight(p, r, method).ToString(CultureInfo.InvariantCulture))))
        .Prepend("zone,ea,district,sex,outcome,w," + string.Join(',', Enumerable.Range(1, Strata).Select(r => $"r{r}"))));

    private sealed record Person(int Cluster, string District, bool Woman, bool Positive, int Weight);
}
