using System.Text;
using HivPipeline.Contracts.Runs;
using HivPipeline.Contracts.Studies;
using HivPipeline.Reporting.Markup;

namespace HivPipeline.Reporting.Report;

/// <summary>report.html: one file, with no script, that fetches nothing.</summary>
internal static class ReportPage
{
    private sealed record Section(string Anchor, string Title, Html Body, string? Kicker = null);

    /// <summary>Allows the report's own styles and nothing else. It is in the file, so it holds wherever the file is opened.</summary>
    public static string SecurityPolicy { get; } =
        $"default-src 'none'; style-src {InlineAsset.ReportStyles.Source}; img-src data:; base-uri 'none'; form-action 'none'";

    public static void Write(Stream stream, RunResults run, RunResults? previousRound) =>
        stream.Write(Encoding.UTF8.GetBytes(Of(run, previousRound).ToString()));

    public static Html Of(RunResults run, RunResults? previousRound)
    {
        var sections = Sections(run, previousRound);
        var links = Html.Each(sections, section => $"""<li><a href="#{section.Anchor}">{section.Title}</a></li>""");
        var body = Html.Each(sections, section => $"""
            <section id="{section.Anchor}"><h2>{section.Title}</h2>{Html.If(section.Kicker is not null, $"""<p class="kicker">{section.Kicker}</p>""")}
            {section.Body}</section>

            """);
        return $"""
            <!DOCTYPE html>
            <html lang="en-GB"><head><meta charset="utf-8"/><meta name="viewport" content="width=device-width, initial-scale=1"/>
            <meta http-equiv="Content-Security-Policy" content="{SecurityPolicy}"/><link rel="icon" href="data:,"/>
            <title>{run.Study}, round {run.Round}: HIV estimates</title>{InlineAsset.ReportStyles.Element()}</head>
            <body class="report"><header class="masthead"><div class="band"><p class="kicker">HIV estimates</p>
            <h1>{run.Study}, round {run.Round}</h1><p>Computed on {Numbers.Time(run.Finished ?? run.Started)}</p>
            <nav aria-label="Contents"><ul class="contents">{links}</ul></nav></div></header>
            <main>{body}</main></body></html>

            """;
    }

    private static List<Section> Sections(RunResults run, RunResults? previousRound)
    {
        var edition = Edition.Of(run, previousRound);
        var done = edition.Finished;
        List<Section> sections =
        [
            new("summary", "Main findings", Summary.Of(edition)),
            .. done.Select(chapter => new Section(chapter.Anchor, chapter.Title, Body(chapter), Chapter.KindName(chapter.Analysis.Kind))),
        ];
        if (edition.Change is { Analyses.Count: > 0 })
            sections.Add(new("change", $"Change since round {edition.EarlierRound}", ChangeSection.Of(edition)));
        if (done.Count > 0)
            sections.Add(new("methods", "Methods", Html.Each(done, c => $"<h3>{c.Title}</h3><blockquote><p>{MethodsText.Of(c)}</p></blockquote>")));
        sections.Add(new("provenance", "Provenance", ProvenanceSection.Of(edition.Run)));
        return sections;
    }

    private static Html Body(Chapter chapter) => chapter.Analysis.Kind switch
    {
        AnalysisKind.Sae => ModelSection.Of(chapter),
        AnalysisKind.Rds => RdsSection.Of(chapter),
        AnalysisKind.Sweep => SweepSection.Of(chapter),
        _ => DirectSection.Of(chapter),
    };
}
