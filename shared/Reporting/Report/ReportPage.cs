using System.Security.Cryptography;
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
        $"default-src 'none'; style-src 'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(Stylesheet.Text)))}'; "
        + "img-src data:; base-uri 'none'; form-action 'none'";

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
            <title>{run.Study}, round {run.Round}: HIV estimates</title>{Stylesheet.Element()}</head>
            <body class="report"><header class="masthead"><div class="band"><p class="kicker">HIV estimates</p>
            <h1>{run.Study}, round {run.Round}</h1><p>Computed on {Numbers.Time(run.Finished ?? run.Started)}</p>
            <nav aria-label="Contents"><ul class="contents">{links}</ul></nav></div></header>
            <main>{body}</main></body></html>

            """;
    }

    private static List<Section> Sections(RunResults run, RunResults? previousRound)
    {
        var chapters = Chapter.Of(run);
        var shown = chapters.Count > 0 ? chapters[0].Run : run;
        var change = previousRound is null ? null : RunComparison.Between(Withholding.Apply(Withholding.Apply(previousRound), run.Disclosure), shown);

        // Readers come for the districts, so the models go before the samples that feed them.
        var done = chapters.Where(chapter => chapter.Analysis.Result is not null).OrderByDescending(c => c.Analysis.Kind == AnalysisKind.Sae).ToList();
        var summary = Html.Join(Summary.Failures(chapters), Summary.Findings(chapters, change, previousRound?.Round), Summary.Warnings(chapters));
        List<Section> sections =
        [
            new("summary", "Main findings", summary),
            .. done.Select(chapter => new Section(chapter.Anchor, chapter.Title, Body(chapter), Chapter.KindName(chapter.Analysis.Kind))),
        ];
        if (change is { Analyses.Count: > 0 })
            sections.Add(new("change", $"Change since round {previousRound!.Round}", ChangeSection.Of(chapters, change, previousRound.Round)));
        if (done.Count > 0)
            sections.Add(new("methods", "Methods", Html.Each(done, c => $"<h3>{c.Title}</h3><blockquote><p>{MethodsText.Of(c)}</p></blockquote>")));
        sections.Add(new("provenance", "Provenance", ProvenanceSection.Of(shown)));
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
