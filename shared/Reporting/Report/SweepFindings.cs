using HivPipeline.Contracts.Results;
using HivPipeline.Reporting.Markup;
using static HivPipeline.Reporting.Markup.Numbers;

namespace HivPipeline.Reporting.Report;

/// <summary>How each estimator fared in a simulation, in plain sentences.</summary>
internal static class SweepFindings
{
    private static Measure Points => Measure.Prevalence.Difference with { Decimals = 2 };

    public static IEnumerable<string> Of(Chapter chapter) =>
        chapter.Analysis.Rows<SweepCellRow>().GroupBy(row => row.Estimator)
            .Select(cells => Labelled(RdsSection.EstimatorName(cells.Key), Verdict([.. cells])));

    /// <summary>Whether a bias is too large to be the simulation's own noise.</summary>
    public static bool IsBiased(SweepCellRow cell) => Math.Abs(cell.Bias ?? 0) > 3 * cell.BiasSe;

    private static string Verdict(List<SweepCellRow> cells)
    {
        if (cells.Max(cell => cell.Mse) is not { } mse) return Tr($"no replicate gave an estimate.");
        var error = Fixed(100 * Math.Sqrt(mse), 1);
        var biased = cells.Count(IsBiased);
        return cells is [var only]
            ? Sentences(
                biased > 0
                    ? Tr($"the bias is {Points.Show(only.Bias)} percentage points, beyond Monte Carlo error.")
                    : Tr($"the bias is {Points.Show(only.Bias)} percentage points, within Monte Carlo error."),
                Tr($"The root mean squared error is {error} points."))
            : Tr($"the bias runs from {Points.Show(cells.Min(c => c.Bias))} to {Points.Show(cells.Max(c => c.Bias))} percentage "
                + $"points, and is beyond Monte Carlo error in {Some(biased)} of {Whole(cells.Count)} "
                + $"settings. The root mean squared error is at most {error} points.");
    }
}
