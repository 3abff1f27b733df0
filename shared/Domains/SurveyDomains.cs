using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Notices;
using HivPipeline.Contracts.Results;
using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.Survey;

namespace HivPipeline.Domains;

/// <summary>
/// Estimates every domain of a survey, direct or randomized: each indicator in each place and group. It does not know which of
/// <c>area</c>, <c>where</c>, <c>by</c> and <c>among</c> made a domain, so the same people get the same figures through each.
/// </summary>
internal sealed class SurveyDomains
{
    private readonly SurveyFrame frame;
    private readonly BreakdownPlan? plan;
    private readonly List<(Domain Domain, DomainEstimate Estimate)> estimates = [];
    private readonly string[] loneStrata = [];

    /// <param name="indicators">The answers to each of the plan's indicators, or to the only one.</param>
    public SurveyDomains(
        SurveyFrame frame, BreakdownPlan? plan, IEnumerable<IndicatorAnswers> indicators, double confidence,
        CancellationToken cancellation)
    {
        (this.frame, this.plan) = (frame, plan);
        var (design, grid) = (frame.Design(), new GroupGrid(plan?.By ?? []));
        foreach (var (place, answers) in indicators.Index())
        {
            var whole = frame.Whole?[place] is var (correlation, freedom) ? new Clustering(correlation, freedom)
                : frame.Cluster is not null && answers.Everyone is { } everyone ? ClusteringOf(design, everyone)
                : null;
            var estimator = new DomainEstimator(design, answers.Counted, confidence, whole);
            if (place == 0)
            {
                estimator.RequireResults();
                loneStrata = estimator.LoneStrata;
            }

            Add(estimator, grid, answers.Counted.ResponseOfRow.Length, plan?.Indicators[place].Name, cancellation);
        }
    }

    public IReadOnlyList<(Domain Domain, DomainEstimate Estimate)> All => estimates;

    /// <summary>Those of the analysis's own indicator, for all groups together.</summary>
    public IEnumerable<(Domain Domain, DomainEstimate Estimate)> Own =>
        estimates.Where(each => each.Domain.Indicator == plan?.Indicators[0].Name && each.Domain.Groups.IsEveryone);

    /// <summary>What a whole sample lends to a part of it that is estimated without the rest.</summary>
    public static WholeSample Whole(SurveyFrame frame, Answers answers)
    {
        var (correlation, freedom) = ClusteringOf(frame.Design(), answers);
        return new WholeSample(correlation, freedom);
    }

    /// <summary><c>estimates</c> and, with a plan, <c>breakdown</c>.</summary>
    public IEnumerable<ResultTable> Tables<TRow>(Func<Domain, DomainEstimate, TRow> row)
        where TRow : class, IPrevalenceRow
    {
        yield return ResultTable.Of(Own.Select(each => row(each.Domain, each.Estimate)));
        if (plan is not null)
            yield return ResultTable.Of(estimates.Select(e => new Breakdown<TRow>(e.Domain, row(e.Domain, e.Estimate))));
    }

    public IEnumerable<Warning> Warnings()
    {
        if (loneStrata is []) yield break;
        var unit = frame.Cluster is null ? (Phrase)$"one respondent" : (Phrase)$"one cluster";
        yield return frame.Stratum is null
            ? Warning.Safe(
                "one-cluster",
                $"The sample has {unit}, so its variance cannot be measured.",
                $"Treat the interval as a lower bound.")
            : Warning.Safe(
                "lone-clusters",
                Phrase.Plural(
                    loneStrata.Length,
                    $"Stratum {Phrase.Names(loneStrata)} has {unit} only, which is centred on the grand mean.",
                    $"Strata {Phrase.Names(loneStrata)} have {unit} only, which is centred on the grand mean."),
                $"This tends to overstate the variance. Merge each such stratum with a similar one.");
    }

    // The confidence level has no part in it.
    private static Clustering ClusteringOf(SurveyDesign design, Answers answers) =>
        new DomainEstimator(design, answers, confidence: 0.95).Clustering;

    private void Add(DomainEstimator estimator, GroupGrid grid, int rows, string? indicator, CancellationToken cancellation)
    {
        (string Level, Labels? Places)[] levels =
        [
            (Level.Total, null),
            .. new[] { (Level.Stratum, frame.Stratum), (Level.Area, frame.Area) }.Where(level => level.Item2 is not null),
        ];

        // One pass over the rows estimates all the places of a level, in all the groups of a split.
        DomainEstimate[] Pass(Labels? places, int split)
        {
            if (places is null && split == 0) return [estimator.Total()];
            var domainOfRow = new int[rows];
            Array.Fill(domainOfRow, -1);
            foreach (var row in estimator.Answered)
            {
                var (place, combination) = (places?.Index[row] ?? 0, grid.CombinationOf(row, split));
                domainOfRow[row] = place < 0 || combination < 0 ? -1 : place * grid.All.Count + combination;
            }

            string[] ids = [.. (places?.Names ?? [Level.All]).SelectMany(id => Enumerable.Repeat(id, grid.All.Count))];
            return estimator.By(new Grouping(ids, domainOfRow));
        }

        var passes = OrderedParallel.Map(
            levels.Length * grid.Splits, pass => Pass(levels[pass / grid.Splits].Places, pass % grid.Splits), cancellation);
        int[] splits = [.. grid.All.Select((_, combination) => grid.SplitOf(combination))];
        foreach (var (order, (level, places)) in levels.Index())
        {
            foreach (var (place, id) in (places?.Names ?? [Level.All]).Index())
            {
                estimates.AddRange(grid.All.Select((groups, combination) => (
                    new Domain(level, id, groups, plan?.Period, indicator),
                    passes[order * grid.Splits + splits[combination]][place * grid.All.Count + combination])));
            }
        }
    }
}
