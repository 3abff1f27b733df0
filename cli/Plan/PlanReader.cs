using HivPipeline.Contracts.Studies;
using HivPipeline.Formats;
using HivPipeline.Statistics;
using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.RandomizedResponse;
using HivPipeline.Statistics.RandomizedResponse.Planning;
using HivPipeline.Studies;
using HivPipeline.Studies.Analyses;
using HivPipeline.Studies.Analyses.Respondents;
using HivPipeline.Studies.Tables;

namespace HivPipeline.Cli.Plan;

/// <summary>A checked request, with the chosen design's plan.</summary>
/// <param name="Designs">All that are compared, the chosen one among them.</param>
/// <param name="Margin">The one asked for, if any.</param>
internal sealed record PlanRequest(
    PlannedSurvey Survey,
    DesignPlan Chosen,
    IReadOnlyList<DesignChoice> Designs,
    double? Margin,
    double Confidence,
    string? OnlyTable);

/// <summary>Checks the flags of a plan.</summary>
internal static class PlanReader
{
    public static StudyKey Data { get; } =
        new("data", KeyType.File, "A table of stratum, stratum_size and prevalence, for which flags can stand in.");

    public static IReadOnlyList<StudyKey> Keys { get; } =
    [
        .. StrataReader.Keys,
        new("n", KeyType.WholeNumber, "The respondents to allocate.") { Least = 2, Most = OptimumAllocation.MostRespondents },
        new("margin", KeyType.Number, "The total's margin of error to reach, such as 0.03 for ± 3 points.")
            { Least = 0.0001, Most = 0.5 },
        new("design", KeyType.Text, "The design to allocate for. Without its probabilities, usual ones are taken.")
            { Choices = RrDesign.Names, Default = RrCatalogue.ModelOne },
        .. RrParameters.Keys.Select(key => key with { Many = true }),
        new("privacy", KeyType.Number, "Sets every design's probabilities so that no answer puts P(positive) above this.")
            { Least = 0.001, Most = 0.999 },
        new("device_share", KeyType.Number, "With two devices: the share of people who are sent to device 1.")
            { Default = "0.5", Least = 0.01, Most = 0.99 },
        new("deff", KeyType.Number, "The design effect that clustering would give a direct question.")
            { Default = "1", Least = 1, Most = 100 },
        CommonKeys.Confidence,
        new("table", KeyType.Text, "Print only this table; csv prints the first.") { Choices = PlanTables.Names },
        .. CommonKeys.Reading,
    ];

    /// <summary>Null after a problem.</summary>
    public static PlanRequest? Read(MapNode given, IStudyFiles files, Problems problems)
    {
        var keys = new Keys(given, [Data, .. Keys], Studies.Keys.CommandLine, problems);
        if (!keys.Mentions("n") && !keys.Mentions("margin"))
            keys.Refuse("n", "There is neither a sample size nor a margin of error.", "Give --n, --margin or both.");

        var section = new AnalysisSection("plan", new AnalysisReader(AnalysisKind.Rr, Keys, _ => null), keys, problems);
        var reading = new AnalysisReading(section, new StudyTables(files), seed: 0, new Dictionary<string, AnalysisReading>());
        if (StrataReader.Open(reading) is not { } reader) return null;
        var strata = reader.Strata();
        var ownDesign = keys.Refused.Contains("design") ? null : OwnDesign(keys, reader, problems);
        if (problems.Any) return null;

        var survey = new PlannedSurvey(strata!, keys.Number("device_share")!.Value, keys.Number("deff")!.Value);
        if (Designs(keys, survey, ownDesign) is not { } designs) return null;
        var chosen = designs.Single(design => design.Name == keys.Text("design"));
        return Size(keys, survey, chosen, reading.Confidence) is { } plan
            ? new PlanRequest(survey, plan, designs, keys.Number("margin"), reading.Confidence, keys.Text("table"))
            : null;
    }

    /// <summary>Null if none of the design's probabilities is given, and after a problem.</summary>
    private static DesignChoice? OwnDesign(Keys keys, StrataReader reader, Problems problems)
    {
        var kind = RrCatalogue.Find(keys.Text("design")!)!;
        var before = problems.Count;
        var given = RrParameters.Keys.Select(key => key.Name)
            .Where(key => keys.Has(key) || kind.Keys.Any(own => own.Name == key))
            .Select(key => (Key: key, Values: reader.ByStratum(key)))
            .Where(each => each.Values is not null)
            .ToList();
        var isFaulty = problems.Count > before || RrParameters.Keys.Any(key => keys.Refused.Contains(key.Name));
        if (given.Count == 0 || isFaulty) return null;
        if (keys.Has("privacy"))
            keys.Refuse("privacy", $"It would set {given[0].Key}, which is given too.", "Give the privacy or the probabilities.");

        var byStratum = given[0].Values!.Select((_, h) => given.ToDictionary(each => each.Key, each => each.Values![h])).ToList();
        foreach (var (h, values) in byStratum.Index())
        {
            foreach (var (key, reason) in kind.Check(values))
                reader.Refuse(key, h, reason, "Check --design and its probabilities, or give none of them for usual ones.");
        }
        return problems.Count > before
            ? null
            : new DesignChoice(kind.Name, [.. byStratum.Select(each => new RrDesign(kind.Name, each))]);
    }

    private static List<DesignChoice>? Designs(Keys keys, PlannedSurvey survey, DesignChoice? own)
    {
        try
        {
            var designs = own is not null ? DesignChoices.Beside(survey, own)
                : keys.Number("privacy") is { } privacy ? DesignChoices.AtPrivacy(survey, privacy)
                : DesignChoices.Usual(survey);
            return [DesignChoices.DirectQuestion(survey), .. designs];
        }
        catch (EstimationException error)
        {
            var highest = Cell.Format(survey.Strata.Max(stratum => stratum.Prevalence));
            keys.Refuse("privacy", error.Message, $"Use a number well above the highest prevalence, {highest}.");
            return null;
        }
    }

    private static DesignPlan? Size(Keys keys, PlannedSurvey survey, DesignChoice design, double confidence)
    {
        var people = survey.Strata.Sum(stratum => Math.Floor(stratum.Size));
        var most = Spelling.Count((long)Math.Min(people, OptimumAllocation.MostRespondents), "respondent");
        var n = (int?)keys.Number("n")
            ?? survey.RespondentsFor(design, keys.Number("margin")!.Value / Distributions.NormalCritical(confidence));
        if (n is null)
            keys.Refuse(
                "margin", $"The {design.Name} design cannot reach that with {most}.", "Allow a wider margin, or less privacy.");
        else if (DesignPlan.Of(survey, design, n.Value) is { } plan)
            return plan;
        else
        {
            var least = OptimumAllocation.LeastInStratum * survey.Strata.Count;
            keys.Refuse(
                "n", $"The strata cannot give {n}: each gives from 2 to all of its people.", $"Ask for {least} to {most}.");
        }
        return null;
    }
}
