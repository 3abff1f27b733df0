using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Notices;
using HivPipeline.Contracts.Results;
using HivPipeline.Statistics;
using HivPipeline.Statistics.Rds;

namespace HivPipeline.RdsWorker.Samples;

/// <summary>Turns the respondent-driven samples of one or more sites into their estimates and diagnostics.</summary>
internal static class RdsAnalysis
{
    public const int MethodVersion = 2;

    public static AnalysisResult Compute(RdsInput input, CancellationToken cancellation)
    {
        Site[] sites = [.. input.Sites.Select(Site.Of)];
        if (sites.All(site => site.Sample.People.Sums.N == 0))
            throw new EstimationException("No respondent has a result. Check the missing codes and the rows that are kept.");

        return new AnalysisResult(
            [.. new RdsEstimateTables(input, sites, cancellation).Tables(), .. RdsDiagnosticTables.Of(sites)],
            [.. Warnings(input, sites)]);
    }

    private static IEnumerable<Warning> Warnings(RdsInput input, Site[] sites)
    {
        string[] Those(Func<RdsSample, bool> test) => [.. sites.Where(s => test(s.Sample)).Select(s => s.Id)];
        Phrase Subject(string[] names) => input.Sites is [{ Name: null }]
            ? (Phrase)$"The sample has"
            : Phrase.Plural(names.Length, $"Site {Phrase.Names(names)} has", $"Sites {Phrase.Names(names)} have");
        IEnumerable<Domain> Domains(string[] names) =>
            input.Sites is [{ Name: null }] ? [Domain.Total] : names.Select(Domain.Area);

        if (Those(sample => sample.Waves < 3) is [_, ..] shallow)
        {
            yield return Warning.Safe(
                "few-waves",
                $"{Subject(shallow)} fewer than 3 waves of recruitment, so the estimate still depends on the choice of seeds.",
                $"Check that the recruiters or coupons were read as meant, and treat the estimate with caution.");
        }

        if (Those(sample => sample.People.Sums is { IsUniform: false, T: { T01: < 5 } or { T10: < 5 } }) is [_, ..] divided)
        {
            yield return Warning.About(
                Domains(divided),
                "few-cross-recruitments",
                $"{Subject(divided)} fewer than 5 recruitments from positive to negative people, or the other way.",
                $"Read the interval as too narrow, since the chains may have missed groups of one outcome, "
                + $"and do not use rds-i.");
        }

        var first = RdsEstimatorNames.Parse(input.Estimators[0]);
        var isOfEveryone = input.Sites[0].Breakdown?.Indicators[0].Among is null;
        if (isOfEveryone && first != RdsEstimator.Hcg && Those(sample => sample.SeedsSeemBiased()) is [_, ..] biased)
        {
            yield return Warning.About(
                Domains(biased),
                "seed-bias",
                $"{Subject(biased)} an hcg estimate outside the tree interval, so the choice of seeds may bias the estimate.",
                $"Add hcg to the estimators and compare them. Put it first if the seeds were chosen with regard to the outcome.");
        }

        var assumesReplacement = first is RdsEstimator.RdsII or RdsEstimator.RdsI or RdsEstimator.Hcg;
        if (assumesReplacement && Those(sample => sample.People.Count > 0.2 * sample.Population) is [_, ..] large)
        {
            yield return Warning.Safe(
                "large-sampling-fraction",
                $"{Subject(large)} more than a fifth of the population in it, but {input.Estimators[0]} assumes a small share.",
                $"Put gile-ss first in the estimators.");
        }
    }
}

internal sealed record Site(string Id, RdsSample Sample)
{
    public static Site Of(RdsSite site) => new(
        site.Name ?? Level.All,
        new RdsSample(site.Recruiter, site.Degree, Array.ConvertAll(site.Outcome, Outcome.AsBoolean), site.Population));
}
