namespace HivPipeline.Statistics.RandomizedResponse.Planning;

/// <param name="ByStratum">The design with its probabilities, in the order of the survey's strata.</param>
internal sealed record DesignChoice(string Name, IReadOnlyList<RrDesign> ByStratum);

/// <summary>Ways to set the probabilities of every design, so that they can be compared.</summary>
internal static class DesignChoices
{
    /// <summary>The value of Usman and Abdulazeez's survey.</summary>
    public const double UsualDial = 0.7;

    private const int DialSteps = 1000;

    public static DesignChoice DirectQuestion(PlannedSurvey survey) =>
        Everywhere(survey, new RrDesign("warner", ("p", 1))) with { Name = "direct question" };

    public static IEnumerable<DesignChoice> Usual(PlannedSurvey survey) =>
        RrCatalogue.All.Select(kind => Everywhere(survey, new RrDesign(kind.Name, kind.UsualKeys(UsualDial))));

    /// <summary>
    /// The user's design, and the others as usual. Designs with two devices share the user's devices where they have the same
    /// ones, so that the paper's models and Kim and Warde's are compared like for like.
    /// </summary>
    public static IEnumerable<DesignChoice> Beside(PlannedSurvey survey, DesignChoice chosen) => Usual(survey).Select(usual =>
    {
        if (usual.Name == chosen.Name) return chosen;
        if (!usual.ByStratum[0].HasTwoDevices || !chosen.ByStratum[0].HasTwoDevices) return usual;
        string[] shared = usual.Name == RrCatalogue.ModelTwo || chosen.Name == RrCatalogue.ModelTwo ? ["p1"] : ["p1", "p2"];
        var kind = RrCatalogue.Find(usual.Name)!;
        var keys = chosen.ByStratum.Select(own => shared.ToDictionary(key => key, key => own.Keys[key])).ToList();
        return keys.Exists(each => kind.Check(each).Count > 0)
            ? usual
            : usual with { ByStratum = [.. keys.Select(each => new RrDesign(kind.Name, each))] };
    });

    /// <summary>
    /// Each design at its most precise, given that no answer may put P(positive) above <paramref name="most"/>.
    /// </summary>
    /// <exception cref="EstimationException">A design cannot keep to that.</exception>
    public static IEnumerable<DesignChoice> AtPrivacy(PlannedSurvey survey, double most)
    {
        var prevalence = survey.Strata.Max(stratum => stratum.Prevalence);
        return RrCatalogue.All.Select(kind => Everywhere(
            survey,
            Enumerable.Range(1, DialSteps - 1)
                .Select(step => kind.UsualKeys((double)(DialSteps - step) / DialSteps))
                .Where(keys => kind.Check(keys).Count == 0)
                .Select(keys => new RrDesign(kind.Name, keys))
                .FirstOrDefault(design => AnswerRisk.Of(design, prevalence).All(risk => risk.Positive <= most))
            ?? throw new EstimationException($"The {kind.Name} design cannot be that private and still measure prevalence.")));
    }

    private static DesignChoice Everywhere(PlannedSurvey survey, RrDesign design) =>
        new(design.Name, [.. survey.Strata.Select(_ => design)]);
}
