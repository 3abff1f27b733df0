using System.Net;
using System.Net.Http.Headers;
using System.Text.Json;
using HivPipeline.Cli.Output;
using HivPipeline.Contracts;
using HivPipeline.Contracts.Runs;
using HivPipeline.Contracts.Studies;
using HivPipeline.Hosting.Web;
using HivPipeline.Ingest.Api;
using HivPipeline.Storage;

namespace HivPipeline.Cli.Server.Clients;

/// <summary>The server did not answer, or said that it cannot for now.</summary>
internal sealed class ServerAwayException(string message) : SetupException(message);

/// <summary>Ingest's HTTP API.</summary>
internal sealed class ApiClient : IRunClient
{
    private readonly string server;
    private readonly HttpClient http;

    public ApiClient(string server) : this(server, Environment.GetEnvironmentVariable(AccessToken.Variable))
    {
    }

    public ApiClient(string server, string? token)
    {
        if (!Uri.TryCreate(server, UriKind.Absolute, out var url)
            || url is not { Scheme: "http" or "https", UserInfo: "", Query: "" })
        {
            throw new SetupException($"The server's address cannot be read. Give one such as {ServerHost.DefaultUrl}.");
        }

        if (token?.Trim().Any(c => c is < ' ' or > '~') == true)
            throw new SetupException($"{AccessToken.Variable} has characters that HTTP cannot carry. Use only ASCII.");
        if (url.Scheme == Uri.UriSchemeHttp && !url.IsLoopback)
            Terminal.Say($"warning: {server} is not encrypted, so the token and the files can be read on the way. Use https.");

        this.server = server.TrimEnd('/');
        // A redirect, or a proxy in the way of a local server, would take respondents' rows somewhere that nobody chose.
        var handler = new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseProxy = !url.IsLoopback,
            ConnectTimeout = TimeSpan.FromSeconds(20),
        };
        http = new HttpClient(handler) { Timeout = TimeSpan.FromMinutes(30) };
        if (!string.IsNullOrWhiteSpace(token))
            http.DefaultRequestHeaders.Authorization = new AuthenticationHeaderValue("Bearer", token.Trim());
    }

    public (RunSummary? Run, IReadOnlyList<Problem> Problems) Submit(
        IReadOnlyDictionary<string, byte[]> files, string studyFile, bool reuse)
    {
        using var form = new MultipartFormDataContent { { new StringContent(studyFile), Upload.StudyField } };
        foreach (var (path, bytes) in files)
        {
            var part = new ByteArrayContent(bytes);
            part.Headers.ContentDisposition = new ContentDispositionHeaderValue("form-data")
            {
                Name = "files",
                FileNameStar = path,
            };
            form.Add(part);
        }

        using var response = Send(HttpMethod.Post, "runs" + Query(("reuse", reuse ? "true" : null)), form);
        return response.StatusCode == HttpStatusCode.UnprocessableEntity && ProblemIn(response)?.Problems is { } problems
            ? (null, problems)
            : (Read<RunSummary>(response), []);
    }

    public IReadOnlyList<RunSummary> Runs(string? study, string? round, int limit) =>
        Ask<RunSummary[]>(HttpMethod.Get, "runs" + Query(("study", study), ("round", round), ("limit", $"{limit}")));

    public IReadOnlyList<RoundSummary> Rounds(string study) =>
        Ask<RoundSummary[]>(HttpMethod.Get, "rounds" + Query(("study", study)));

    public IReadOnlyList<ScheduleStatus> Schedules() => Ask<ScheduleStatus[]>(HttpMethod.Get, "schedules");

    public RunProgress Progress(string runId) => Ask<RunProgress>(HttpMethod.Get, OfRun(runId, "progress"));

    public RunBundle Results(string runId) => Ask<RunBundle>(HttpMethod.Get, OfRun(runId, "results"));

    public void Cancel(string runId) => Ask<RunProgress>(HttpMethod.Post, OfRun(runId, "cancel"));

    public void Retry(string runId) => Ask<RunProgress>(HttpMethod.Post, OfRun(runId, "retry"));

    public ForgottenRound Forget(string study, string round) =>
        Ask<ForgottenRound>(HttpMethod.Post, "rounds/forget" + Query(("study", study), ("round", round)));

    public IReadOnlyList<ScheduleStatus> RemoveSchedule(string path) =>
        Ask<ScheduleStatus[]>(HttpMethod.Post, "schedules/remove" + Query(("path", path)));

    public IReadOnlyList<User> Users() => Ask<User[]>(HttpMethod.Get, "users");

    public NewUser AddUser(string name, UserRole role) =>
        Ask<NewUser>(HttpMethod.Post, "users" + Query(("name", name), ("role", role.Word())));

    public void RemoveUser(string name) => Ask<User[]>(HttpMethod.Post, "users/remove" + Query(("name", name)));

    public IReadOnlyList<AuditEntry> Audit(string? who, int limit) =>
        Ask<AuditEntry[]>(HttpMethod.Get, "audit" + Query(("who", who), ("limit", $"{limit}")));

    public void Dispose() => http.Dispose();

    private static string OfRun(string runId, string route) =>
        runId.Length > 0 && runId.All(char.IsAsciiLetterOrDigit) ? $"runs/{runId}/{route}" : throw RefusalException.NoRun(runId);

    private static string Query(params (string Name, string? Value)[] parameters) =>
        "?" + string.Join(
            '&',
            parameters.Where(each => each.Value is not null).Select(each => $"{each.Name}={Uri.EscapeDataString(each.Value!)}"));

    private static ApiProblem? ProblemIn(HttpResponseMessage response) =>
        response.Content.Headers.ContentType?.MediaType == "application/problem+json"
            ? JsonSerializer.Deserialize<ApiProblem>(response.Content.ReadAsStream(), ApiJson.Options)
            : null;

    private T Ask<T>(HttpMethod method, string route)
    {
        using var response = Send(method, route, content: null);
        return Read<T>(response);
    }

    private HttpResponseMessage Send(HttpMethod method, string route, HttpContent? content)
    {
        using var request = new HttpRequestMessage(method, $"{server}{ApiJson.Root}/{route}") { Content = content };
        // With this, a wrong token is refused before the files are sent.
        request.Headers.ExpectContinue = content is not null;
        try
        {
            return http.Send(request);
        }
        catch (Exception fault) when (fault is HttpRequestException or IOException or OperationCanceledException)
        {
            throw new ServerAwayException(
                $"{server} does not answer: {fault.GetBaseException().Message.TrimEnd('.')}. Check that it is running.");
        }
    }

    private T Read<T>(HttpResponseMessage response)
    {
        try
        {
            if (response.IsSuccessStatusCode)
                return JsonSerializer.Deserialize<T>(response.Content.ReadAsStream(), ApiJson.Options)
                    ?? throw new JsonException("It is empty.");
            var detail = ProblemIn(response)?.Detail
                ?? $"{server} answered {(int)response.StatusCode} {response.ReasonPhrase}. Check the address and its log.";
            throw response.StatusCode switch
            {
                HttpStatusCode.NotFound => new RefusalException(Refusal.NotFound, detail),
                HttpStatusCode.Conflict => new RefusalException(Refusal.Conflict, detail),
                HttpStatusCode.BadGateway or HttpStatusCode.ServiceUnavailable or HttpStatusCode.GatewayTimeout =>
                    new ServerAwayException(detail),
                _ => new SetupException(detail),
            };
        }
        catch (JsonException fault)
        {
            throw new SetupException(
                $"The answer of {server} cannot be read. Check that it is hivpipe, of the same version as this one.", fault);
        }
    }
}
