using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Notices;
using HivPipeline.Contracts.Results;
using HivPipeline.Domains;
using HivPipeline.Statistics.RandomizedResponse;
using HivPipeline.Statistics.Survey;

namespace HivPipeline.RrEstimator;

/// <summary>Turns randomized answers, as rows or tallies, into their tables.</summary>
internal static class RrAnalysis
{
    public const int MethodVersion = 2;

    public static AnalysisResult Compute(RrInput input, CancellationToken cancellation = default)
    {
        RrEstimateRow Row(Domain domain, DomainEstimate d) => new(
            domain.Level, d.Id, d.N, d.Estimate, d.Se, d.Lower, d.Upper, d.Deff, d.Unbounded, d.Clusters, d.NKish,
            d.Noise?.IfNegative, d.Noise?.IfPositive, d.Note, input.NameOf(domain.Level, d.Id), d.WeightedN);

        var (own, devices) = input.Unmask();
        var domains = new SurveyDomains(input.Frame, input.Breakdown, input.Indicators(own), input.Confidence, cancellation);
        var deviceRows = devices.Select(d => new RrDeviceRow(d.Stratum, d.Device, d.N, d.Yes, d.Lambda, d.Estimate));
        return new AnalysisResult(
            [.. domains.Tables(Row), ResultTable.Of(deviceRows)], [.. domains.Warnings(), .. Misfit(domains)]);
    }

    /// <summary>For each indicator, a warning each of the total, the strata and the areas that lie outside [0, 1].</summary>
    private static IEnumerable<Warning> Misfit(SurveyDomains domains)
    {
        var own = domains.All[0].Domain.Indicator;
        var misfits = domains.All
            .Where(each => each.Domain.Groups.IsEveryone && Unmasking.Misfits(each.Estimate, each.Domain.Level == Level.Total))
            .GroupBy(each => (each.Domain.Indicator, each.Domain.Level), each => each.Domain.Id);
        foreach (var places in misfits)
        {
            var ((indicator, level), names) = (places.Key, Phrase.Names([.. places]));
            var subject = level switch
            {
                Level.Total => (Phrase)$"The sample has",
                Level.Stratum => Phrase.Plural(places.Count(), $"Stratum {names} has", $"Strata {names} have"),
                _ => Phrase.Plural(places.Count(), $"Area {names} has", $"Areas {names} have"),
            };
            Phrase finding = $"{subject} a rate of yes answers that the design cannot produce at any prevalence, "
                + $"so the interval is not reliable.";
            yield return Warning.About(
                places.Select(id => new Domain(level, id, Indicator: indicator == own ? null : indicator)),
                "impossible-yes-rate",
                indicator == own ? finding : $"Indicator '{indicator}': {finding}",
                $"Check the design's probabilities and which answer is read as yes. If they are right, some respondents did "
                + $"not follow the device: `noncompliance` allows for a share who say no whatever is asked.");
        }
    }
}
