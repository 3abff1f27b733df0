using HivPipeline.Contracts.Languages;
using HivPipeline.Contracts.Notices;
using HivPipeline.Contracts.Runs;
using HivPipeline.Ingest.Access;
using HivPipeline.Reporting.Explorer;
using HivPipeline.Reporting.Markup;
using Microsoft.AspNetCore.Http;

namespace HivPipeline.Ingest.Pages;

/// <summary>A page's content, which answers a request inside the frame that all pages share.</summary>
internal sealed record Page(string Title, Html Body, int Status = StatusCodes.Status200OK) : IResult
{
    private static readonly InlineAsset Styles = new(typeof(Page).Assembly, "pages.css");
    private static readonly InlineAsset Follow = new(typeof(Page).Assembly, "follow.js");
    private static readonly InlineAsset FormStyles = new(typeof(Page).Assembly, "form.css");
    private static readonly InlineAsset FormScript = new(typeof(Page).Assembly, "form.js");

    private static readonly (string Path, Phrase Name, UserRole Needs)[] Menu =
    [
        (Links.Home, $"Studies", UserRole.Viewer), (Links.RunsPath, $"Runs", UserRole.Viewer),
        (Links.NewStudy, $"New study", UserRole.Analyst), (Links.Upload, $"Upload a study", UserRole.Analyst),
    ];

    public static string SecurityPolicy { get; } =
        $"default-src 'none'; style-src {InlineAsset.ReportStyles.Source} {Styles.Source} {FormStyles.Source}; "
        + $"script-src {Follow.Source} {FormScript.Source} {ExplorerSection.Script.Source}; "
        + "connect-src 'self'; img-src data:; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

    /// <summary>Stands above the title, and says what it belongs to.</summary>
    public Html? Context { get; init; }

    /// <summary>Whether the page follows a run's progress: by script, or without one by reloading.</summary>
    public bool IsLive { get; init; }

    /// <summary>Whether it has the study form, or its place to drop files.</summary>
    public bool HasForm { get; init; }

    public static Page Refusal(int status, string reason) => new(
        status == StatusCodes.Status404NotFound ? Tr($"Not found") : Tr($"That cannot be done"),
        $"<p>{Parts.Prose(Retold(reason))}</p><p>{Links.To(Links.Home, Tr($"Go to the studies"))}</p>", status);

    public static IResult Fragment(Html markup, int status = StatusCodes.Status200OK) =>
        Results.Content(markup.ToString(), "text/html; charset=utf-8", statusCode: status);

    /// <summary>A button that changes something, and so is a form.</summary>
    public static Html Button(string action, string label) =>
        $"""<form method="post" action="{action}"><button class="quiet">{label}</button></form>""";

    public Task ExecuteAsync(HttpContext httpContext) => Fragment($"""
        <!DOCTYPE html>
        <html lang="{Language.Current.Tag}"><head><meta charset="utf-8"/>
        <meta name="viewport" content="width=device-width, initial-scale=1"/>
        <title>{Title} · HivPipeline</title><link rel="icon" href="data:,"/>
        {InlineAsset.ReportStyles.Element()}{Styles.Element()}{FormStyles.Element()}
        {Html.If(IsLive, $"""<noscript><meta http-equiv="refresh" content="10"/></noscript>""")}</head>
        <body class="page"><a class="skip" href="#content">{Tr($"Skip to the content")}</a>
        <header class="bar"><div class="band"><strong>HivPipeline</strong>{Navigation(httpContext)}</div></header>
        <main id="content">{Html.If(Context is not null, $"""<p class="context">{Context}</p>""")}<h1>{Title}</h1>
        {Body}</main>{PageLanguage.Footer(httpContext.Request)}
        {Html.If(IsLive, Follow.Element())}{Html.If(HasForm, FormScript.Element())}</body></html>

        """, Status).ExecuteAsync(httpContext);

    private static string RoleName(UserRole role) =>
        role == UserRole.Admin ? Tr($"admin") : role == UserRole.Analyst ? Tr($"analyst") : Tr($"viewer");

    private static Html? Navigation(HttpContext context)
    {
        if (Caller.Of(context) is not { } caller) return null;
        var items = Html.Each(Menu.Where(item => item.Needs <= caller.Role), item => $"""
            <a href="{item.Path}" aria-current="{(context.Request.Path == item.Path ? "page" : "false")}">{Tr(item.Name)}</a>
            """);
        var name = caller == Caller.Operator ? RoleName(caller.Role) : $"{caller.Name}, {RoleName(caller.Role)}";
        var signOut = Html.If(caller != Caller.Anyone, $"<span>{name}</span>{Button(Links.SignOut, Tr($"Sign out"))}");
        return $"""<nav aria-label="{Tr($"Main")}">{items}</nav>{signOut}""";
    }
}
