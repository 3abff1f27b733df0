using HivPipeline.Contracts.Results;
using HivPipeline.Reporting;

namespace HivPipeline.Cli.Tests.Domains;

public class SamePeopleTests
{
    private const int Surveys = 12;

    public static TheoryData<string, string> KindsAndDesigns => new(
        from kind in (string[])["kind: survey", "kind: rr, design: forced, p_yes: 0.15, p_no: 0.1"]
        from design in (string[])
        [
            "weight: wt, stratum: zone, cluster: ea", "cluster: ea", "weight: wt, stratum: zone", "weight: wt", "weight: ",
            "stratum: zone, stratum_size: size", "stratum: zone, stratum_size: size, cluster: ea",
        ]
        select (kind, design));

    [Theory, MemberData(nameof(KindsAndDesigns))]
    public void Where_by_among_and_area_give_the_same_figures(string kind, string design)
    {
        var outcome = kind.Contains("rr") ? "answer" : "outcome";
        for (var seed = 0; seed < Surveys; seed++)
        {
            var people = SyntheticSurvey.Draw(seed, people: 40 + 30 * seed);
            var csv = SyntheticSurvey.Csv(people);
            var one = people.First(person => person is { Hiv: not null, District: not null, Sex: not null });
            var (district, sex) = (one.District, one.Sex);
            var both = $"{{district: {district}, sex: {sex}}}";

            IPrevalenceRow Through(string keys, Domain domain) =>
                SyntheticSurvey.Run(csv, $"{kind}, {design}, {outcome}: hiv, {keys}").Analyses[0].ByDomain()
                    .Single(row => row.Domain == domain).Figures;

            var women = new Groups([("sex", sex)]);
            IPrevalenceRow[] ways =
            [
                Through($"where: {both}", Domain.Total),
                Through("by: [district, sex]", Domain.Total with { Groups = new([("sex", sex), ("district", district)]) }),
                Through("area: district, by: [age, sex]", Domain.Area(district) with { Groups = women }),
                Through("area: [district, sex]", Domain.Area($"{district} / {sex}")),
                Through($"indicators: {{x: {{{outcome}: hiv, among: {both}}}}}", Domain.Total with { Indicator = "x" }),
                Through(
                    $"where: {{district: {district}}}, indicators: {{x: {{{outcome}: hiv, among: {{sex: {sex}}}}}}}",
                    Domain.Total with { Indicator = "x" }),
                Through($"where: {{sex: {sex}}}, area: district", Domain.Area(district)),
            ];

            Assert.Equal(people.Count(p => p.Hiv is not null && p.District == district && p.Sex == sex), ways[0].Respondents);
            Assert.All(ways, way => AssertSame(ways[0], way));
        }
    }

    [Fact]
    public void So_do_they_for_tallies()
    {
        const string Tallies = "stratum,district,sex,n,yes,size\nN,a,F,90,31,900\nN,a,M,70,20,900\nN,b,F,50,21,900\n"
            + "S,a,F,40,15,700\nS,b,M,80,22,700\n";
        IPrevalenceRow Through(string keys, Domain domain) =>
            SyntheticSurvey.Run(Tallies, $"kind: rr, design: warner, p: 0.8, stratum_size: size, {keys}").Analyses[0].ByDomain()
                .Single(row => row.Domain == domain).Figures;

        var filtered = Through("where: {district: a, sex: F}", Domain.Total);

        // Each person in N stands for 900/210 and each in S for 700/120.
        var yes = (31 * 900 / 210.0 + 15 * 700 / 120.0) / (90 * 900 / 210.0 + 40 * 700 / 120.0);
        Assert.Equal((yes - 0.2) / 0.6, filtered.Estimate.Value, 12);
        AssertSame(filtered, Through("area: district, by: sex", Domain.Area("a") with { Groups = new([("sex", "F")]) }));
    }

    private static void AssertSame(IPrevalenceRow expected, IPrevalenceRow actual)
    {
        foreach (var column in TableSchema.Of(expected.GetType()).Columns.Where(c => c.Name is not ("level" or "id")))
        {
            if ((column.ValueOf(expected), column.ValueOf(actual)) is (double wanted, double got))
                Assert.True(Math.Abs(wanted - got) <= 1e-9 * Math.Max(1, wanted), $"{column.Name}: {wanted} and {got}");
            else
                Assert.Equal(column.ValueOf(expected), column.ValueOf(actual));
        }
    }
}
