using HivPipeline.Contracts.Studies;

namespace HivPipeline.Contracts.Results;

/// <param name="Replicates">Those in which the estimator had a value; <paramref name="Undefined"/> counts the rest.</param>
/// <param name="Reseeds">The mean number of times that every chain died and a new seed was drawn.</param>
/// <param name="Coverage">With <paramref name="Width"/> and <paramref name="Deff"/>, only on request.</param>
/// <param name="Recruits">The chances of 0, 1, … recruits, separated by spaces; null if every coupon is used.</param>
[Table(AnalysisKind.Sweep, "cells", Shown.Always)]
internal sealed record SweepCellRow(
    long Population, long Sample, double MeanDegree, double Prevalence, string Weights, string Allocation,
    long Seeds, long Coupons, bool Replacement, string Degrees, double Homophily, string Misreporting,
    string Estimator, long Replicates, double? Truth, double? Bias, double? BiasSe, double? Mse, double? MseSe,
    double? Min, double? Q1, double? Median, double? Q3, double? Max,
    long Undefined, double Reseeds, double? Coverage, double? Width, double? Deff,
    string? Recruits = null, long Communities = 1, string Seeding = "random", string? IntervalMethod = null)
{
    /// <summary>The columns of the cell's own keys.</summary>
    public static IEnumerable<ColumnSchema> KeyColumns()
    {
        var columns = TableSchema.Of(typeof(SweepCellRow)).Columns;
        return columns.TakeWhile(column => column.Name != "estimator")
            .Concat(columns.Where(column => column.Name is "recruits" or "communities" or "seeding"));
    }
}
