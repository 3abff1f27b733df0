using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Notices;
using HivPipeline.Domains;
using HivPipeline.Statistics;
using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.SmallArea;
using HivPipeline.Statistics.SmallArea.Cells;
using HivPipeline.Statistics.SmallArea.Cells.Draws;

namespace HivPipeline.SaeModeler.Cells;

/// <summary>
/// A cell model's fit, and its draws of every cell's count. They follow from the stored inputs and the seed alone, so the next
/// step of a cascade makes them again, and they are neither stored nor sent.
/// </summary>
internal sealed class CellEstimation
{
    public CellEstimation(CellInput input, IRunAnalyses run, CancellationToken cancellation)
    {
        (Input, Layout) = (input, new CellLayout(input.Areas, input.Parents, input.By));
        Surveys =
        [
            .. input.Direct.Select(SurveyedCells.Of),
            .. input.From.Select(source => SurveyedCells.Of(
                source,
                run.Result(source.AnalysisId, source.Earlier?.RunId),
                Layout,
                CellLayout.InYears(source.Period ?? 0, input.Years),
                Warnings)),
        ];
        Grid = Layout.Grid(
            [.. input.Periods.Union(Surveys.SelectMany(survey => survey.Rows, (_, row) => row.Period)).DefaultIfEmpty().Order()]);
        if (Grid.Cells > CellGrid.MostCells)
        {
            throw new EstimationException(
                $"With the earlier rounds, the model is past the limit of {CellGrid.MostCells:N0} cells. Use wider groups.");
        }

        var source = input.PopulationFrom is { } from ? ModelledPeople.Of(from, run, Layout, Grid, Warnings, cancellation) : null;
        var people = source is null
            ? CellPeople.Known(input.Population is { } known ? InEveryPeriod(known) : Vectors.Of(Grid.Cells, _ => 1))
            : CellPeople.Uncertain(source.Counts, cancellation);
        Step = source is null ? 0 : source.Step + 1;

        var seed = (long)new RandomStream(input.Seed, Step).NextUInt64();
        var data = new CellData(Grid, [.. Surveys.SelectMany(survey => survey.Rows).Select(SampleOf)], people.Means)
        {
            Covariates = [.. input.Covariates.Select(column => new Covariate(column.Name, InEveryPeriod(column.Values)))],
            Neighbours = Map = input.Links is { } links ? new(Grid.Areas, links.Select(l => (l.From, l.To, l.Weight))) : null,
        };
        Fit = CellModel.Fit(data, seed, input.Confidence, cancellation);
        Benchmarked = input.Benchmark.Count == 0
            ? null
            : new BenchmarkedDraws(Fit.Logits, people, [.. input.Benchmark.Select(TargetOf)], seed, cancellation);
        Counts = new CellCounts(Benchmarked ?? Fit.Logits, people);
    }

    public CellInput Input { get; }

    public CellLayout Layout { get; }

    /// <summary>Its only period is 0 if no year is known.</summary>
    public CellGrid Grid { get; }

    public SurveyedCells[] Surveys { get; }

    public Neighbours? Map { get; }

    /// <summary>How many models come before it in its cascade. Each step draws from a stream of its own.</summary>
    public int Step { get; }

    public CellFit Fit { get; }

    public BenchmarkedDraws? Benchmarked { get; }

    public CellCounts Counts { get; }

    /// <summary>Of how the sources and the people were matched.</summary>
    public List<Warning> Warnings { get; } = [];

    /// <summary>The place of the year that is nearest to a period; the later of two that are as near.</summary>
    public static int Nearest(IReadOnlyList<double> years, double period) =>
        Enumerable.Range(0, Math.Max(years.Count, 1)).Reverse()
            .MinBy(year => years.Count == 0 ? 0 : Math.Abs(years[year] - period));

    public int PeriodOf(double year) => ((double[])Grid.Periods).AsSpan().IndexOf(year);

    public CellSample SampleOf(Observed row)
    {
        var period = PeriodOf(row.Period);
        return new CellSample(
            [.. Layout.Places[row.Place].Areas.SelectMany(_ => row.Groups, (area, group) => Grid.Cell(area, period, group))],
            row.Sample);
    }

    private CellTarget TargetOf(BenchmarkRow row) =>
        new([.. row.Groups.Select(group => Grid.Cell(0, PeriodOf(row.Period), group))], row.Estimate, row.Se ?? 0);

    private double[] InEveryPeriod(double[] values)
    {
        var given = Layout.Grid(new double[Math.Max(Input.Years.Length, 1)]);
        int[] years = [.. Grid.Periods.Select(period => Nearest(Input.Years, period))];
        return Vectors.Of(
            Grid.Cells, cell =>
                values[given.Cell(cell / Grid.Parts, years[cell % Grid.Parts / Grid.Groups], cell % Grid.Groups)]);
    }
}
