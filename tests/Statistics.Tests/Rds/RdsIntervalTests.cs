using CsCheck;
using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.Rds;

namespace HivPipeline.Statistics.Tests.Rds;

public class RdsIntervalTests
{
    private const double Z = 1.959963984540054;

    private static readonly RdsIntervalSettings Usual = new(0.95, 200);

    [Fact]
    public void The_tree_variance_equals_its_sum_over_a_table_of_distances() =>
        Recruit.Samples(50).Select(Gen.Int[0, 3]).Check(each =>
        {
            var (rows, outside) = each;
            bool IsIn(Recruit row) => outside == 0 || row.Id % 3 != outside - 1;
            var result = Group(Recruit.SampleOf(rows), rows, IsIn, RdsEstimator.RdsII);
            var people = rows.Where(row => IsIn(row) && row.Positive is not null).ToArray();
            if (people.DistinctBy(row => row.Positive).Count() == 2)
                Assert.Equal(1, result.Se.Value / PairByPair(rows, people), 1e-9);
        });

    // Of 150 people of degree 10, one more with 500 is positive: rds-ii is 0.013%, and Kish's size 150.04.
    [Theory]
    [InlineData(RdsEstimator.RdsII, RdsIntervalMethod.Tree)]
    [InlineData(RdsEstimator.RdsII, RdsIntervalMethod.Bootstrap)]
    [InlineData(RdsEstimator.RdsII, RdsIntervalMethod.Baraff)]
    [InlineData(RdsEstimator.GileSS, RdsIntervalMethod.Tree)]
    [InlineData(RdsEstimator.GileSS, RdsIntervalMethod.Bootstrap)]
    [InlineData(RdsEstimator.RdsI, RdsIntervalMethod.Tree)]
    [InlineData(RdsEstimator.Hcg, RdsIntervalMethod.Tree)]
    public void One_well_connected_person_rules_out_no_more_than_their_absence(RdsEstimator estimator, RdsIntervalMethod method)
    {
        RdsEstimate With(bool odd) => Recruit.SampleOf(Tree(151, id => id == 20 == odd, id => id == 20 ? 500 : 10), 1e12)
            .EstimateWith(method, estimator, resamples: 200);

        Assert.InRange(With(true).Upper.Value, Z * Z / (150.05 + Z * Z), 1);
        Assert.InRange(With(false).Lower.Value, 0, 150.05 / (150.05 + Z * Z));
    }

    [Fact]
    public void A_census_is_not_certain_of_those_who_gave_no_result()
    {
        var result = Recruit.SampleOf(Tree(100, id => id < 50 ? id % 3 == 0 : null), 100)
            .Estimate(RdsEstimator.GileSS, cancellation: TestContext.Current.CancellationToken);

        // At least as wide as for a simple random half of 100: 2·z·√(0.34 × 0.66 / 50 × 0.5) = 0.186.
        Assert.InRange((result.Upper - result.Lower).Value, 0.18, 1);
    }

    [Theory]
    [InlineData(RdsIntervalMethod.Tree)]
    [InlineData(RdsIntervalMethod.Bootstrap)]
    public void A_total_does_not_take_a_site_without_positives_as_certain(RdsIntervalMethod method)
    {
        RdsEstimate Site(Recruit[] rows) => Recruit.SampleOf(rows).EstimateWith(method, resamples: 200);
        RdsEstimate small = Site(Tree(12, _ => false)), large = Site(Tree(400, id => id % 5 < 2));
        var total = RdsTotal.Of([("a", 9000, small), ("b", 1000, large)], Usual with { Method = method });

        Assert.Equal(0.04 + double.Hypot(0.9 * small.Upper.Value, 0.1 * (large.Upper.Value - 0.4)), total.Upper.Value, 1e-12);
        Assert.InRange(total.Upper.Value, 0.9 * Z * Z / (12 + Z * Z), 1);
    }

    [Fact]
    public void A_total_weighs_each_site_by_its_people_in_the_group()
    {
        // Half of the first site's 1,000 people are in the group, and a tenth of the second's 3,000.
        Recruit[] all = Tree(100, _ => true), none = Tree(100, _ => false);
        var total = RdsTotal.Of(
            [
                ("a", 1000, Group(Recruit.SampleOf(all), all, row => row.Id % 2 == 0, RdsEstimator.RdsII)),
                ("b", 3000, Group(Recruit.SampleOf(none), none, row => row.Id % 10 == 0, RdsEstimator.RdsII)),
                ("c", 9000, Group(Recruit.SampleOf(none), none, _ => false, RdsEstimator.RdsII)),
            ],
            Usual);

        Assert.Equal(500 / 800.0, total.Estimate.Value, 1e-12);
        Assert.DoesNotContain("'c'", total.Note ?? "", StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(RdsEstimator.RdsI)]
    [InlineData(RdsEstimator.Hcg)]
    public void Estimators_built_on_recruitments_give_no_value_for_a_group(RdsEstimator estimator)
    {
        var rows = Tree(100, id => id % 3 == 0);
        var result = Group(Recruit.SampleOf(rows), rows, row => row.Id < 60, estimator);

        Assert.Equal((60, null), (result.N, result.Estimate));
        Assert.Contains("no value for a group", result.Note, StringComparison.Ordinal);
    }

    // Two seeds with equal weights and no recruits: a resample is 0, 1/2 or 1 with chances 1/4, 1/2 and 1/4.
    [Fact]
    public void Baraffs_bootstrap_redraws_the_seeds()
    {
        var result = new RdsSample([-1, -1], [3, 3], [true, false])
            .EstimateWith(RdsIntervalMethod.Baraff, resamples: 20_000, cancellation: TestContext.Current.CancellationToken);

        Assert.Equal((0, 1), (result.Lower, result.Upper));
        Assert.Equal(Math.Sqrt(1 / 8.0), result.Se.Value, 0.005);
    }

    [Fact]
    public void Baraffs_bootstrap_of_one_unbranched_chain_falls_back_on_the_sample_size()
    {
        var result = Recruit.SampleOf([.. Enumerable.Range(0, 100).Select(id => new Recruit(id, id - 1, 5, id % 2 == 0))])
            .EstimateWith(RdsIntervalMethod.Baraff, cancellation: TestContext.Current.CancellationToken);

        // R: prop.test(50, 100, correct = FALSE).
        Assert.Equal(0.4038315, result.Lower.Value, 1e-7);
        Assert.NotNull(result.Note);
    }

    // T is 2, 1, 1, 0, and so 3, 2, 2, 1. The recruits' mean degrees are 4 and 10: (2/5 × 4) / (2/5 × 4 + 2/3 × 10).
    [Fact]
    public void Hcg_leaves_out_the_seeds_degrees_and_fills_an_empty_count()
    {
        var sample = new RdsSample([-1, 0, 1, 2, 3], [99, 4, 4, 10, 4], [false, false, false, true, false]);
        var result = sample.Estimate(RdsEstimator.Hcg, cancellation: TestContext.Current.CancellationToken);

        Assert.Equal(1.6 / (1.6 + 20 / 3.0), result.Estimate.Value, 1e-12);
    }

    private static Recruit[] Tree(int people, Func<int, bool?> positive, Func<int, double>? degree = null) =>
        [.. Enumerable.Range(0, people).Select(id => new Recruit(id, id / 2 - 1, degree?.Invoke(id) ?? 10, positive(id)))];

    private static RdsEstimate Group(RdsSample site, Recruit[] rows, Func<Recruit, bool> isIn, RdsEstimator estimator)
    {
        sbyte Code(Recruit row) => !isIn(row) ? RdsDomain.Outside : (sbyte)(row.Positive is { } y ? y ? 1 : 0 : -1);
        return new RdsDomain(site, Array.ConvertAll(rows, Code), isEveryone: false)
            .Estimate(estimator, Usual, new RandomStream(1), CancellationToken.None);
    }

    /// <summary>The formula of docs/methods/rds.md, term by term.</summary>
    private static double PairByPair(Recruit[] rows, Recruit[] people)
    {
        List<int> Line(int id) => id < 0 ? [] : [id, .. Line(rows[id].By)];
        static double Y(Recruit row) => row.Positive.Value ? 1 : 0;
        double total = people.Sum(row => 1 / row.Degree), p = people.Sum(row => Y(row) / row.Degree) / total;
        var q = people.Average(Y);
        double U(Recruit row) => (Y(row) - p) / row.Degree / total;
        var lines = people.ToDictionary(row => row.Id, row => Line(row.Id));
        var pairs = (
            from i in people
            from j in people
            where i != j && lines[i.Id][^1] == lines[j.Id][^1]
            let shared = lines[i.Id].Intersect(lines[j.Id]).Count()
            select (I: i, J: j, K: lines[i.Id].Count + lines[j.Id].Count - 2 * shared)).ToList();

        double T(double from, double? to) =>
            pairs.Count(pair => pair.J.By == pair.I.Id && Y(pair.I) == from && (to ?? Y(pair.J)) == Y(pair.J));
        double Lambda(double a) => T(1, null) + a == 0 || T(0, null) + a == 0
            ? 0
            : Math.Clamp(
                (T(1, 1) + a * (0.4 + 0.6 * q)) / (T(1, null) + a) - (T(0, 1) + 0.6 * a * q) / (T(0, null) + a), 0, 0.95);
        double G(double r) => pairs.Sum(pair => Math.Pow(r, pair.K));

        var (near, own) = (pairs.FindAll(pair => pair.K is >= 2 and <= 4), Lambda(0));
        var excess = near.Sum(pair => (Y(pair.I) - q) * (Y(pair.J) - q) / (q * (1 - q)) - Math.Pow(own, pair.K));
        var s = near.Count == 0 ? 0 : Math.Clamp(excess / near.Sum(pair => Math.Pow(0.9, pair.K)), 0, 1);
        var b = people.Average(row => Math.Pow(people.Where(other => Y(other) == Y(row)).Average(U), 2));
        return Math.Sqrt(people.Sum(row => U(row) * U(row)) + b * (G(Lambda(3)) + s * G(0.9)));
    }
}
