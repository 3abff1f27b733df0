using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Runs;
using HivPipeline.Contracts.Studies;
using HivPipeline.Reporting.Markup;
using static HivPipeline.Reporting.Markup.Numbers;

namespace HivPipeline.Reporting.Report;

/// <summary>The findings in plain words. Each analysis stands alone, since each may describe another population.</summary>
internal static class Summary
{
    private const int HighestNamed = 3;

    /// <param name="report">The address of the report, where the findings are shown outside it.</param>
    public static Html Of(Edition edition, string report = "") => Html.Join(
        Failures(edition.Chapters), Findings(edition.Chapters, edition.Change, edition.EarlierRound, report), Warnings(edition.Chapters));

    private static Html Failures(IReadOnlyList<Chapter> chapters) => Html.Each(
        chapters.Where(chapter => chapter.Analysis.Result is null),
        chapter => $"""
            <div class="alert failed"><p><strong>{chapter.Title}: no results.</strong>
            {chapter.Analysis.Error ?? (chapter.Analysis.State == AnalysisState.Cancelled ? "It was cancelled." : "It has not finished.")}</p></div>
            """);

    /// <param name="report">The address of the report, where the findings are shown outside it.</param>
    public static Html Findings(IReadOnlyList<Chapter> chapters, RunComparison? change, string? earlierRound, string report = "")
    {
        var done = chapters.Where(chapter => chapter.Analysis.Result is not null).ToList();
        // A sample that feeds a model is spoken for by that model.
        var headed = done.Where(c => c.Analysis.Kind == AnalysisKind.Sae || !done.Exists(o => o.Analysis.Upstream.Contains(c.Analysis.Id)))
            .OrderByDescending(chapter => chapter.Analysis.Kind == AnalysisKind.Sae).ToList();
        var findings = Html.Each(headed, chapter => $"""
            <div class="finding"><p class="kicker">{Chapter.KindName(chapter.Analysis.Kind)}</p>
            <h3><a href="{report}#{chapter.Anchor}">{chapter.Title}</a></h3>
            {(chapter.Analysis.Kind == AnalysisKind.Sweep ? SweepSection.Finding(chapter) : Finding(chapter, done))}
            {Change(chapter, change, earlierRound)}</div>
            """);
        var apart = headed.Count(chapter => chapter.Analysis.Kind != AnalysisKind.Sweep) > 1
            ? "Each box is a separate analysis. Their populations may differ or overlap, so their figures must not be added up."
            : null;
        return Html.Join(findings, Parts.Note(apart));
    }

    public static Html? Warnings(IReadOnlyList<Chapter> chapters)
    {
        var warnings = chapters.SelectMany(c => c.Analysis.Warnings().Select(w => (Warning: w, c.Title))).GroupBy(w => w.Warning).ToList();
        var items = Html.Each(warnings, same => $"""
            <div class="alert"><p><strong>{string.Join("; ", same.Select(w => w.Title).Distinct())}:</strong> {same.Key.Message}</p>
            <p><strong>What to do:</strong> {same.Key.Remedy}</p></div>
            """);
        return Html.If(warnings.Count > 0, $"<h3>{Count(warnings.Count, "warning")}</h3>{items}");
    }

    private static Html Finding(Chapter chapter, List<Chapter> all)
    {
        var sources = all.Where(other => chapter.Analysis.Upstream.Contains(other.Analysis.Id));
        string?[] sentences = [Highest(chapter), Heaviest(chapter), Imprecise(chapter), .. sources.Select(Source)];
        return $"{Headline(chapter)}<p>{string.Join(' ', sentences.OfType<string>())}</p>";
    }

    private static Html? Headline(Chapter chapter)
    {
        var (total, measure) = (chapter.Total, chapter.Measure);
        var areas = Count(chapter.Areas.Count(), chapter.Place);
        if (total?.Estimate is null)
        {
            var why = total is IDirectRow && chapter.Rule.Withholds(total.Respondents())
                ? $"The estimate is withheld: it rests on fewer than {chapter.Rule.WithholdBelow} respondents."
                : chapter.Analysis.Kind != AnalysisKind.Sae ? $"There is no overall estimate. {total?.Note}"
                : measure.IsProportion ? $"The model covers {areas}. An overall figure and the number of people living with HIV need each area's population."
                : $"The model covers {areas}. Its values are in the units of the file, and are not prevalences.";
            return $"<p>{why}</p>";
        }

        Html Figure(string value, string what, string? lower, string? upper) =>
            $"<p><strong>{value}</strong> {what} {Html.If(lower != None, $"<small>{chapter.IntervalName} {lower} to {upper}</small>")}</p>";
        var flagged = total is IDirectRow && chapter.Rule.Flags(total.Respondents());
        var scope = total is IDirectRow direct ? $"from {Count(direct.N, "respondent")}{(flagged ? ": read with caution" : "")}" : $"across all {areas}";
        var level = Figure(
            measure.Show(total.Estimate) + (flagged ? "†" : ""), $"{(measure.IsProportion ? "prevalence" : "on average")} {scope}",
            measure.Show(total.Lower), measure.Show(total.Upper));
        var burden = measure.IsProportion && total is SaeEstimateRow { Plhiv: not null } model
            ? Figure(People(model.Plhiv), "people living with HIV", People(model.PlhivLower), People(model.PlhivUpper))
            : null;
        return $"""<div class="headline">{level}{burden}</div>""";
    }

    private static string? Highest(Chapter chapter)
    {
        var places = chapter.Areas.Any() ? chapter.Areas : chapter.Estimates.Where(row => row.Level == Level.Stratum);
        var ranked = places.Where(row => row.Estimate is not null).OrderByDescending(row => row.Estimate).ToList();
        if (ranked.Count < 2) return null;

        bool Flagged(IPrevalenceRow row) => row is IDirectRow && chapter.Rule.Flags(row.Respondents());
        string Named(IPrevalenceRow row) =>
            $"{chapter.NameOf(row)} ({chapter.Measure.Show(row.Estimate)}{(Flagged(row) ? $", from only {Whole(row.Respondents())} respondents" : "")})";
        var top = ranked.Take(Math.Min(HighestNamed, ranked.Count / 2));
        var among = places.Count() > ranked.Count ? " Places with no estimate shown are left out of this ranking." : "";
        var overlap = ranked[0].Lower <= ranked[^1].Upper ? " Their intervals overlap, so the order is uncertain." : "";
        var subject = chapter.Measure.IsProportion ? "Prevalence" : "The estimate";
        return $"{subject} is highest in {Listed(top.Select(Named))}, and lowest in {Named(ranked[^1])}.{overlap}{among}";
    }

    private static string? Heaviest(Chapter chapter)
    {
        var counted = chapter.Areas.OfType<SaeEstimateRow>().Where(row => row.Plhiv > 0).ToList();
        if (!chapter.Measure.IsProportion || counted.Count <= HighestNamed) return null;
        var top = counted.OrderByDescending(row => row.Plhiv).Take(HighestNamed).ToList();
        var share = top.Sum(row => row.Plhiv) / counted.Sum(row => row.Plhiv);
        return $"The largest numbers of people living with HIV are in {Listed(top.Select(row => $"{chapter.NameOf(row)} ({People(row.Plhiv)})"))}, "
            + $"together {Percent(share, share < 0.1 ? 1 : 0)} of the total.";
    }

    private static string? Imprecise(Chapter chapter)
    {
        var count = chapter.Areas.OfType<SaeEstimateRow>().Count(row => row.Rse >= Chapter.ImpreciseFrom);
        return count == 0 || !chapter.Measure.IsProportion
            ? null
            : $"In {Count(count, "area")} the estimate is imprecise, with a relative standard error of {Percent(Chapter.ImpreciseFrom, 0)} or more.";
    }

    private static string? Source(Chapter source) => source.Total is IDirectRow { Estimate: not null } total
        ? $"The sample behind the model, “{source.Title}”, by itself gives {source.InWords(total.Estimate, total.Lower, total.Upper)} "
            + $"from {Count(total.N, "respondent")}."
        : null;

    private static Html? Change(Chapter chapter, RunComparison? comparison, string? earlierRound)
    {
        var total = comparison?.Analyses.FirstOrDefault(a => a.After.Id == chapter.Analysis.Id)?.Rows.FirstOrDefault(r => r.Level == Level.Total);
        return total?.Change is null ? null : (Html)$"<p>{ChangeSection.InWords(chapter, total, earlierRound)}</p>";
    }
}
