using HivPipeline.Contracts.Studies;
using HivPipeline.Reporting.Markup;
using HivPipeline.Studies;
using HivPipeline.Studies.Tables;

namespace HivPipeline.Ingest.Pages.Form;

/// <summary>The pages on which a study is begun and filled in.</summary>
internal static class FormPage
{
    /// <summary>The values of <see cref="PostedStudy.Next"/>. The script asks to refresh after each change.</summary>
    public const string Review = "review", Download = "download", Refresh = "refresh";

    private static Html Privacy => $"""
        <p class="note">{Tr($"The files are held in memory, never on disk, and are dropped after {Drafts.IdleHours} idle hours.")}
        {Tr($"A run stores only the columns that the study names, and no respondent's id.")}</p>
        """;

    public static Page Start(IReadOnlyList<Draft> drafts, Html? alert = null)
    {
        var open = Html.Each(drafts, draft => $"""
            <li>{Links.To(draft.Address, TitleOf(draft))} {Parts.Note(string.Join(", ", draft.Files.Select(f => f.Path)))}</li>
            """);
        return new(Tr($"New study"), $"""
            {alert}<p>{Tr($"Start with your data. DHS and PHIA files are recognised, and fill in the form for you.")}</p>
            {FileMarkup.DropZone(Links.NewStudy, Tr($"Drop the study's files here, or choose them"))}{Privacy}
            <div class="actions">{Page.Button($"{Links.NewStudy}/empty", Tr($"Start without files"))}</div>
            {Html.If(drafts.Count > 0, $"<h2>{Tr($"Studies that you have open")}</h2><ul>{open}</ul>")}
            """)
        { HasForm = true };
    }

    public static string TitleOf(Draft draft) => (draft.Text("study"), draft.Text("round")) switch
    {
        ({ } study, { } round) => Tr($"{study}, round {round}"),
        (var study, _) => study ?? Tr($"New study"),
    };

    /// <summary>Reads the study, to put each problem beside its field.</summary>
    public static Page Of(Draft draft, IReadOnlySet<string>? folded = null, Html? alert = null)
    {
        var study = StudyFields.Of(draft);
        var places = new ProblemPlaces(study);
        var problems = StudyReader.Read(draft.Submitted(), StudyReader.FileName).Problems
            .Select(problem => (Problem: problem, Place: places.Of(problem))).ToList();
        foreach (var (problem, place) in problems)
            place.Problems.Add(problem);

        var markup = new FieldMarkup(draft.Address, folded ?? new HashSet<string>());
        var tables = study.Fields.First(field => field.Key.Name == TableKeys.Tables.Name);
        var analyses = study.Fields.First(field => field.Key.Name == StudyFields.Analyses);
        return new(TitleOf(draft), $"""
            {alert}{Recognised(draft)}
            <h2>{Tr($"Files")}</h2>{FileMarkup.List(draft)}
            {FileMarkup.DropZone($"{draft.Address}/files", Tr($"Drop more files here, or choose them"))}{Privacy}
            <form id="study" method="post" action="{draft.Address}" autocomplete="off">{Toolbar(problems.Count)}
            <div id="problems">{Summary(problems, places)}</div>
            <h2>{Tr($"Study")}</h2>{FieldMarkup.ProblemsOf(study)}{markup.Of([.. study.Fields.Except([tables, analyses])])}
            <h2>{Tr($"Tables")}</h2>
            <p>{Tr($"A table is needed only where files must first be stacked, joined or recoded.")}</p>
            {markup.Bare(tables, open: false)}
            <h2>{Tr($"Analyses")}</h2>{markup.Bare(analyses, open: true)}
            <div>{markup.Suggestions}</div></form>
            <div class="actions last">{Page.Button($"{draft.Address}/discard", Tr($"Discard this form and its files"))}</div>
            """)
        { HasForm = true };
    }

    public static Html Alert(string words) => $"""<div class="alert failed" role="alert"><p>{Parts.Prose(words)}</p></div>""";

    private static Html? Recognised(Draft draft) => draft.Programme is not { } programme ? null : (Html)$"""
        <div class="alert"><p>{Tr($"These are {programme.Name} files, so the form is filled in from that template.")}
        {Tr($"Surveys differ: check the files, the ages, the weights and the strata against your survey's report.")}</p></div>
        """;

    // Enter presses a form's first button, which must therefore change nothing.
    private static Html Toolbar(int problems)
    {
        var state = problems == 0
            ? $"""<span class="state succeeded">{Tr($"No problems")}</span>"""
            : (Html)$"""
                <a class="state failed" href="#problems">{Tr(problems, $"{problems:N0} problem", $"{problems:N0} problems")}</a>
                """;
        return $"""
            <div class="toolbar"><p role="status">{state}
            <span id="unanswered" class="state failed" hidden="">{Tr($"The server does not answer.")}</span></p>
            <button class="quiet">{Tr($"Check")}</button>
            <button class="quiet" name="{PostedStudy.Next}" value="{Download}">{Tr($"Download study.yaml")}</button>
            <button name="{PostedStudy.Next}" value="{Review}">{Tr($"Review the inputs")}</button></div>
            """;
    }

    private static Html? Summary(List<(Problem Problem, FormPart Place)> problems, ProblemPlaces places)
    {
        var items = Html.Each(problems, each => $"""
            <li><a href="#{each.Place.Id}">{places.NameOf(each.Place)}</a> <span>{FieldMarkup.Told(each.Problem)}</span></li>
            """);
        return Html.If(problems.Count > 0, $"""
            <div class="alert failed"><p><b>{Tr($"Still to be settled")}</b></p><ul>{items}</ul></div>
            """);
    }
}
