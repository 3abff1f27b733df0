using HivPipeline.Reporting.Tables;
using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.RandomizedResponse;
using HivPipeline.Statistics.RandomizedResponse.Planning;
using static System.FormattableString;

namespace HivPipeline.Cli.Plan;

/// <summary>The tables of a plan.</summary>
internal sealed class PlanTables(PlanRequest request)
{
    private readonly PlannedSurvey survey = request.Survey;
    private readonly DesignPlan chosen = request.Chosen;
    private readonly int n = request.Chosen.Allocation.Sum();
    private readonly double z = Distributions.NormalCritical(request.Confidence);

    public static IReadOnlyList<string> Names { get; } = ["allocation", "answers", "designs", "claim"];

    public static IReadOnlyList<PlanTable> Of(PlanRequest request)
    {
        var tables = new PlanTables(request);
        var plans = request.Designs.Select(design => DesignPlan.Of(request.Survey, design, tables.n)!).ToList();
        return [tables.Allocation(), tables.Answers(), tables.Designs(plans), Claim(plans)];
    }

    private static string KeysOf(DesignChoice design) => string.Join(
        ' ',
        from key in RrCatalogue.Find(design.Name)?.Keys ?? []
        let values = design.ByStratum.Select(each => each.Keys[key.Name]).Distinct().ToList()
        select values is [var same] ? Invariant($"{key}={same:0.####}") : $"{key}=varies");

    private PlanTable Allocation()
    {
        object?[] Row(string level, string id, double size, double prevalence, int people, double variance) =>
            [level, id, double.IsFinite(size) ? size : null, prevalence, people, Math.Sqrt(variance), z * Math.Sqrt(variance)];

        var prevalence = survey.Strata.Sum(stratum => survey.ShareOf(stratum) * stratum.Prevalence);
        var total = Row("total", "all", survey.Strata.Sum(stratum => stratum.Size), prevalence, n, chosen.Variance);
        var strata = chosen.Allocation.Zip(survey.Strata.Index(), (people, each) =>
        {
            var (h, s) = each;
            return Row(
                "stratum", s.Name, s.Size, s.Prevalence, people, survey.VarianceOfOne(s, chosen.Design.ByStratum[h]) / people);
        });
        return new PlanTable(
            "allocation",
            Invariant($"{n:N0} respondents, asked through {chosen.Design.Name} ({KeysOf(chosen.Design)})"),
            new TableView(
                ["level", "id", "size", "prevalence", "n", "se", "margin"], [total, .. survey.Strata.Count > 1 ? strata : []]),
            $"The margin is half of a {PlanTable.Percent(request.Confidence, "0.##")} interval. Add to n for non-response.");
    }

    private PlanTable Answers() => new(
        "answers",
        "the chance that someone is positive, given what they said",
        new TableView(
            ["stratum", "device", "answer", "share", "positive"],
            from each in survey.Strata.Zip(chosen.Design.ByStratum)
            from risk in AnswerRisk.Of(each.Second, each.First.Prevalence)
            let answer = string.Join(' ', risk.Answers.Select(yes => yes ? "yes" : "no"))
            select (object?[])[each.First.Name, risk.Device, answer, risk.Share, risk.Positive]),
        "The share is of that device's users.");

    private PlanTable Designs(List<DesignPlan> plans)
    {
        var margin = request.Margin ?? z * Math.Sqrt(chosen.Variance);
        return new PlanTable(
            "designs",
            Invariant($"each with {n:N0} respondents at its own best allocation"),
            new TableView(
                ["design", "keys", "variance", "se", "n_needed", "positive_at_most", "positive_at_least"],
                plans.OrderBy(plan => (float)plan.Variance).Select(plan => (object?[])
                [
                    plan.Design.Name, KeysOf(plan.Design), plan.Variance, Math.Sqrt(plan.Variance),
                    survey.RespondentsFor(plan.Design, margin / z), plan.PositiveAtMost, plan.PositiveAtLeast,
                ])),
            $"n needed is for a margin of {PlanTable.Percent(margin, "0.00")}, and empty where that is out of reach.",
            "The last two columns are P(positive | answer) at its extremes. --privacy makes the first equal.");
    }

    private static PlanTable Claim(List<DesignPlan> plans)
    {
        DesignPlan Named(string name) => plans.Single(plan => plan.Design.Name == name);
        var rival = Named(RrCatalogue.KimWarde);
        (string Title, DesignPlan Plan)[] models =
            [("Model I", Named(RrCatalogue.ModelOne)), ("Model II", Named(RrCatalogue.ModelTwo))];
        bool Holds(DesignPlan model) => model.Variance < rival.Variance * (1 - 1e-9);
        string Verdict(string title, DesignPlan model) =>
            $"For {title} the claim {(Holds(model) ? "holds" : "fails")}: "
            + Invariant($"its variance is {model.Variance / rival.Variance:0.00} times theirs, and P(positive) reaches ")
            + $"{PlanTable.Percent(model.PositiveAtMost)} against {PlanTable.Percent(rival.PositiveAtMost)}.";

        return new PlanTable(
            "claim",
            "Usman and Abdulazeez's, that their models are more efficient than Kim and Warde's",
            new TableView(
                ["design", "variance", "se", "efficiency", "holds", "positive_at_most"],
                models.Select(model => model.Plan).Append(rival).Select(plan => (object?[])
                [
                    plan.Design.Name, plan.Variance, Math.Sqrt(plan.Variance), rival.Variance / plan.Variance,
                    plan == rival ? null : Holds(plan), plan.PositiveAtMost,
                ])),
            [.. models.Select(model => Verdict(model.Title, model.Plan))]);
    }
}
