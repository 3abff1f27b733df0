using HivPipeline.Statistics.RandomizedResponse;
using HivPipeline.Statistics.Survey;
using HivPipeline.Statistics.Tests.Data;
using HivPipeline.Statistics.Tests.RandomizedResponse;

namespace HivPipeline.Statistics.Tests.Survey;

/// <summary>Against svymean in R's survey package. Data/households.R writes the synthetic data and the expected values.</summary>
public class SurveyPeerTests
{
    private static readonly DataFile People = new("Statistics.Tests/Data/households.csv");
    private static readonly DataFile Expected = new("Statistics.Tests/Data/households-expected.csv");

    public static TheoryData<string> EveryDesign => [.. RrDesign.Names];

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_survey_agrees_with_R(bool clustered) =>
        AssertAgrees("hiv", clustered, SurveyEstimator.Estimate(People.Answers("hiv"), Sample(clustered)));

    [Theory]
    [MemberData(nameof(EveryDesign))]
    public void Randomized_answers_agree_with_R(string name)
    {
        var design = Designs.Named(name);
        RrAnswer[] answers =
        [
            .. People.Answers(name).Zip(People.Numbers("device"), People.Answers("answer2"))
                .Select(row => design.Answer(row.First, row.Second == 2, row.Third)),
        ];
        AssertAgrees(name, clustered: true, Unmasking.Estimate(answers, _ => design, Sample(clustered: true)).Prevalence);
    }

    private static SurveyDesign Sample(bool clustered) =>
        new(People.Numbers("weight"), People.Texts("stratum"), clustered ? People.Texts("cluster") : null, People.Texts("area"));

    private static void AssertAgrees(string column, bool clustered, SurveyEstimates ours)
    {
        var domains = ours.Strata.Concat(ours.Areas).Append(ours.Total).ToDictionary(domain => domain.Id);
        var rows = Expected.Texts("column")
            .Zip(Expected.Answers("clustered"))
            .Index()
            .Where(row => row.Item == (column, clustered));
        Assert.NotEmpty(rows);
        foreach (var (row, _) in rows)
        {
            var domain = domains[Expected.Texts("id")[row]];
            Assert.Equal(Expected.Numbers("n")[row], domain.N);
            Assert.Equal(Expected.Numbers("estimate")[row], domain.Unbounded.Value, 1e-11);
            Assert.Equal(Expected.Numbers("se")[row], domain.Se.Value, 1e-11);
            Assert.Equal(Expected.Numbers("deff")[row], domain.Deff ?? 0, 1e-10);
        }
    }
}
