using HivPipeline.Contracts.Runs;
using HivPipeline.Contracts.Studies;
using HivPipeline.Reporting;
using HivPipeline.Reporting.Markup;
using HivPipeline.Reporting.Report;

namespace HivPipeline.Ingest.Pages.Form;

/// <summary>How a sound study was read, before anything is stored or computed.</summary>
internal static class ReviewPage
{
    /// <param name="rounds">Those that the study has stored.</param>
    public static Page Of(Draft draft, CheckedStudy study, IReadOnlyList<RoundSummary> rounds)
    {
        var run = Unstarted(study);
        var replaces = rounds.Any(round => round.Round == study.Round && round.ResultsRunId is not null);
        Html replacing = $"""
            <div class="alert"><p>{Tr($"Round {study.Round} has results already, and this run's will stand in their place.")}
            {Tr($"If these are the files of a new round, go back and give it its own name.")}</p></div>
            """;
        Html Analysis(CheckedAnalysis analysis, int place)
        {
            var kind = KindReport.Of(analysis.Kind);
            return $"""
                <h2>{analysis.Provenance.Settings.GetValueOrDefault("title") ?? analysis.Id}</h2><p class="kicker">{kind.Name}</p>
                {Html.If(kind.IsAboutPeople, $"""<p class="about">{run.About(run.Analyses[place])}</p>""")}
                {Html.Each(analysis.Provenance.Warnings, warning => $"""
                    <div class="alert"><p>{Parts.Prose(Retold(warning.Finding))} {Parts.Prose(Retold(warning.Advice))}</p></div>
                    """)}{SampleMap.Of(study, analysis, $"s{place}")}
                """;
        }

        return new(Tr($"Review the inputs"), $"""
            <p>{Tr($"Nothing has been run or stored yet.")}
            {Tr($"Check that the right people are counted, and that their results are read correctly.")}</p>
            {Html.If(replaces, replacing)}
            <div class="actions"><form method="post" action="{draft.Address}/run?version={draft.Version}">
            <button>{Tr($"Run the study")}</button></form>
            <a class="button quiet" href="{draft.Address}/study.yaml" download="">{Tr($"Download study.yaml")}</a>
            <a class="button quiet" href="{draft.Address}">{Tr($"Back to the form")}</a></div>
            {Html.Each(study.Analyses, Analysis)}
            <h2>{Tr($"Rows and codes")}</h2>{ProvenanceSection.Inputs(run)}
            <h2>study.yaml</h2>
            <p>{Tr($"Keep it in one folder with the files.")}
            {Tr($"For the next round, add it to a new study with that round's files.")}</p>
            {Parts.Wide("study.yaml", $"<pre>{draft.Study.Text}</pre>")}
            """)
        { Context = Links.To(draft.Address, FormPage.TitleOf(draft)) };
    }

    /// <summary>So that the inputs are told just as the report will tell them.</summary>
    private static RunResults Unstarted(CheckedStudy study) => new(
        "", study.Study, study.Round, study.Seed, "", null, RunState.Running, default, null, study.Disclosure,
        [
            .. study.Analyses.Select(each => new AnalysisOutcome(
                each.Id, each.Kind, AnalysisState.Queued, null, each.Upstream, each.Provenance, each.Map, null, "", null)),
        ]);
}
