using System.Text;
using HivPipeline.Contracts.Runs;
using HivPipeline.Ingest.Access;
using HivPipeline.Ingest.Api;
using HivPipeline.Ingest.Runs;
using HivPipeline.Storage;
using HivPipeline.Storage.Runs;
using HivPipeline.Studies;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace HivPipeline.Ingest.Pages.Form;

/// <summary>From files to a run, without YAML. A draft is open only to the person who began it.</summary>
internal static class FormRoutes
{
    public static void Map(IEndpointRouteBuilder pages)
    {
        var form = pages.MapGroup(Links.NewStudy).Needs(UserRole.Analyst);
        form.MapGet("", (Drafts drafts, Caller caller) => FormPage.Start(drafts.Of(caller.Name)));
        form.MapPost("", (HttpRequest request, Drafts drafts, Programmes programmes, Caller caller) =>
            AddFilesAsync(request, drafts, programmes, caller, id: null));
        form.MapPost("/empty", (Drafts drafts, Caller caller) => Results.Redirect(drafts.Keep(caller.Name, Draft.New()).Address));

        var draft = form.MapGroup("/{id}");
        draft.MapGet("", (Drafts drafts, Caller caller, string id) => PageAsync(Held(drafts, caller, id)));
        draft.MapPost("", SaveAsync);
        draft.MapPost("/files", AddFilesAsync);
        draft.MapPost("/files/remove", RemoveFileAsync);
        draft.MapGet("/study.yaml", (Drafts drafts, Caller caller, string id) => Yaml(Held(drafts, caller, id)));
        draft.MapGet("/review", ReviewAsync);
        draft.MapPost("/run", RunAsync);
        draft.MapPost("/discard", Discard);
    }

    private static Draft Held(Drafts drafts, Caller caller, string id) => drafts.Find(caller.Name, id)
        ?? throw new RefusalException(
            Refusal.NotFound, Tr($"This form is no longer open. Start a new study, with its study.yaml if you saved that."));

    private static Task<Page> PageAsync(Draft draft, IReadOnlySet<string>? folded = null, string? alert = null) =>
        StudyReaders.InTurnAsync(() => FormPage.Of(draft, folded, alert is null ? null : FormPage.Alert(alert)));

    private static IResult Yaml(Draft draft) =>
        Results.File(Encoding.UTF8.GetBytes(draft.Study.Text), "application/yaml; charset=utf-8", StudyReader.FileName);

    /// <summary>The form carries the whole study, so a draft that was dropped has lost only its files.</summary>
    private static async Task<IResult> SaveAsync(HttpRequest request, Drafts drafts, Caller caller, string id)
    {
        var posted = await PostedStudy.ReadAsync(request);
        var draft = drafts.Keep(caller.Name, (drafts.Find(caller.Name, id) ?? new Draft(id)).With(posted.Root));
        return posted.NextStep switch
        {
            FormPage.Refresh => await PageAsync(draft, posted.FoldedFields),
            FormPage.Download => Yaml(draft),
            FormPage.Review => Results.Redirect($"{draft.Address}/review"),
            _ => Results.Redirect(draft.Address),
        };
    }

    private static async Task<IResult> AddFilesAsync(
        HttpRequest request, Drafts drafts, Programmes programmes, Caller caller, string? id)
    {
        Draft Current() => id is null ? Draft.New() : drafts.Find(caller.Name, id) ?? new Draft(id);
        try
        {
            var upload = await Upload.ReadAsync(request);
            var draft = await StudyReaders.InTurnAsync(() => Current().Adding(upload, programmes));
            return Results.Redirect(drafts.Keep(caller.Name, draft).Address);
        }
        catch (BadHttpRequestException fault)
        {
            var alert = Tr($"No file was added. {Retold(fault.Message)}");
            var page = id is null
                ? FormPage.Start(drafts.Of(caller.Name), FormPage.Alert(alert))
                : await PageAsync(Current(), alert: alert);
            return page with { Status = fault.StatusCode };
        }
    }

    private static async Task<IResult> RemoveFileAsync(Drafts drafts, Caller caller, string id, string path)
    {
        var draft = await StudyReaders.InTurnAsync(() => Held(drafts, caller, id).Without(path));
        return Results.Redirect(drafts.Keep(caller.Name, draft).Address);
    }

    private static async Task<IResult> ReviewAsync(Drafts drafts, Catalogue catalogue, Caller caller, string id)
    {
        var draft = Held(drafts, caller, id);
        var reading = await StudyReaders.InTurnAsync(() => StudyReader.Read(draft.Submitted(), StudyReader.FileName));
        return reading.Study is { } study
            ? ReviewPage.Of(draft, study, catalogue.Rounds(study.Study))
            : Results.Redirect($"{draft.Address}#problems");
    }

    private static async Task<IResult> RunAsync(
        HttpContext context, Drafts drafts, RunIntake intake, Caller caller, string id, string? version)
    {
        var draft = Held(drafts, caller, id);
        if (draft.Version != version)
        {
            var page = await PageAsync(draft, alert: Tr($"The study has changed since that review. Review it again."));
            return page with { Status = StatusCodes.Status409Conflict };
        }
        var submission = await intake.SubmitAsync(
            draft.Submitted(), StudyReader.FileName, reuse: false, caller.Name, context.RequestAborted);
        return Results.Redirect(submission.RunId is { } runId ? Links.Run(runId) : $"{draft.Address}#problems");
    }

    private static IResult Discard(Drafts drafts, Caller caller, string id)
    {
        drafts.Discard(caller.Name, id);
        return Results.Redirect(Links.NewStudy);
    }
}
