using HivPipeline.Statistics.Survey;

namespace HivPipeline.Statistics.RandomizedResponse;

/// <summary>
/// Prevalence from randomized answers. In every design P(yes) = a·y + b for the true status y, so (answer − b)/a is
/// unbiased for y, and the survey estimator is applied to that.
/// </summary>
public static class Unmasking
{
    /// <summary>Estimates from a row for each respondent.</summary>
    /// <param name="answers">By row.</param>
    /// <param name="designOfStratum">The design used in the stratum of a given name; <c>_ => design</c> if all share one.</param>
    /// <param name="sample">How the rows were sampled; null for a simple random sample.</param>
    /// <param name="confidence">The level of the intervals, between 0 and 1.</param>
    /// <exception cref="ArgumentException">A row answers on a device that its design does not have.</exception>
    /// <exception cref="EstimationException">No row has both an answer and a weight above 0.</exception>
    public static RrEstimates Estimate(
        IReadOnlyList<RrAnswer> answers,
        Func<string, RrDesign> designOfStratum,
        SurveyDesign? sample = null,
        double confidence = 0.95)
    {
        ArgumentNullException.ThrowIfNull(answers);
        sample ??= new SurveyDesign();
        sample.RequireRows(answers.Count, nameof(answers));
        return Finish(Unmask(answers, designOfStratum, sample), sample, confidence);
    }

    internal static Unmasked Unmask(IReadOnlyList<RrAnswer> answers, Func<string, RrDesign> designOfStratum, SurveyDesign sample)
    {
        var strata = Strata(sample, designOfStratum);

        // A stratum has only a few distinct answers, so rows share their responses.
        var places = new int[strata.Length, 2, 3, 3];
        List<Response> responses = [Response.Missing];
        var responseOfRow = new int[answers.Count];
        for (var row = 0; row < answers.Count; row++)
        {
            var (answer, stratum) = (answers[row], sample.StratumOf(row));
            if (answer is { Yes: null, SecondYes: null }) continue;
            if (!strata[stratum].Allows(answer))
                throw new ArgumentException($"Row {row} has an answer that its design does not ask for.", nameof(answers));
            strata[stratum].Count(answer);
            ref var place = ref places[stratum, answer.OnDeviceTwo ? 1 : 0, Code(answer.Yes), Code(answer.SecondYes)];
            if (place == 0)
            {
                place = responses.Count;
                responses.Add(strata[stratum].Unmask(answer));
            }

            responseOfRow[row] = place;
        }

        return new Unmasked(new Answers(responseOfRow, [.. responses]), Devices(strata));
    }

    /// <summary>Estimates from tallies, such as one for each stratum.</summary>
    /// <param name="tallies">By row.</param>
    /// <param name="designOfStratum">The design used in the stratum of a given name; <c>_ => design</c> if all share one.</param>
    /// <param name="sample">The tallies' strata and areas, and the weight of each person in them. It has no clusters.</param>
    /// <param name="confidence">The level of the intervals, between 0 and 1.</param>
    /// <exception cref="ArgumentException">A tally's counts are impossible under its design, or there are clusters.</exception>
    /// <exception cref="EstimationException">No tally has both people and a weight above 0.</exception>
    public static RrEstimates Estimate(
        IReadOnlyList<RrCounts> tallies,
        Func<string, RrDesign> designOfStratum,
        SurveyDesign? sample = null,
        double confidence = 0.95)
    {
        ArgumentNullException.ThrowIfNull(tallies);
        sample ??= new SurveyDesign();
        sample.RequireRows(tallies.Count, nameof(tallies));
        if (sample.Clusters is not null)
            throw new ArgumentException("Tallies cannot have clusters. Give a row for each respondent.", nameof(sample));
        return Finish(Unmask(tallies, designOfStratum, sample), sample, confidence);
    }

    internal static Unmasked Unmask(IReadOnlyList<RrCounts> tallies, Func<string, RrDesign> designOfStratum, SurveyDesign sample)
    {
        var strata = Strata(sample, designOfStratum);
        var responses = new Response[tallies.Count];
        for (var row = 0; row < tallies.Count; row++)
        {
            var stratum = strata[sample.StratumOf(row)];
            if (!stratum.Allows(tallies[row]))
                throw new ArgumentException($"Tally {row} is impossible under its design: {tallies[row]}.", nameof(tallies));
            stratum.Count(tallies[row]);
            responses[row] = stratum.Unmask(tallies[row]);
        }

        return new Unmasked(new Answers([.. Enumerable.Range(0, tallies.Count)], responses), Devices(strata));
    }

    private static int Code(bool? yes) => yes switch { false => 0, true => 1, null => 2 };

    private static RrStratum[] Strata(SurveyDesign sample, Func<string, RrDesign> designOfStratum)
    {
        ArgumentNullException.ThrowIfNull(designOfStratum);
        return
        [
            .. Enumerable.Range(0, sample.StratumCount).Select(sample.StratumName).Select(name => new RrStratum(
                name,
                designOfStratum(name) ?? throw new ArgumentException($"'{name}' has no design.", nameof(designOfStratum)))),
        ];
    }

    private static DeviceEstimate[] Devices(RrStratum[] strata) => [.. strata.SelectMany(stratum => stratum.Devices())];

    private static RrEstimates Finish(Unmasked unmasked, SurveyDesign sample, double confidence)
    {
        var prevalence = DomainEstimator.Estimate(sample, unmasked.Answers, confidence);
        return new(prevalence with { Warnings = [.. prevalence.Warnings, .. MisfitWarning(prevalence)] }, unmasked.Devices);
    }

    /// <summary>
    /// Whether an estimate lies further outside [0, 1] than chance allows. At a prevalence of 0, chance passes the total's line
    /// once in 40 times, and that of one of the many parts once in 700.
    /// </summary>
    internal static bool Misfits(DomainEstimate domain, bool isTotal) =>
        domain is { Unbounded: { } unbounded, Estimate: { } estimate, Noise: { } noise, Se: { } se }
        && Math.Abs(unbounded - estimate)
            > (isTotal ? 1.96 : 3) * Math.Max(se, Math.Sqrt(noise.VarianceAt(estimate) / domain.NKish)) + 1e-12;

    private static IEnumerable<EstimationWarning> MisfitWarning(SurveyEstimates prevalence)
    {
        string[] strata = [.. prevalence.Strata.Where(each => Misfits(each, isTotal: false)).Select(stratum => stratum.Id)];
        if (strata.Length == 0 && !Misfits(prevalence.Total, isTotal: true)) yield break;
        yield return new EstimationWarning(
            (strata.Length > 0 ? Wording.StrataHave(strata) : "The sample has")
                + " a rate of yes answers that the design cannot produce at any prevalence, so the interval is not reliable.",
            "Check the design's probabilities and which answer is read as yes. If they are right, some respondents did "
                + "not follow the device.");
    }
}

/// <summary>Each row's unbiased value of the true status, and the counts of answers on each device.</summary>
internal sealed record Unmasked(Answers Answers, IReadOnlyList<DeviceEstimate> Devices);
