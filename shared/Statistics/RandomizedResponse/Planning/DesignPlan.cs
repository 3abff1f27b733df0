namespace HivPipeline.Statistics.RandomizedResponse.Planning;

/// <summary>What a design gives with a number of respondents, allocated at their best for it.</summary>
/// <param name="Allocation">By stratum.</param>
/// <param name="Variance">Of the total's estimate.</param>
/// <param name="PositiveAtMost">P(positive) after the most telling answer in any stratum.</param>
/// <param name="PositiveAtLeast">The same after the least: 0 where some answer clears the respondent.</param>
internal sealed record DesignPlan(
    DesignChoice Design, int[] Allocation, double Variance, double PositiveAtMost, double PositiveAtLeast)
{
    /// <summary>Null if the strata cannot give exactly <paramref name="n"/>.</summary>
    public static DesignPlan? Of(PlannedSurvey survey, DesignChoice design, int n)
    {
        var optimum = survey.Allocation(design);
        if (optimum.ForTotal(n) is not { } allocation) return null;
        var risks = survey.Strata.Zip(design.ByStratum)
            .SelectMany(each => AnswerRisk.Of(each.Second, each.First.Prevalence), (_, risk) => risk.Positive)
            .ToList();
        return new DesignPlan(design, allocation, optimum.VarianceOf(allocation), risks.Max(), risks.Min());
    }
}
