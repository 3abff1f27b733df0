using System.Globalization;
using System.Xml;
using System.Xml.Linq;
using HivPipeline.Formats.Tables;

namespace HivPipeline.Formats.Workbooks;

/// <summary>
/// Finds the cells of an .xlsx worksheet that hold an error, or a formula that was never calculated. ExcelDataReader gives
/// them as empty or as zero, which would pass for data.
/// </summary>
internal static class XlsxFaults
{
    /// <returns>The text that stands for each, by row and column from 0.</returns>
    public static Dictionary<(int Row, int Column), string> In(ZipFiles zip, string sheetName)
    {
        var workbook = Elements(zip, "xl/workbook.xml");
        var id = Value(workbook.Find(element => element.Name.LocalName == "sheet" && Value(element, "name") == sheetName), "id");
        var target = Value(
            Elements(zip, "xl/_rels/workbook.xml.rels").Find(link => id is not null && Value(link, "Id") == id), "Target");
        var part = target is null
            ? null
            : zip.TryRead(target.StartsWith('/') ? target[1..] : $"xl/{target}", Limits.UnzippedBytes);
        if (part is null || (part.AsSpan().IndexOf("f>"u8) < 0 && part.AsSpan().IndexOf("t=\"e\""u8) < 0))
            return [];
        // Programs that write formulas without calculating them store a zero, and ask Excel to calculate on opening.
        return Scan(part, zeroIsPlaceholder: workbook.Exists(element => Value(element, "fullCalcOnLoad") is "1" or "true"));
    }

    private static Dictionary<(int, int), string> Scan(byte[] part, bool zeroIsPlaceholder)
    {
        var faults = new Dictionary<(int, int), string>();
        var (row, column, type, formula, value) = (-1, -1, (string?)null, false, (string?)null);
        var inValue = false;
        using var xml = XmlReader.Create(new MemoryStream(part));
        while (xml.Read())
        {
            switch (xml.NodeType, xml.LocalName)
            {
                case (XmlNodeType.Element, "row"):
                    (row, column) =
                        (xml.GetAttribute("r") is { } number ? int.Parse(number, CultureInfo.InvariantCulture) - 1 : row + 1, -1);
                    break;
                case (XmlNodeType.Element, "c"):
                    column = xml.GetAttribute("r") is { } cell ? ColumnOf(cell) : column + 1;
                    (type, formula, value) = (xml.GetAttribute("t"), false, null);
                    break;
                case (XmlNodeType.Element, var name):
                    (formula, inValue) = (formula || name == "f", name == "v");
                    value = inValue ? "" : value;
                    break;
                case (XmlNodeType.Text, _) when inValue:
                    value = xml.Value;
                    break;
                case (XmlNodeType.EndElement, "c") when type == "e":
                    faults[(row, column)] = string.IsNullOrEmpty(value) ? Vocabulary.NotCalculated : value;
                    break;
                case (XmlNodeType.EndElement, "c") when formula && type != "inlineStr":
                    // An empty text is a result, as of IF(A1>0, A1, ""); an empty number is not.
                    if (value is null || (type is null or "n" && (value == "" || (zeroIsPlaceholder && value == "0"))))
                        faults[(row, column)] = Vocabulary.NotCalculated;
                    break;
            }
        }
        return faults;
    }

    private static int ColumnOf(string reference) =>
        reference.TakeWhile(char.IsAsciiLetterUpper).Aggregate(0, (column, letter) => column * 26 + letter - 'A' + 1) - 1;

    private static List<XElement> Elements(ZipFiles zip, string part)
    {
        if (zip.TryRead(part, Limits.UnzippedBytes) is not { } bytes)
            return [];
        using var xml = XmlReader.Create(new MemoryStream(bytes));
        return [.. XDocument.Load(xml).Descendants()];
    }

    private static string? Value(XElement? element, string attribute) =>
        element?.Attributes().FirstOrDefault(other => other.Name.LocalName == attribute)?.Value;
}
