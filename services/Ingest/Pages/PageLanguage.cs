using HivPipeline.Contracts.Languages;
using HivPipeline.Reporting.Markup;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Extensions;

namespace HivPipeline.Ingest.Pages;

/// <summary>Each reader's language: the one that they chose, or else the server's, or else their browser's.</summary>
internal static class PageLanguage
{
    private const string Parameter = "language", Cookie = "hivpipe-language";

    /// <summary>Pages alone are translated. The API stays English, whatever its caller's browser asks for.</summary>
    /// <param name="preset">That of <c>--language</c>.</param>
    public static void UsePageLanguage(this WebApplication app, Language? preset) => app.Use(async (context, next) =>
    {
        var isPage = context.GetEndpoint()?.Metadata.GetMetadata<PageRoute>() is not null;
        if (isPage && Language.Find(context.Request.Query[Parameter]) is { } chosen)
        {
            context.Response.Cookies.Append(
                Cookie, chosen.Code, new() { HttpOnly = true, SameSite = SameSiteMode.Lax, MaxAge = TimeSpan.FromDays(365) });
        }
        var language = isPage ? ChosenIn(context.Request) ?? preset ?? OfBrowser(context.Request) : null;
        using ((language ?? Language.English).Use())
            await next(context);
    });

    public static Language? ChosenIn(HttpRequest request) =>
        Language.Find(request.Query[Parameter]) ?? Language.Find(request.Cookies[Cookie]);

    /// <summary>Links to this page in each language. A form's answer cannot be asked for again, so its links lead home.</summary>
    public static Html Footer(HttpRequest request)
    {
        string Address(Language language) => HttpMethods.IsGet(request.Method)
            ? $"{new QueryBuilder(request.Query.Where(each => each.Key != Parameter)) { { Parameter, language.Code } }}"
            : $"{Links.Home}?{Parameter}={language.Code}";
        var links = Html.Each(Language.All, language => $"""
            <a href="{Address(language)}" lang="{language.Tag}"
            aria-current="{(language == Language.Current ? "true" : "false")}">{language.Name}</a>
            """);
        return $"""
            <footer class="languages"><nav aria-label="{Tr($"Language")}">{links}</nav>
            {Parts.Note(Labels.TranslationNotice)}</footer>
            """;
    }

    private static Language? OfBrowser(HttpRequest request) => request.GetTypedHeaders().AcceptLanguage
        .Where(wanted => wanted.Quality != 0).OrderByDescending(wanted => wanted.Quality ?? 1)
        .Select(wanted => Language.Find(wanted.Value.Value)).FirstOrDefault(language => language is not null);
}
