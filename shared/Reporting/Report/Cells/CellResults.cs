using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Runs;
using HivPipeline.Reporting.Markup;

namespace HivPipeline.Reporting.Report.Cells;

/// <summary>A model by group or across periods, as its parts of the report read it.</summary>
internal sealed class CellResults
{
    /// <summary>A change is called probable from this probability.</summary>
    public const double Probable = 0.9;

    private CellResults(Chapter chapter)
    {
        Chapter = chapter;
        Totals = [.. chapter.Analysis.Rows<Breakdown<SaeEstimateRow>>().TakeWhile(row => row.Domain.Level == Level.Total)];
        Changes = [.. chapter.Analysis.Rows<SaeChangeRow>().Where(row => IsHeadline(row.Domain) && row.Difference is not null)];
        By = WithoutBands(chapter, GroupLevels.In(Totals.Select(row => row.Domain)));
        Before = chapter.Run.Analyses.FirstOrDefault(other => other.Id == chapter.Analysis.Setting("population_from"));
    }

    public Chapter Chapter { get; }

    /// <summary>Of all areas together, in every period and group.</summary>
    public List<Breakdown<SaeEstimateRow>> Totals { get; }

    /// <summary>For everyone in each place, up to the period of the headline.</summary>
    public List<SaeChangeRow> Changes { get; }

    /// <summary>Without the bands.</summary>
    public List<GroupLevels> By { get; }

    /// <summary>The model that counts its people.</summary>
    public AnalysisOutcome? Before { get; }

    /// <summary>Whether it is a share of some of those living with HIV, so that its remainder is a gap in the cascade.</summary>
    public bool IsStep => Before is not null && !Chapter.HasBurden;

    /// <summary>"Not on treatment".</summary>
    public string RemainderName => Chapter.Measure.Name == Measure.Prevalence.Name
        ? Tr($"The remainder")
        : Tr($"Not {Numbers.Uncapitalised(Chapter.Measure.Name)}");

    /// <summary>Null for a model of areas alone.</summary>
    public static CellResults? Of(Chapter chapter) =>
        chapter.Analysis.Result?.Tables.Any(table => table.Schema.RowType == typeof(SaeTermRow)) == true ? new(chapter) : null;

    /// <summary>Bands overlap the levels that they are made of, and so have no place among them in a chart.</summary>
    public static List<GroupLevels> WithoutBands(Chapter chapter, List<GroupLevels> by) => by.ConvertAll(column => column with
    {
        Levels = [.. column.Levels.Except(chapter.Analysis.Setting($"bands.{column.Column}")?.Split(", ") ?? [])],
    });

    public static string Year(double? period) => period is { } year ? Numbers.Year(year) : "";

    public static bool IsProbable(SaeChangeRow change) => change.PDecrease is >= Probable or <= 1 - Probable;

    /// <summary>Draws cannot tell a small chance from none.</summary>
    public static string Chance(double? probability) =>
        probability > 0.99 ? Tr($"over 99%") : probability < 0.01 ? Tr($"under 1%") : Numbers.Percent(probability, 0);

    public bool IsHeadline(Domain domain) => domain.Groups.IsEveryone && domain.Period == Chapter.Subject.Period;

    /// <summary>The models whose counts lead to this one's people, nearest first.</summary>
    public IEnumerable<AnalysisOutcome> Chain()
    {
        for (var step = Before; step is not null; step = Chapter.Run.Analyses.FirstOrDefault(
            other => other.Id == step.Setting("population_from")))
            yield return step;
    }
}
