using HivPipeline.Contracts.Results;
using HivPipeline.Reporting.Markup;
using static HivPipeline.Reporting.Markup.Numbers;

namespace HivPipeline.Reporting.Report;

/// <summary>How each estimator fared in a simulation, in plain sentences.</summary>
internal static class SweepFindings
{
    private static readonly Measure Points = Measure.Prevalence.Difference with { Decimals = 2 };

    public static IEnumerable<string> Of(Chapter chapter) =>
        chapter.Analysis.Rows<SweepCellRow>().GroupBy(row => row.Estimator)
            .Select(cells => $"{RdsSection.EstimatorName(cells.Key)}: {Verdict([.. cells])}");

    /// <summary>Whether a bias is too large to be the simulation's own noise.</summary>
    public static bool IsBiased(SweepCellRow cell) => Math.Abs(cell.Bias ?? 0) > 3 * cell.BiasSe;

    private static string Verdict(List<SweepCellRow> cells)
    {
        if (cells.Max(cell => cell.Mse) is not { } mse) return "no replicate gave an estimate.";
        var error = Fixed(100 * Math.Sqrt(mse), 1);
        var biased = cells.Count(IsBiased);
        return cells is [var only]
            ? $"the bias is {Points.Show(only.Bias)} percentage points, {(biased > 0 ? "beyond" : "within")} Monte Carlo error. "
                + $"The root mean squared error is {error} points."
            : $"the bias runs from {Points.Show(cells.Min(c => c.Bias))} to {Points.Show(cells.Max(c => c.Bias))} percentage "
                + $"points, and is beyond Monte Carlo error in {Some(biased)} of {Whole(cells.Count)} "
                + $"settings. The root mean squared error is at most {error} points.";
    }
}
