using HivPipeline.Contracts.Results;
using HivPipeline.Statistics.Survey;

namespace HivPipeline.RdsWorker.Sizes;

/// <summary>The table <c>estimates</c> of a size.</summary>
internal static class SizeEstimates
{
    /// <param name="areas">Each one's consensus.</param>
    public static IEnumerable<SizeEstimateRow> Of(SizeRow[] areas) => areas is [{ Id: Level.All } whole]
        ? [Row(Level.Total, whole)]
        : [Total(areas), .. areas.Select(area => Row(Level.Area, area))];

    private static SizeEstimateRow Row(string level, SizeRow size) => new(
        level, size.Id, size.Estimate, size.Lower, size.Upper, size.Plhiv, size.PlhivLower, size.PlhivUpper, size.Note, size.Name,
        size.N);

    /// <summary>A method that is off in one town tends to be off in the next, so the errors are not taken to cancel.</summary>
    private static SizeEstimateRow Total(SizeRow[] areas)
    {
        double? Sum(Func<SizeRow, double?> figure) => areas.All(area => figure(area) is not null) ? areas.Sum(figure) : null;
        var lower = areas.Any(area => area.Lower is not null) ? areas.Sum(area => area.Lower) : null;
        var note = Wording.Sentences(
            "This adds up the areas that were measured, and their limits.",
            Sum(area => area.Estimate) is null ? "Not every area has an estimate, so neither has their sum." : null);
        return new SizeEstimateRow(
            Level.Total, Level.All, Sum(area => area.Estimate), lower, Sum(area => area.Upper), Sum(area => area.Plhiv),
            Sum(area => area.PlhivLower), Sum(area => area.PlhivUpper), note, null, areas.Min(area => area.N));
    }
}
