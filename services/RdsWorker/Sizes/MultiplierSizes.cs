using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Results;
using HivPipeline.Statistics.Rds;
using HivPipeline.Statistics.Size;

namespace HivPipeline.RdsWorker.Sizes;

/// <summary>The multiplier method: a count of people over the survey's share of them.</summary>
internal static class MultiplierSizes
{
    private const double LargeFraction = 0.2;

    public static MethodSize Of(MultiplierCount count, SurveyShares shares)
    {
        var row = (RdsEstimateRow?)shares.Find(count.AnalysisId, count.Site, count.Indicator);
        var nothing = new MethodSize(count.Area, count.Method, null, Respondents: row?.N);
        if (count.People == 0) return nothing with { Note = "The count is 0, which says nothing of the size." };
        if (row is null || SurveyShares.ShareOf(row) is not { } share)
            return nothing with { Note = "The survey has no estimate of the share here." };

        var size = Bounded.Whole(count.People, share);
        var note = size switch
        {
            { Estimate: null } => "No respondent said yes, so the size has only a lower limit.",
            { Upper: null } => "The share may be 0, so the size has no upper limit.",
            _ when size.Estimate < row.N => "This is fewer than the survey's own respondents: check the count and the question.",
            _ when row.N > LargeFraction * size.Estimate && row.Estimator != RdsEstimator.GileSS.Name() =>
                $"The survey took over a fifth of this size, which {row.Estimator} does not allow for.",
            _ => null,
        };
        return nothing with { Size = size, Note = note };
    }
}
