namespace HivPipeline.Statistics.Survey;

/// <summary>Design-based prevalence from a weighted, stratified, clustered survey, in time proportional to its rows.</summary>
public static class SurveyEstimator
{
    /// <summary>Estimates the total, each stratum and each area.</summary>
    /// <param name="outcomes">By row: true for positive, false for negative and null for no result.</param>
    /// <param name="design">How the rows were sampled; null for a simple random sample.</param>
    /// <param name="confidence">The level of the intervals, between 0 and 1.</param>
    /// <exception cref="EstimationException">No row has both a result and a weight above 0.</exception>
    public static SurveyEstimates Estimate(IReadOnlyList<bool?> outcomes, SurveyDesign? design = null, double confidence = 0.95)
    {
        ArgumentNullException.ThrowIfNull(outcomes);
        design ??= new SurveyDesign();
        design.RequireRows(outcomes.Count, nameof(outcomes));
        return DomainEstimator.Estimate(design, Answers.Of(outcomes), confidence);
    }
}
