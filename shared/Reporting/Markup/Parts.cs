namespace HivPipeline.Reporting.Markup;

/// <summary>A table's column. Numbers are set to the right, and text to the left.</summary>
/// <param name="IsMinor">Whether it gives way on a narrow screen.</param>
internal sealed record Column(string Heading, bool IsText = false, bool IsMinor = false)
{
    public Html Head => $"""<th scope="col"{Class}>{Heading}</th>""";

    private Html? Class => Html.If(IsText || IsMinor, $" class=\"{(IsText ? "text" : "minor")}\"");

    public static implicit operator Column(string heading) => new(heading);

    public static Column Text(string heading) => new(heading, IsText: true);

    public static Column Minor(string heading) => new(heading, IsMinor: true);

    public Html Cell(Html content) => $"<td{Class}>{content}</td>";
}

/// <summary>The blocks that the report and the served pages are both built from.</summary>
internal static class Parts
{
    public static Html Figure(string title, Html content, string? note = null) =>
        $"<figure><figcaption>{title}</figcaption>{content}{Note(note)}</figure>";

    public static Html Panels(params IEnumerable<Html?> figures) => $"""<div class="panels">{Html.Join(figures)}</div>""";

    public static Html Thirds(params IEnumerable<Html?> figures) => $"""<div class="panels three">{Html.Join(figures)}</div>""";

    /// <summary>
    /// Content that scrolls sideways on a narrow screen, by keyboard too, where it would be illegible if shrunk.
    /// </summary>
    public static Html Wide(string title, Html content) =>
        $"""<div class="scroll" role="region" tabindex="0" aria-label="{title}">{content}</div>""";

    /// <summary>A message, with what it has `between backticks` set as code.</summary>
    public static Html Prose(string text) => text.Split('`') is { Length: var parts } pieces && parts % 2 == 1
        ? Html.Each(pieces, (piece, i) => i % 2 == 1 ? $"<code>{piece}</code>" : Html.Text(piece))
        : Html.Text(text);

    public static Html? Note(string? text) => string.IsNullOrEmpty(text) ? null : (Html)$"""<p class="note">{text}</p>""";

    public static Html Table(string title, IReadOnlyList<Column> columns, IEnumerable<string[]> rows, string? note = null) =>
        Table(title, columns, rows.Select(row => Array.ConvertAll(row, Html.Text)), note);

    public static Html Table(string title, IReadOnlyList<Column> columns, IEnumerable<Html[]> rows, string? note = null) => Sheet(
        title, "plain", Html.Each(columns, column => column.Head),
        Html.Each(rows, row => $"<tr>{Html.Each(row, (cell, i) => columns[i].Cell(cell))}</tr>"), Note(note));

    public static Html Sheet(string title, string kind, Html headings, Html rows, Html? notes, Html? legend = null) => $"""
        <div class="sheet"><p class="caption">{title}</p>{legend}
        {Wide(title, $"""<table class="{kind}"><thead><tr>{headings}</tr></thead><tbody>{rows}</tbody></table>""")}{notes}</div>
        """;

    public static Html Facts(params IEnumerable<(string Name, string? Value)> facts)
    {
        var known = facts.Where(fact => fact.Value is not null);
        return $"""<dl class="facts">{Html.Each(known, fact => $"<div><dt>{fact.Name}</dt><dd>{fact.Value}</dd></div>")}</dl>""";
    }

    /// <param name="entries">Each mark is SVG, drawn in a box 24 wide and 14 high.</param>
    public static Html Legend(params IEnumerable<(Html Mark, string Label)> entries)
    {
        var items = Html.Each(entries, entry =>
            $"""<li><svg width="24" height="14" aria-hidden="true">{entry.Mark}</svg>{entry.Label}</li>""");
        return $"""<ul class="legend">{items}</ul>""";
    }

    public static Html Swatch(string fill) => $"""<rect class="swatch" width="24" height="14" fill="{fill}"/>""";
}
