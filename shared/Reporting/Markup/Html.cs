using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace HivPipeline.Reporting.Markup;

/// <summary>
/// HTML or SVG, made from an interpolated string: <c>Html cell = $"&lt;td&gt;{name}&lt;/td&gt;"</c>. The literal parts are
/// markup and every string in a hole is escaped. A string does not convert to it, so users' text cannot become markup.
/// </summary>
[InterpolatedStringHandler]
internal sealed class Html(int literalLength, int formattedCount)
{
    private readonly StringBuilder text = new(literalLength + 8 * formattedCount);

    public static Html Empty => new(0, 0);

    public static Html Text(string? value) => $"{value}";

    public static Html? If(bool condition, Html content) => condition ? content : null;

    public static Html Join(params IEnumerable<Html?> parts)
    {
        var all = Empty;
        foreach (var part in parts)
            all.AppendFormatted(part);
        return all;
    }

    public static Html Each<T>(IEnumerable<T> items, Func<T, Html?> part) => Join(items.Select(part));

    public static Html Each<T>(IEnumerable<T> items, Func<T, int, Html?> part) => Join(items.Select(part));

    public void AppendLiteral(string markup) => text.Append(markup);

    public void AppendFormatted(Html? markup) => text.Append(markup?.text);

    public void AppendFormatted(long number) => text.Append(CultureInfo.InvariantCulture, $"{number}");

    /// <summary>A coordinate. Numbers for people to read go through <see cref="Numbers"/>.</summary>
    public void AppendFormatted(double coordinate) => text.Append(CultureInfo.InvariantCulture, $"{Math.Round(coordinate, 1)}");

    public void AppendFormatted(string? value)
    {
        foreach (var c in value ?? "")
        {
            _ = c switch
            {
                '<' => text.Append("&lt;"),
                '>' => text.Append("&gt;"),
                '&' => text.Append("&amp;"),
                '"' => text.Append("&quot;"),
                '\'' => text.Append("&#39;"),
                < ' ' and not ('\n' or '\t' or '\r') => text.Append('\uFFFD'),
                _ => text.Append(c),
            };
        }
    }

    public override string ToString() => text.ToString();
}
