using CsCheck;
using HivPipeline.Statistics.RandomizedResponse;
using HivPipeline.Statistics.Survey;
using HivPipeline.Statistics.Tests.RandomizedResponse;

namespace HivPipeline.Statistics.Tests.Survey;

/// <summary>Small surveys, asked directly or through a device, in which lone clusters and empty areas are the rule.</summary>
public class SurveyProperties
{
    private const int Cases = 1000;

    private static readonly Gen<double> Weight =
        Gen.Frequency((1, Gen.Const(0.0)), (4, Gen.Const(1.0)), (4, Gen.Double[0.1, 900]), (1, Gen.OneOf(1e-9, 1e9)));

    private static readonly Gen<Study> Studies =
        from design in Gen.OneOf(Gen.Const<RrDesign>(() => null), Gen.OneOf(Designs.All))
        from clustered in Gen.Bool
        from confidence in Gen.OneOf(0.5, 0.95, 0.9999)
        from rate in Gen.OneOf(0, 5, 50, 100)
        let yes = Gen.Int[0, 99].Select(draw => draw < rate)
        let answer = Gen.Frequency((8, yes.Select(value => (bool?)value)), (1, Gen.Const<bool?>(() => null)))
        from first in Gen.Select(yes, Gen.Bool, yes, (one, device, two) => new Row(1, "s0", "c0", null, one, device, two))
        from rest in Gen.Select(Weight, Label("s", 2), Label("c", 5), Label("a", 4).Null(), answer, Gen.Bool, answer)
            .Select((w, stratum, cluster, area, one, device, two) => new Row(w, stratum, cluster, area, one, device, two))
            .Array[0, 80]
        select new Study(design, clustered, confidence, [first, .. rest]);

    [Fact]
    public void Every_estimate_lies_in_an_interval_of_some_width_or_has_a_note() => Studies.Check(
        study => Assert.All(study.Estimate(), domain =>
        {
            if (domain.Se is not > 0) Assert.NotNull(domain.Note);
            if (domain.Estimate is not { } estimate) return;
            Assert.InRange(domain.Lower.Value, 0, estimate);
            Assert.InRange(domain.Upper.Value, estimate, 1);
            Assert.True(domain.Lower < domain.Upper);
            Assert.All([domain.Se.Value, domain.Deff ?? 0, domain.NKish], number => Assert.InRange(number, 0, double.MaxValue));
        }),
        Cases);

    [Fact]
    public void The_order_of_the_rows_changes_no_digit() =>
        Studies.SelectMany(study => Gen.Shuffle(study.Rows.ToArray()), (study, rows) => (study, rows)).Check(
            each => Assert.Equal(each.study.Estimate(), (each.study with { Rows = each.rows }).Estimate()), Cases);

    [Fact]
    public void The_scale_of_the_weights_changes_nothing() => Studies.Select(Gen.OneOf(1e-200, 1e-6, 3.7, 1e6, 1e200)).Check(
        each =>
        {
            var (study, scale) = each;
            var scaled = study with { Rows = [.. study.Rows.Select(row => row with { Weight = row.Weight * scale })] };
            static IEnumerable<double> Numbers(Study s) =>
                s.Estimate().SelectMany(d => new[] { d.Unbounded, d.Se, d.Lower, d.Upper }, (_, number) => number ?? -9);
            Assert.Equal(Numbers(study), Numbers(scaled), (one, other) => Math.Abs(one - other) < 1e-6);
        },
        Cases);

    private static Gen<string> Label(string prefix, int most) => Gen.Int[0, most].Select(number => prefix + number);

    private sealed record Row(
        double Weight, string Stratum, string Cluster, string Area, bool? Yes, bool OnDeviceTwo, bool? Second);

    private sealed record Study(RrDesign Design, bool Clustered, double Confidence, Row[] Rows)
    {
        public DomainEstimate[] Estimate()
        {
            T[] Column<T>(Converter<Row, T> cell) => Array.ConvertAll(Rows, cell);
            var sample = new SurveyDesign(
                Column(row => row.Weight),
                Column(row => row.Stratum),
                Clustered ? Column(row => row.Cluster) : null,
                Column(row => row.Area));
            RrAnswer AnswerOf(Row row) => Design.Answer(row.Yes, row.OnDeviceTwo, row.Second);
            var result = Design is null
                ? SurveyEstimator.Estimate(Column(row => row.Yes), sample, Confidence)
                : Unmasking.Estimate(Column(AnswerOf), _ => Design, sample, Confidence).Prevalence;
            return [result.Total, .. result.Strata, .. result.Areas];
        }
    }
}
