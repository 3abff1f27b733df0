using HivPipeline.Contracts.Runs;
using HivPipeline.Reporting.Markup;
using HivPipeline.Reporting.Report;
using HivPipeline.Storage.Runs;
using Microsoft.AspNetCore.Http;

namespace HivPipeline.Ingest.Pages;

/// <summary>The change between any two rounds of a study, withheld as in a report.</summary>
internal static class ComparePage
{
    public static Page Show(Catalogue catalogue, RunQueries runs, string study = "", string from = "", string to = "")
    {
        var rounds = catalogue.Rounds(study).Where(round => round.ResultsRunId is not null).ToList();
        if (Array.Find([from, to], name => !rounds.Exists(round => round.Round == name)) is { } unknown)
            return Page.Refusal(StatusCodes.Status404NotFound, Tr($"The study '{study}' has no results for round '{unknown}'."));
        if (from == to)
        {
            Html again = $"<p>{Tr($"Choose two different rounds.")}</p>{Chooser(study, rounds, from, to)}";
            return new(Tr($"Compare two rounds"), again) { Context = Links.ToStudy(study) };
        }

        // Whichever way they were chosen, a change runs forward in time.
        var both = rounds.Where(round => round.Round == from || round.Round == to);
        var ordered = Trends.InOrderOfTime([.. both.Select(round => runs.Results(round.ResultsRunId!))]);
        var (before, after) = (ordered[0], ordered[1]);
        var content = ReportContent.Of(after, before);
        var shapes = Html.Each(content.Finished, chapter => chapter.Atlas?.Shapes);
        return new(Tr($"From round {before.Round} to round {after.Round}"), $"""
            {Chooser(study, rounds, before.Round, after.Round)}<h2>{Tr($"Changes")}</h2>{shapes}{ChangeSection.Of(content)}
            """)
        { Context = Links.ToStudy(study) };
    }

    /// <summary>It begins at the last two rounds with results. Null if there are not two.</summary>
    public static Html? Chooser(string study, IReadOnlyList<RoundSummary> rounds, string? from = null, string? to = null)
    {
        var names = rounds.Where(round => round.ResultsRunId is not null).Select(round => round.Round).ToList();
        if (names.Count < 2) return null;
        Html Options(string chosen) =>
            Html.Each(names, name => $"""<option value="{name}"{Html.If(name == chosen, $" selected")}>{name}</option>""");
        return $"""
            <form class="compare" action="{Links.Compare}"><input type="hidden" name="study" value="{study}"/>
            <label>{Tr($"From round")}<select name="from">{Options(from ?? names[^2])}</select></label>
            <label>{Tr($"To round")}<select name="to">{Options(to ?? names[^1])}</select></label>
            <button class="quiet">{Tr($"Compare")}</button></form>
            """;
    }
}
