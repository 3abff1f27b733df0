using HivPipeline.Contracts.Studies;
using HivPipeline.Formats;
using HivPipeline.Ingest.Access;
using HivPipeline.Ingest.Api;
using HivPipeline.Ingest.Runs;
using HivPipeline.Reporting.Markup;
using HivPipeline.Studies;
using Microsoft.AspNetCore.Http;
using Column = HivPipeline.Reporting.Markup.Column;

namespace HivPipeline.Ingest.Pages;

/// <summary>Takes a study from a browser, and either starts it or lists its problems.</summary>
internal static class UploadPage
{
    private static string Title => Tr($"Upload a study");

    private static Html Form => $"""
        <form class="fields" method="post" action="{Links.Upload}" enctype="multipart/form-data">
        <label for="files">{Tr($"The study's files")}</label>
        <p class="note" id="files-help">{Tr($"Select study.yaml together with every file that it names.")}</p>
        <input id="files" name="files" type="file" multiple="" aria-describedby="files-help"/>
        <label for="folder">{Tr($"Or its whole folder")}</label>
        <p class="note" id="folder-help">{Tr($"For a study with files in subfolders. Everything in the folder is sent.")}</p>
        <input id="folder" name="files" type="file" webkitdirectory="" aria-describedby="folder-help"/>
        <button>{Tr($"Check and run")}</button></form>
        <p class="note">{Tr($"Only the columns that the study names are stored, and respondents' ids are not.")}</p>
        """;

    public static Page Show() => new(Title, Form);

    public static async Task<IResult> SubmitAsync(HttpRequest request, RunIntake intake, Caller caller)
    {
        try
        {
            var (files, studyFile) = Study(await Upload.ReadAsync(request));
            var submission = await intake.SubmitAsync(
                files, studyFile, reuse: false, caller.Name, request.HttpContext.RequestAborted);
            return submission.RunId is { } runId ? Results.Redirect(Links.Run(runId)) : Refused(submission.Problems);
        }
        catch (BadHttpRequestException fault)
        {
            return Again(Retold(fault.Message), null, fault.StatusCode);
        }
    }

    /// <summary>Each problem with the place where it is.</summary>
    public static Html Table(string title, IReadOnlyList<Problem> problems) => Parts.Table(
        title,
        [
            Column.Text(Tr($"File")), Tr($"Row or line"), Column.Text(Tr($"Column or key")),
            Column.Text(Tr($"Problem, and what to do")),
        ],
        problems.Select(Html[] (problem) =>
        [
            Html.Text(Labels.Source(problem.File)), Html.Text($"{problem.Row}"), Html.Text(problem.Column),
            $"""{Parts.Prose(Retold(problem.Message))} <p class="note">{Parts.Prose(Retold(problem.Remedy))}</p>""",
        ]));

    /// <summary>
    /// A browser names a folder's files from the folder's parent, and a study names them from where it is itself.
    /// </summary>
    private static (SubmittedFiles Files, string StudyFile) Study(Upload upload)
    {
        var yaml = upload.Paths.Where(StudyReader.IsYaml).Select(path => new StudyPath(path, null)).ToList();
        var candidates = yaml.FindAll(path => path.Name == StudyReader.FileName) is { Count: > 0 } named ? named : yaml;
        if (candidates is not [var study])
        {
            throw new BadHttpRequestException(candidates.Count == 0
                ? "None of the files is a study. Select study.yaml as well as its data."
                : $"There are {candidates.Count} study files, such as {candidates[0]} and {candidates[1]}. Send one at a time.");
        }

        var files = upload.Paths.Select(path => KeyValuePair.Create(
            Path.GetRelativePath($"/{study.Folder}", $"/{path}"), upload.Files.TryRead(path, Limits.UploadBytes)!));
        return (new SubmittedFiles(files), study.Name);
    }

    private static Page Refused(IReadOnlyList<Problem> problems) => Again(
        Tr($"The study has {Numbers.Count(problems.Count, "problem")}. Correct the files, and send them again."),
        Table(Tr($"Problems"), problems), StatusCodes.Status422UnprocessableEntity);

    private static Page Again(string reason, Html? details, int status) => new(Title, $"""
        <div class="alert failed" role="alert">
        <p><strong>{Tr($"Nothing was run or stored.")}</strong> {reason}</p></div>{details}{Form}
        """, status);
}
