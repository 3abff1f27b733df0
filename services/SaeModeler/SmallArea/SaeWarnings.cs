using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Notices;
using HivPipeline.Contracts.Results;
using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.SmallArea;
using HivPipeline.Statistics.SmallArea.Direct;

namespace HivPipeline.SaeModeler.SmallArea;

/// <summary>What an analyst should know before trusting a fit.</summary>
internal static class SaeWarnings
{
    private const double FewPositives = 5, Outlying = 4, FarFromModel = 3, NearEdge = 0.95;

    public static Warning NoLinks { get; } = Warning.Safe(
        "no-links", $"No two areas are neighbours, so the effects are independent.", $"Check the neighbours or boundaries.");

    public static IEnumerable<Warning> OfData(SaeInput input, DirectData direct)
    {
        if (input.Likelihood == "binomial")
        {
            if (input.Method != "reml")
            {
                yield return Warning.Safe(
                    "method-unused",
                    $"`method: {input.Method}` is not used: the binomial likelihood integrates over the variance.",
                    $"Remove it.");
            }
            yield break;
        }

        var counted = direct.Areas.OfType<AreaDirect>().Where(area => area.Samples is not []).ToList();
        var few = counted.Count(area =>
            area.Estimate is var p && (!DirectVariance.IsInside(p) || Math.Min(p, 1 - p) * area.SizeAt(p) < FewPositives));
        if (!input.OfSize && few > 0
            && (few * 5 >= counted.Count || counted.Exists(area => !DirectVariance.IsInside(area.Estimate))))
        {
            yield return Warning.About(
                [Domain.Total],
                "few-positives",
                $"{few} of {counted.Count} direct estimates rest on fewer than {FewPositives} effective "
                + $"positives (or negatives). The normal likelihood is then biased, and its intervals are too narrow.",
                input.Transform == "logit"
                    ? (Phrase)$"Use `likelihood: binomial`."
                    : (Phrase)$"Use `likelihood: binomial`, without `transform`.");
        }
    }

    public static IEnumerable<Warning> OfRanking(Candidate[] candidates, FitCriteria? criteria)
    {
        foreach (var (model, _, failure) in candidates)
        {
            if (failure is not null)
                yield return Warning.Safe(
                    "candidate-failed",
                    $"The candidate '{model.Name}' could not be fitted, and is not ranked.",
                    $"{failure}");
        }

        if (criteria is null)
        {
            yield return Warning.Safe(
                "no-aic",
                $"The fit by maximum likelihood did not converge, so there is no AIC. The estimates do not depend on it.",
                $"Check the estimates and their sample sizes for extreme values.");
        }
    }

    public static IEnumerable<Warning> OfFit(SaeInput input, FittedModel fit, Neighbours? sar, MoransI? moran)
    {
        if (sar is { HasLinks: false }) yield return NoLinks;
        if (fit.Variance == 0)
        {
            yield return Warning.Safe(
                "zero-variance",
                $"The variance between areas is estimated at 0, "
                + $"so each estimate is the regression's and ignores the area's own data.",
                $"Intervals may be too narrow. For prevalences, `likelihood: binomial` allows for an uncertain variance.");
        }

        if (fit.Rho is { } rho && Math.Abs(rho) > NearEdge)
        {
            yield return Warning.Safe(
                "rho-at-edge",
                $"The spatial correlation, {rho:F3}, "
                + $"is at or near the edge of its range. "
                + $"The MSE is unreliable there, and islands and the intercept are poorly estimated.",
                $"Compare with independent effects or, for prevalences, with `likelihood: binomial`.");
        }

        if (sar is null && moran is { P: < 0.01, Value: > 0 })
            yield return Warning.Safe(
                "spatial-residuals",
                $"Neighbouring areas have similar residuals (Moran's I, p < 0.01).",
                $"Try `effects: sar`.");

        // About one residual in 16,000 lies beyond 4 by chance, so the bar rises with the number of areas.
        var bar = Math.Max(Outlying, Distributions.NormalCritical(1 - 0.01 / input.Areas.Length));
        string[] outliers = [.. input.Areas.Where((_, area) => Math.Abs(fit.Areas[area].Residual ?? 0) > bar)];
        if (outliers.Length > 0)
        {
            yield return Warning.About(
                outliers.Select(Domain.Area),
                "outlying-areas",
                $"The direct estimate is far from the model's, by over {Outlying} standard deviations, "
                + $"in {Phrase.Names(outliers)}.",
                $"Check the data there. If they are right, add a covariate that explains the difference.");
        }
    }

    public static IEnumerable<Warning> OfEstimates(SaeInput input, EstimateTable table)
    {
        if (table.BenchmarkDistance > FarFromModel)
        {
            yield return Warning.Safe(
                "benchmark-far",
                $"The benchmark is more than {FarFromModel} standard errors from the model's own total.",
                $"Check that both describe the same people and the same year.");
        }

        if (input is { Population: not null, IsShare: false })
        {
            yield return Warning.Safe(
                "not-a-share",
                $"The estimates are not proportions, so `population` only weights the total, and `plhiv` is left empty.",
                $"If they are percentages, list their columns under `percent`, and remove `transform`.");
        }

        if (input.Direct is null && table.Rows.Any(row => row.Level == Level.Area && row.Estimate is < 0 or > 1))
        {
            yield return Warning.Safe(
                "outside-zero-to-one",
                $"With `transform: none`, some modelled prevalences lie outside 0 to 1.",
                $"Use `likelihood: binomial` instead.");
        }
    }
}
