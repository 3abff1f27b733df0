using System.Xml.Linq;
using HivPipeline.Contracts.Runs;
using HivPipeline.Reporting.Report;

namespace HivPipeline.Reporting.Tests;

/// <summary>A report read back by an XML parser, which also proves that every element is closed and every text escaped.</summary>
internal sealed class Rendered(RunResults run, RunResults previousRound = null)
{
    public string Source { get; } = ReportPage.Of(run, previousRound).ToString();

    public XElement Root => field ??= XDocument.Parse(Source, LoadOptions.PreserveWhitespace).Root;

    public static string TextOf(XElement element) =>
        string.Join(' ', element.Value.Split((char[])null, StringSplitOptions.RemoveEmptyEntries));

    public string Section(string id) =>
        TextOf(Root.Descendants("section").Single(section => (string)section.Attribute("id") == id));

    public XElement Figure(string caption) =>
        Root.Descendants("figure").Single(figure => figure.Element("figcaption").Value == caption);

    /// <summary>The rows of a table, each as its cells' text joined by bars.</summary>
    public List<string> Table(string caption) =>
    [
        .. Root.Descendants("div").First(sheet => (string)sheet.Attribute("aria-label") == caption)
            .Descendants("tbody").Elements()
            .Select(row => row.Elements().Where(cell => (string)cell.Attribute("class") != "plot"))
            .Select(cells => string.Join(" | ", cells.Select(TextOf))),
    ];
}
