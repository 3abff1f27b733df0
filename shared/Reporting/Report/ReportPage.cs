using System.Text;
using HivPipeline.Contracts.Languages;
using HivPipeline.Contracts.Runs;
using HivPipeline.Reporting.Explorer;
using HivPipeline.Reporting.Markup;

namespace HivPipeline.Reporting.Report;

/// <summary>report.html: one file that fetches nothing, and reads without its script.</summary>
internal static class ReportPage
{
    /// <summary>Allows only the report's own styles and script. It is in the file, so it holds wherever that is opened.</summary>
    private static readonly string SecurityPolicy =
        $"default-src 'none'; style-src {InlineAsset.ReportStyles.Source}; script-src {ExplorerSection.Script.Source}; "
        + "img-src data:; base-uri 'none'; form-action 'none'";

    private sealed record Section(string Anchor, string Title, Html Body, string? Kicker = null)
    {
        /// <summary>A section that needs the script is hidden until that has run.</summary>
        public Html? Hidden => Html.If(Anchor == ExplorerSection.Anchor, $" class=\"scripted\" hidden=\"\"");
    }

    public static void Write(Stream stream, RunResults run, RunResults? previousRound) =>
        stream.Write(Encoding.UTF8.GetBytes(Of(run, previousRound).ToString()));

    public static Html Of(RunResults run, RunResults? previousRound)
    {
        var sections = Sections(ReportContent.Of(run, previousRound)).ToList();
        var links = Html.Each(
            sections, section => $"""<li{section.Hidden}><a href="#{section.Anchor}">{section.Title}</a></li>""");
        var body = Html.Each(sections, section => $"""
            <section id="{section.Anchor}"{section.Hidden}><h2>{section.Title}</h2>
            {Html.If(section.Kicker is not null, $"""<p class="kicker">{section.Kicker}</p>""")}
            {section.Body}</section>

            """);
        var script = Html.If(sections.Exists(section => section.Hidden is not null), ExplorerSection.Script.Element());
        var title = Tr($"{Numbers.Capitalised(run.Study)}, round {run.Round}");
        return $"""
            <!DOCTYPE html>
            <html lang="{Language.Current.Tag}"><head><meta charset="utf-8"/>
            <meta name="viewport" content="width=device-width, initial-scale=1"/>
            <meta http-equiv="Content-Security-Policy" content="{SecurityPolicy}"/><link rel="icon" href="data:,"/>
            <title>{Tr($"{title}: HIV estimates")}</title>{InlineAsset.ReportStyles.Element()}</head>
            <body class="report"><header class="masthead"><div class="band"><p class="kicker">{Tr($"HIV estimates")}</p>
            <h1>{title}</h1><p>
            {Tr($"Computed on {Numbers.Time(run.Finished ?? run.Started)}")}</p>
            {Html.If(Labels.TranslationNotice is not null, $"<p><small>{Labels.TranslationNotice}</small></p>")}
            <nav aria-label="{Tr($"Contents")}"><ul class="contents">{links}</ul></nav></div></header>
            <main>{body}</main>{script}</body></html>

            """;
    }

    private static IEnumerable<Section> Sections(ReportContent content)
    {
        yield return new("summary", Tr($"Main findings"), Summary.Of(content));
        if (ExplorerSection.Of(content) is { } explorer) yield return new(ExplorerSection.Anchor, Tr($"Explore"), explorer);
        foreach (var chapter in content.Finished)
        {
            Html about = $"""<p class="about">{chapter.About}</p>""";
            var body = Html.Join(Html.If(chapter.Kind.IsAboutPeople, about), chapter.Kind.Section(chapter));
            yield return new(chapter.Anchor, chapter.Title, body, chapter.Kind.Name);
        }

        if (content.Change is { Analyses.Count: > 0 })
            yield return new("change", Tr($"Change since round {content.EarlierRound}"), ChangeSection.Of(content));
        if (content.Finished.Count > 0)
            yield return new("methods", Tr($"Methods"), Html.Each(content.Finished, Methods));
        yield return new("provenance", Tr($"Provenance"), ProvenanceSection.Of(content.Run));
    }

    private static Html Methods(Chapter chapter) =>
        $"<h3>{chapter.Title}</h3><blockquote><p>{MethodsText.Of(chapter)}</p></blockquote>";
}
