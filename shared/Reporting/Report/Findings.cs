using HivPipeline.Contracts.Results;
using HivPipeline.Reporting.Maps;
using HivPipeline.Reporting.Markup;
using HivPipeline.Reporting.Report.Cells;
using static HivPipeline.Reporting.Markup.Numbers;

namespace HivPipeline.Reporting.Report;

/// <summary>What an analysis of field data found, in plain sentences.</summary>
internal static class Findings
{
    private const int MostNamed = Atlas.HighestNamed;

    public static IEnumerable<string> Of(Chapter chapter, ReportContent content) => ((string?[])
    [
        Highest(chapter), Heaviest(chapter), .. CellText.Findings(chapter),
        Cascade(chapter, content), Change(chapter, content), Imprecise(chapter),
        Sources(chapter, content),
    ]).OfType<string>();

    /// <summary>A model's box speaks for its sources, so it gives their cascade too.</summary>
    private static string? Cascade(Chapter chapter, ReportContent content) => CascadeSection.InWords(chapter)
        ?? AlikeSources(chapter, content)
            .Select(source => CascadeSection.InWords(source) is { } words ? Tr($"From “{source.Title}”: {words}") : null)
            .FirstOrDefault(words => words is not null);

    /// <summary>Those whose own estimates are of the model's indicator, in its year.</summary>
    private static IEnumerable<Chapter> AlikeSources(Chapter chapter, ReportContent content) => content.Finished.Where(source =>
        chapter.Analysis.Upstream.Contains(source.Analysis.Id)
        && (chapter.Analysis.Setting("indicator") is null || source.Analysis.OwnIndicator() == chapter.Analysis.OwnIndicator())
        && (source.Subject.Period ?? chapter.Subject.Period) - chapter.Subject.Period is null or (> -1 and < 1));

    private static string? Highest(Chapter chapter)
    {
        var places = (chapter.Areas.Any() ? chapter.Areas : chapter.Estimates.Where(row => row.Level == Level.Stratum)).ToList();
        var ranked = places.Where(row => row.Estimate is not null).OrderByDescending(row => row.Estimate).ToList();
        if (ranked.Count < 2 || ranked[0].Estimate == ranked[^1].Estimate) return null;

        string Named(IPrevalenceRow row)
        {
            var name = row.Level == Level.Stratum ? Tr($"“{row.Id}”") : chapter.NameOf(row);
            return row is IDirectRow own && chapter.Rule.Flags(own.N)
                ? Tr($"{name} ({chapter.Measure.Show(row.Estimate)}, from only {own.N} respondents)")
                : $"{name} ({chapter.Measure.Show(row.Estimate)})";
        }
        var top = ranked.Take(Math.Min(MostNamed, ranked.Count / 2));
        var (highest, lowest) = (Listed(top.Select(Named)), Named(ranked[^1]));
        return Sentences(
            chapter.Measure.Name == Measure.Prevalence.Name
                ? Tr($"Prevalence is highest in {highest}, and lowest in {lowest}.")
                : Tr($"The estimate is highest in {highest}, and lowest in {lowest}."),
            ranked[0].Lower <= ranked[^1].Upper ? Tr($"Their intervals overlap, so the order is uncertain.") : null,
            places.Count > ranked.Count ? Tr($"Those with no estimate shown are left out of this ranking.") : null);
    }

    private static string? Heaviest(Chapter chapter)
    {
        var counted = chapter.Areas.OfType<SaeEstimateRow>().Where(row => row.Plhiv > 0).ToList();
        if (!chapter.HasBurden || counted.Count <= MostNamed) return null;
        var top = counted.OrderByDescending(row => row.Plhiv).Take(MostNamed).ToList();
        var share = top.Sum(row => row.Plhiv) / ((chapter.Total as SaeEstimateRow)?.Plhiv ?? counted.Sum(row => row.Plhiv));
        return Tr($"The largest numbers of people living with HIV are in "
            + $"{Listed(top.Select(row => $"{chapter.NameOf(row)} ({People(row.Plhiv)})"))}, "
            + $"together {Percent(share, share < 0.1 ? 1 : 0)} of the total.");
    }

    private static string? Change(Chapter chapter, ReportContent content) =>
        content.Change?.Analyses.FirstOrDefault(change => change.After.Id == chapter.Analysis.Id) is { } own
            ? ChangeSection.Overall(chapter, own, content.EarlierRound!)
            : null;

    private static string? Imprecise(Chapter chapter)
    {
        var areas = chapter.Areas.Where(chapter.IsImprecise).ToList();
        var where = areas.Count <= MostNamed ? Listed(areas.Select(chapter.NameOf)) : chapter.CountOfPlaces(areas.Count);
        return areas.Count == 0 ? null : Tr($"In {where} the estimate is imprecise, with a {Chapter.ImpreciseMeans}.");
    }

    private static string? Sources(Chapter chapter, ReportContent content)
    {
        var sources = AlikeSources(chapter, content).Where(source => source.Total is IDirectRow { Estimate: not null }).ToList();
        static string Gives(Chapter source) =>
            Tr($"“{source.Title}” gives {source.Measure.Show(source.Total!.Estimate)} from {source.Sample}");
        return sources.Count == 0 ? null : Tr($"Without the model, {Listed(sources.Select(Gives))}.");
    }
}
