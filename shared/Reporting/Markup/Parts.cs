namespace HivPipeline.Reporting.Markup;

/// <summary>A table's column. Numbers are set to the right, and text to the left.</summary>
internal sealed record Column(string Heading, bool IsText = false)
{
    public static implicit operator Column(string heading) => new(heading);

    public static Column Text(string heading) => new(heading, IsText: true);

    public Html Head => IsText ? (Html)$"""<th scope="col" class="text">{Heading}</th>""" : $"""<th scope="col">{Heading}</th>""";

    public Html Cell(Html content) => IsText ? (Html)$"""<td class="text">{content}</td>""" : $"<td>{content}</td>";
}

/// <summary>The blocks that the report and the served pages are both built from.</summary>
internal static class Parts
{
    public static Html Figure(string title, Html content, string? note = null) =>
        $"<figure><figcaption>{title}</figcaption>{content}{Note(note)}</figure>";

    public static Html Panels(params IEnumerable<Html?> figures) => $"""<div class="panels">{Html.Join(figures)}</div>""";

    public static Html? Note(string? text) => Html.If(!string.IsNullOrEmpty(text), $"""<p class="note">{text}</p>""");

    public static Html Table(string title, IReadOnlyList<Column> columns, IEnumerable<string[]> rows, string? note = null) =>
        Table(title, columns, rows.Select(row => Array.ConvertAll(row, Html.Text)), note);

    public static Html Table(string title, IReadOnlyList<Column> columns, IEnumerable<Html[]> rows, string? note = null) => Sheet(
        title, "", Html.Each(columns, column => column.Head),
        Html.Each(rows, row => $"<tr>{Html.Each(row, (cell, i) => columns[i].Cell(cell))}</tr>"), Note(note));

    /// <summary>A titled table. On a narrow screen it scrolls sideways, by keyboard too.</summary>
    public static Html Sheet(string title, string kind, Html headings, Html rows, Html? notes, Html? legend = null) => $"""
        <div class="sheet"><p class="caption">{title}</p>{legend}
        <div class="scroll" role="region" tabindex="0" aria-label="{title}">
        <table class="{kind}"><thead><tr>{headings}</tr></thead><tbody>{rows}</tbody></table></div>{notes}</div>
        """;

    public static Html Facts(params IEnumerable<(string Name, string? Value)> facts) => $"""
        <dl class="facts">{Html.Each(facts.Where(f => f.Value is not null), f => $"<div><dt>{f.Name}</dt><dd>{f.Value}</dd></div>")}</dl>
        """;

    /// <param name="entries">Each mark is SVG, drawn in a box 24 wide and 14 high.</param>
    public static Html Legend(params IEnumerable<(Html Mark, string Label)> entries)
    {
        var items = Html.Each(entries, entry => $"""<li><svg width="24" height="14" aria-hidden="true">{entry.Mark}</svg>{entry.Label}</li>""");
        return $"""<ul class="legend">{items}</ul>""";
    }

    public static Html Swatch(string fill) => $"""<rect class="swatch" width="24" height="14" fill="{fill}"/>""";
}
