namespace HivPipeline.Reporting.Markup;

/// <summary>The styles of the report, on which the served pages build.</summary>
internal static class Stylesheet
{
    public static string Text { get; } = Read();

    /// <summary>The styles as a literal block, which a content security policy can allow by the hash of <see cref="Text"/>.</summary>
    public static Html Element()
    {
        Html element = $"<style>";
        element.AppendLiteral(Text);
        element.AppendLiteral("</style>");
        return element;
    }

    private static string Read()
    {
        using var reader = new StreamReader(typeof(Stylesheet).Assembly.GetManifestResourceStream("report.css")!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
