using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Runs;
using HivPipeline.Reporting.Markup;
using HivPipeline.Reporting.Report;

namespace HivPipeline.Cli.Output;

/// <summary>A line for each analysis, printed last, since the totals scroll away above a long table.</summary>
internal static class ClosingSummary
{
    public static IEnumerable<string> Of(RunResults run)
    {
        foreach (var chapter in Chapter.Of(run).Where(chapter => chapter.Estimates.Count > 0))
        {
            var areas = chapter.Areas.Count();
            var people = chapter is { HasBurden: true, Total: SaeEstimateRow { Plhiv: not null } total }
                ? $"{Numbers.People(total.Plhiv)} people living with HIV"
                : ModelledSizes.Total(chapter) is { Count: { } size } ? $"{Numbers.People(size)} people"
                : null;
            // A bare percentage would be read as a prevalence.
            var name = chapter.Measure.IsProportion && chapter.Measure.Name != Measure.Prevalence.Name
                ? $"{Numbers.Uncapitalised(chapter.Measure.Name)}, "
                : "";
            string?[] figures =
            [
                chapter.Total is { Estimate: not null } overall ? name + chapter.InWords(overall) : "no overall estimate",
                people,
                chapter.Total is IDirectRow ? chapter.Sample : null,
                areas > 0 ? chapter.CountOfPlaces(areas) : null,
            ];
            yield return $"  {chapter.Analysis.Id} ({chapter.About}): {string.Join("; ", figures.OfType<string>())}";
        }
    }
}
