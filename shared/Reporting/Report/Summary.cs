using HivPipeline.Contracts.Notices;
using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Runs;
using HivPipeline.Reporting.Maps;
using HivPipeline.Reporting.Markup;
using HivPipeline.Reporting.Report.Cells;
using static HivPipeline.Reporting.Markup.Numbers;

namespace HivPipeline.Reporting.Report;

/// <summary>What a reader sees first: a box for each analysis, since each may describe other people, then the warnings.</summary>
internal static class Summary
{
    /// <summary>It also holds the boundaries that the maps of later sections refer to.</summary>
    /// <param name="report">The address of the report, where the summary is shown outside it.</param>
    public static Html Of(ReportContent content, string report = "")
    {
        // A sample that feeds a model is spoken for by that model.
        var finished = content.Finished;
        var headed = finished.Where(c => c.Kind.IsModel
            || !finished.Any(other => other.Kind.IsModel && other.Analysis.Upstream.Contains(c.Analysis.Id))).ToList();
        var apart = headed.Count(chapter => chapter.Kind.IsAboutPeople) > 1
            ? Tr($"Each box is a separate analysis. Their populations may differ or overlap, so their figures must not "
                + $"be added up.")
            : null;
        return Html.Join(
            Html.Each(content.Chapters.Where(chapter => chapter.Analysis.Result is null), Failure),
            Html.Each(headed, chapter => Box(chapter, content, report)), Parts.Note(apart), Warnings(content.Chapters));
    }

    private static Html Failure(Chapter chapter)
    {
        var cause = Retold(chapter.Analysis.Error)
            ?? (chapter.Analysis.State == AnalysisState.Cancelled ? Tr($"It was cancelled.") : Tr($"It has not finished."));
        var heading = Tr($"{chapter.Title}: no results.");
        return $"""<div class="alert failed"><p><strong>{heading}</strong> {Parts.Prose(cause)}</p></div>""";
    }

    private static Html Box(Chapter chapter, ReportContent content, string report)
    {
        var points = chapter.Kind.Findings(chapter, content).Select(Html (point) => $"<li>{Parts.Prose(point)}</li> ").ToList();
        var map = chapter.Atlas is not { } atlas ? null : (Html)$"""
            <div class="inset">{atlas.Shapes}<p class="note">{chapter.ByPlace}<br/>{chapter.About}</p>
            {new ModelMaps(chapter, atlas).Level(atlas.IsTall ? Naming.None : Naming.Highest)}</div>
            """;
        return $"""
            <div class="finding"><div class="words"><p class="kicker">{chapter.Kind.Name}</p>
            <h3><a href="{report}#{chapter.Anchor}">{chapter.Title}</a></h3>
            {Html.If(chapter.Kind.IsAboutPeople, $"""<p class="about">{chapter.About}</p>""")}
            {chapter.Kind.Headline(chapter)}
            {Html.If(points.Count > 0, $"""<ul class="points">{Html.Join(points)}</ul>""")}</div>
            {map}</div>
            """;
    }

    public static Html Headline(Chapter chapter)
    {
        var (total, measure) = (chapter.Total, chapter.Measure);
        if (total?.Estimate is null) return $"<p>{Parts.Prose(WhyNoTotal(chapter))}</p>";

        Html Figure(string value, string what, string lower, string upper) => $"""
            <p><strong>{value}</strong> {what}
            {Html.If(lower != None, $"<small>{chapter.IntervalOf(Range(lower, upper))}</small>")}</p>
            """;
        var flagged = total is IDirectRow && chapter.Rule.Flags(total.Respondents);
        var scope = total is IDirectRow direct
            ? flagged ? Tr($"from {Count(direct.N, "respondent")}: read with caution")
            : Tr($"from {Count(direct.N, "respondent")}")
            : Tr($"across all {chapter.CountOfPlaces(chapter.Areas.Count())}");
        var level = Figure(
            measure.Show(total.Estimate) + (flagged ? "†" : ""),
            $"{(measure.IsProportion ? Uncapitalised(measure.Name) : Tr($"on average"))} {scope}",
            measure.Show(total.Lower), measure.Show(total.Upper));
        var burden = chapter.HasBurden && total is SaeEstimateRow model
            ? Figure(People(model.Plhiv), Tr($"people living with HIV"), People(model.PlhivLower), People(model.PlhivUpper))
            : CellResults.Of(chapter) is { IsStep: true } step && total is SaeEstimateRow gap
                ? Figure(People(gap.Remainder), Uncapitalised(step.RemainderName), People(gap.RemainderLower), People(
                    gap.RemainderUpper))
            : ModelledSizes.Total(chapter) is { } size
                ? Figure(People(size.Count), Tr($"people"), People(size.CountLower), People(size.CountUpper))
            : null;
        return $"""<div class="headline">{level} {burden}</div>""";
    }

    private static string WhyNoTotal(Chapter chapter)
    {
        var covers = Tr($"The model covers {chapter.CountOfPlaces(chapter.Areas.Count())}.");
        return !chapter.Kind.IsModel
            ? chapter.Rule.Withholds(chapter.Total)
                ? Tr($"The estimate is withheld: it rests on fewer than {chapter.Rule.WithholdBelow} respondents.")
                : Tr($"There is no overall estimate. {Retold(chapter.Total?.Note)}")
            : chapter.Measure.IsProportion
                ? Tr($"{covers} An overall figure, and the number of people living with HIV, need each one's `population`.")
                : Tr($"{covers} Its values are in the units of the file, and are not prevalences.");
    }

    /// <summary>A warning quotes an area by the id that the analyst's files use. A reader needs its name too.</summary>
    private static string WithNames(Warning warning, Chapter chapter) => chapter.Areas
        .Where(area => chapter.NameOf(area) != area.Id)
        .Aggregate(
            Retold(warning.Finding), (text, area) => text.Replace($"'{area.Id}'", $"'{area.Id}' ({chapter.NameOf(area)})"));

    private static Html? Warnings(IReadOnlyList<Chapter> chapters)
    {
        var warnings = chapters
            .SelectMany(
                c => c.Analysis.Warnings(), (c, w) => (c.Title, warning: (Message: WithNames(w, c), Remedy: Retold(w.Advice))))
            .GroupBy(each => each.warning, each => each.Title).ToList();
        var items = Html.Each(warnings, same => $"""
            <div class="alert">
            <p><strong>{Tr($"{string.Join("; ", same.Distinct())}:")}</strong> {Parts.Prose(same.Key.Message)}</p>
            <p><strong>{Tr($"What to do:")}</strong> {Parts.Prose(same.Key.Remedy)}</p></div>
            """);
        var censored = chapters.Any(chapter =>
            chapter.Estimates.Any(row => chapter.Rule.Withholds(row)) || GroupSection.LeavesAnyOut(chapter))
            ? Tr($"Direct estimates from too few respondents are withheld. Any warning about those is in run.json only.")
            : null;
        return Html.Join(
            Html.If(warnings.Count > 0, $"<h3>{Count(warnings.Count, "warning")}</h3>{items}"), Parts.Note(censored));
    }
}
