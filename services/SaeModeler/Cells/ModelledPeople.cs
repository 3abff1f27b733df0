using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Notices;
using HivPipeline.Contracts.Results;
using HivPipeline.Domains;
using HivPipeline.Statistics;
using HivPipeline.Statistics.SmallArea.Cells;
using HivPipeline.Statistics.SmallArea.Cells.Draws;

namespace HivPipeline.SaeModeler.Cells;

/// <summary><c>population_from</c>: draws of another model's counts, in this one's cells.</summary>
/// <param name="Step">The other's place in the cascade.</param>
internal sealed record ModelledPeople(ICellDraws Counts, int Step)
{
    public static ModelledPeople Of(
        PeopleSource source, IRunAnalyses run, CellLayout layout, CellGrid grid, List<Warning> warnings,
        CancellationToken cancellation)
    {
        var input = run.Input(source.AnalysisId);
        if (input is SaeInput plain)
        {
            if (grid.Periods.Count > 1) warnings.Add(CellWarnings.OnePopulation(source.AnalysisId));
            var counts = Reported(source.AnalysisId, plain, run.Result(source.AnalysisId));
            return new ModelledPeople(
                new RegroupedDraws(counts, grid, source.Areas, [.. grid.Periods.Select(_ => new int[1])]), 0);
        }

        var other = new CellEstimation((CellInput)input, run, cancellation);
        int[] periods = [.. grid.Periods.Select(period => CellEstimation.Nearest(other.Grid.Periods, period))];
        warnings.AddRange(CellWarnings.OfBorrowedYears(source.AnalysisId, grid.Periods, other.Grid.Periods));

        // The reader has checked that each of this model's groups is made of the other's.
        int[][] members = [.. Enumerable.Range(0, grid.Groups).Select(layout.Named).Select(groups => other.Layout.GroupsWith(
        [
            .. other.Layout.By.Select(axis => CellLayout.LevelsOf(
                axis.Levels, groups.Levels.FirstOrDefault(own => CellLayout.AreSame(own.Column, axis.Name)).Level ?? Level.All)!),
        ]))];
        int[][] parts =
            [.. periods.SelectMany(
                _ => members, (period, groups) => Array.ConvertAll(groups, group => other.Grid.Cell(0, period, group)))];
        return new ModelledPeople(new RegroupedDraws(other.Counts, grid, source.Areas, parts), other.Step);
    }

    private static ReportedCounts Reported(string id, SaeInput input, AnalysisResult result)
    {
        var rows = result.Rows<SaeEstimateRow>();
        var areas = rows.Where(row => row.Level == Level.Area).ToList();
        if (areas.Find(row => row.Count < 0) is { } negative)
        {
            throw new EstimationException(
                $"'{id}' has a negative count in '{negative.Id}', which cannot be a population. Use `transform: logit` there.");
        }

        static double Sd(SaeEstimateRow row) => row.Se * row.Population ?? 0;
        return new ReportedCounts(
            [.. areas.Select(row => (row.Count!.Value, Sd(row)))], Sd(rows.First(row => row.Level == Level.Total)), input.Seed);
    }
}
