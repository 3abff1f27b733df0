using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Results;
using HivPipeline.Domains;
using HivPipeline.Statistics.Survey;

namespace HivPipeline.SaeModeler.Surveys;

/// <summary>The table <c>incidence</c>: the total and its groups. An area has too few recent infections to have a row.</summary>
internal static class IncidenceTable
{
    private const double DaysInYear = 365.25;

    public static ResultTable Of(SurveyInput input, Recency recency)
    {
        var estimator = new IncidenceEstimator(
            input.Frame.Design(),
            Array.ConvertAll(input.Outcome, Outcome.AsBoolean),
            Array.ConvertAll(recency.Results, Outcome.AsBoolean),
            new RecencyAssay(recency.Days / DaysInYear, recency.FalseRecent),
            input.Confidence);
        var grid = new GroupGrid(input.Breakdown?.By ?? []);
        string[] names = [.. grid.All.Select(groups => groups.ToString())];
        Incidence[][] bySplit =
        [
            .. Enumerable.Range(0, grid.Splits).Select(split =>
                estimator.By(new Grouping(names, [.. input.Outcome.Select((_, row) => grid.CombinationOf(row, split))]))),
        ];
        return ResultTable.Of(grid.All.Select((groups, combination) =>
        {
            var (tested, estimate, se, lower, upper, note) = bySplit[grid.SplitOf(combination)][combination];
            var domain = Domain.Total with { Groups = groups, Period = recency.Period, Indicator = recency.Indicator };
            return new SurveyIncidenceRow(domain, estimate, se, lower, upper, note, tested);
        }));
    }
}
