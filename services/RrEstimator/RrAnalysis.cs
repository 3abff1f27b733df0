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

    private static IEnumerable<Warning> Misfit(SurveyDomains domains)
    {
        var misfits = domains.Own.Where(each => each.Domain.Level != Level.Area && Unmasking.Misfits(each.Estimate))
            .Select(each => new Domain(each.Domain.Level, each.Domain.Id)).ToList();
        if (misfits is []) yield break;
        var strata = misfits.FindAll(domain => domain.Level == Level.Stratum);
        var names = Phrase.Names(strata.ConvertAll(stratum => stratum.Id));
        var subject = strata is []
            ? (Phrase)$"The sample has"
            : Phrase.Plural(strata.Count, $"Stratum {names} has", $"Strata {names} have");
        yield return Warning.About(
            strata is [] ? misfits : strata,
            "impossible-yes-rate",
            $"{subject} a rate of yes answers that the design cannot produce at any prevalence, so the interval is not reliable.",
            $"Check the design's probabilities and which answer is read as yes. If they are right, some respondents did "
            + $"not follow the device.");
    }
}
