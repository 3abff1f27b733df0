using HivPipeline.Statistics.Numerics;

namespace HivPipeline.Statistics.Survey;

/// <summary>A test for recent infection.</summary>
/// <param name="Years">Its mean duration of recency Ω, within a cut-off of one year.</param>
/// <param name="FalseRecent">The share ε of older infections that it calls recent.</param>
internal sealed record RecencyAssay(double Years, double FalseRecent);

/// <summary>New infections a year, for each person without HIV. The numbers are null where there is no estimate.</summary>
/// <param name="Tested">People with HIV who have a recency result.</param>
internal sealed record Incidence(long Tested, double? Estimate, double? Se, double? Lower, double? Upper, string? Note);

/// <summary>
/// Incidence from one survey: λ = P(R − ε)/((1 − P)(Ω − ε)), with P the prevalence and R the recent share of those tested
/// (Kassanjee et al., 2012). The assay's constants are taken as known.
/// </summary>
/// <param name="recent">By row. Only the results of those who are positive are read.</param>
internal sealed class IncidenceEstimator(
    SurveyDesign design, bool?[] positive, bool?[] recent, RecencyAssay assay, double confidence)
{
    // What a row can be: negative, positive without a recency result, long infected, or recent.
    private const int Kinds = 4;

    private readonly DomainEstimator _prevalence = new(design, Answers.Of(positive), confidence);

    private readonly DomainEstimator _recency =
        new(design, Answers.Of(positive.Zip(recent, (hiv, result) => hiv == true ? result : null)), confidence);

    private double Window => assay.Years - assay.FalseRecent;

    public Incidence[] By(Grouping domains)
    {
        DomainEstimate[] prevalences = _prevalence.By(domains), recencies = _recency.By(domains);

        // The variance of λ is that of the mean of its first-order terms, whatever the design.
        Response[] responses = [.. prevalences.Zip(recencies, FirstOrderTerms).SelectMany(terms => terms), Response.Missing];
        int ResponseOf(int row) => domains.Index[row] < 0 || positive[row] is not { } hiv
            ? responses.Length - 1
            : Kinds * domains.Index[row] + (!hiv ? 0 : recent[row] switch { null => 1, false => 2, true => 3 });
        var terms = new Answers([.. Enumerable.Range(0, positive.Length).Select(ResponseOf)], responses);
        var linear = new DomainEstimator(design, terms, confidence).By(domains);
        return [.. linear.Select((own, domain) => Describe(prevalences[domain], recencies[domain], own.Se ?? 0))];
    }

    private Response[] FirstOrderTerms(DomainEstimate prevalence, DomainEstimate recency)
    {
        if (prevalence.Estimate is not (< 1 and var p) || recency.Estimate is not { } r)
            return [.. Enumerable.Repeat(Response.Of(0), Kinds)];
        var byPrevalence = (r - assay.FalseRecent) / ((1 - p) * (1 - p) * Window);
        var byRecency = p / ((1 - p) * Window) * (prevalence.WeightedN / recency.WeightedN ?? 1 / p);
        var ofPositive = byPrevalence * (1 - p);
        double[] terms = [-byPrevalence * p, ofPositive, ofPositive - byRecency * r, ofPositive + byRecency * (1 - r)];
        return Array.ConvertAll(terms, term => Response.Of(term));
    }

    /// <summary>
    /// Recent cases are few, so the interval is the score interval of a count: one whose cases each add to the rate what the
    /// variance implies, and at least what they would in a sample of Kish's size.
    /// </summary>
    private Incidence Describe(DomainEstimate prevalence, DomainEstimate recency, double se)
    {
        Incidence None(string why) => new(recency.N, null, null, null, null, why);
        if (prevalence.Estimate is not { } p) return None(prevalence.Note!);
        if (p == 1) return None("Nobody is negative.");
        if (p > 0 && recency.Estimate is null) return None("Nobody who is positive has a recency result.");

        var perShare = p / ((1 - p) * Window);
        double apparent = perShare * (recency.Estimate ?? 0), spurious = perShare * assay.FalseRecent;
        var least = p > 0 ? perShare / recency.NKish : 1 / (prevalence.NKish * Window);
        double perCase = apparent > 0 ? Math.Max(se * se / apparent, least) : least, z = Distributions.NormalCritical(confidence);
        double centre = apparent
            + z * z * perCase / 2 - spurious, margin = z * Math.Sqrt(perCase * (apparent + z * z * perCase / 4));
        return new Incidence(
            recency.N,
            Math.Max(apparent - spurious, 0),
            se,
            apparent > 0 ? Math.Max(centre - margin, 0) : 0,
            Math.Max(centre + margin, 0),
            apparent == 0 ? "No recent infection was found."
            : apparent < spurious ? "Fewer tested recent than the false-recent rate alone would give."
            : null);
    }
}
