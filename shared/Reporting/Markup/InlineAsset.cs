using System.Reflection;
using System.Security.Cryptography;
using System.Text;

namespace HivPipeline.Reporting.Markup;

/// <summary>An embedded stylesheet or script. It is written into the page, whose security policy allows it by its hash.</summary>
internal sealed class InlineAsset
{
    private readonly string tag, text;

    public InlineAsset(Assembly assembly, string name)
    {
        using var reader = new StreamReader(assembly.GetManifestResourceStream(name)!);
        tag = Path.GetExtension(name) == ".css" ? "style" : "script";
        text = reader.ReadToEnd().ReplaceLineEndings("\n");
        Source = $"'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(text)))}'";
    }

    /// <summary>The styles of the report, on which the served pages build.</summary>
    public static InlineAsset ReportStyles { get; } = new(typeof(InlineAsset).Assembly, "report.css");

    /// <summary>How a content security policy names it.</summary>
    public string Source { get; }

    public Html Element()
    {
        var element = Html.Empty;
        element.AppendLiteral($"<{tag}>{text}</{tag}>");
        return element;
    }
}
