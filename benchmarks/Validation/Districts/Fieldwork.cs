using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Results;
using HivPipeline.RdsWorker.Samples;
using HivPipeline.RrEstimator;
using HivPipeline.SaeModeler.Surveys;
using HivPipeline.Statistics.Numerics;
using HivPipeline.Validation.Direct;

namespace HivPipeline.Validation.Districts;

/// <summary>A way to sample a country's people, through to the direct estimates.</summary>
internal sealed record Fieldwork(string Name, string Description, Func<Country, RandomStream, AnalysisResult> Sample)
{
    private const int ClusterSize = 20, Seeds = 6, Resamples = 50;
    private const double Sigma = 0.5, Homophily = 0.15;

    private static readonly RrProcedure Device = RrProcedure.All.Single(procedure => procedure.Design == "forced");

    public static IReadOnlyList<Fieldwork> All { get; } =
    [
        new(
            "survey",
            $"4 to 16 clusters of {ClusterSize} people in each district, with provinces as strata. Clusters differ in prevalence "
                + $"(lognormal, σ = {Sigma}) and in weight.",
            (country, random) => Survey(country, null, random)),
        new(
            "rr",
            "The same sample, asked through the `forced` design above.",
            (country, random) => RandomizedResponse(country, null, random)),
        new(
            "rds",
            $"80 to 320 people in each district, from {Seeds} seeds with two recruits each. "
            + "Positive people have 1.5 times the ties, "
                + $"and {Page.Percent(Homophily, 0)}% of recruitments copy the recruiter's status. The estimator is RDS-II.",
            RespondentDriven),
    ];

    /// <summary>The household samples, with the same number of clusters in every district.</summary>
    public static IEnumerable<Fieldwork> WithClusters(int clusters) =>
    [
        new($"survey, {clusters} clusters", "", (country, random) => Survey(country, clusters, random)),
        new($"rr, {clusters} clusters", "", (country, random) => RandomizedResponse(country, clusters, random)),
    ];

    private static sbyte Code(bool positive) => positive ? Outcome.Positive : Outcome.Negative;

    private static AnalysisResult Survey(Country country, int? clusters, RandomStream random)
    {
        var (frame, positive) = Households(country, clusters, random);
        return SurveyAnalysis.Compute(new SurveyInput(frame, Array.ConvertAll(positive, Code), Experiment.Confidence));
    }

    private static AnalysisResult RandomizedResponse(Country country, int? clusters, RandomStream random)
    {
        var (frame, positive) = Households(country, clusters, random);
        var rows = new RrRows(Array.ConvertAll(Device.Answers(positive, random), answer => Code(answer.Yes)), null, null);
        return RrAnalysis.Compute(
            new RrInput(
                Device.Design, [.. Country.Provinces.Names.Select(_ => Device.Keys)], frame, rows, null, Experiment.Confidence));
    }

    private static (SurveyFrame Frame, bool[] Positive) Households(Country country, int? inEach, RandomStream random)
    {
        var clustersInProvince = new int[Country.Provinces.Names.Length];
        List<(int District, int Cluster, double Weight, bool Positive)> people = [];
        foreach (var (district, p) in country.Prevalence.Index())
        {
            for (int clusters = inEach ?? 4 + random.NextInt(13), left = clusters; left > 0; left--)
            {
                var cluster = clustersInProvince[Country.Provinces.Index[district]]++;
                var chance = p + p * (1 - p) * PortableMath.Expm1(Sigma * random.NextNormal() - Sigma * Sigma / 2);
                var weight = country.Population[district] / clusters * (0.5 + random.NextDouble());
                for (var person = 0; person < ClusterSize; person++)
                    people.Add((district, cluster, weight, random.NextDouble() < chance));
            }
        }

        var frame = new SurveyFrame(
            [.. people.Select(person => person.Weight)],
            Country.Provinces with { Index = [.. people.Select(person => Country.Provinces.Index[person.District])] },
            [.. people.Select(person => person.Cluster)],
            clustersInProvince,
            new Labels(Country.Names, [.. people.Select(person => person.District)]));
        return (frame, [.. people.Select(person => person.Positive)]);
    }

    private static AnalysisResult RespondentDriven(Country country, RandomStream random) => RdsAnalysis.Compute(
        new RdsInput(
            [.. Country.Names.Zip(country.Prevalence, (name, p) => Site(name, p, random))],
            ["rds-ii"],
            Resamples,
            Experiment.Confidence,
            (long)random.NextUInt64()),
        CancellationToken.None);

    /// <summary>Negative people have 2 to 14 ties and positive ones 3 to 21, and each is met in proportion to them.</summary>
    public static RdsSite Site(string name, double prevalence, RandomStream random)
    {
        var people = ClusterSize * (4 + random.NextInt(13));
        var (recruiter, degree, outcome) = (new int[people], new double[people], new sbyte[people]);
        var met = 1.5 * prevalence / (1.5 * prevalence + 1 - prevalence);
        for (var person = 0; person < people; person++)
        {
            recruiter[person] = person < Seeds ? -1 : (person - Seeds) / 2;
            var copies = recruiter[person] >= 0 && random.NextDouble() < Homophily;
            outcome[person] = copies ? outcome[recruiter[person]] : Code(random.NextDouble() < met);
            int ties;
            do ties = 2 + random.NextInt(13);
            while (random.NextInt(14) >= ties);
            degree[person] = outcome[person] == Outcome.Positive ? 1.5 * ties : ties;
        }

        return new RdsSite(name, null, recruiter, degree, outcome);
    }
}
