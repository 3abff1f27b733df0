using System.Globalization;
using System.Xml;
using HivPipeline.Formats.Tables;
using static HivPipeline.Formats.Workbooks.XlsxParts;

namespace HivPipeline.Formats.Workbooks;

/// <summary>
/// Finds the cells of an .xlsx worksheet that hold an error, or a formula that was never calculated. ExcelDataReader gives
/// them as empty or as zero, which would pass for data. Also finds how far the values of a mostly empty sheet reach.
/// </summary>
internal static class XlsxSurvey
{
    // worksheet, sheetData, row, c.
    private const int CellContentDepth = 4;

    /// <param name="cells">The sheet's rows times its columns, up to the furthest formatted cell.</param>
    /// <param name="faults">Whether faults are wanted, and not only the extent.</param>
    public static SheetSurvey Of(ZipFiles zip, string sheetName, long cells, bool faults)
    {
        var workbook = Elements(zip, Book);
        var id = Value(workbook.Find(element => element.Name.LocalName == "sheet" && Value(element, "name") == sheetName), "id");
        var link = Elements(zip, Links).Find(link => id is not null && Value(link, "Id") == id);
        if (link is null || zip.TryRead(Resolve("xl/", link), Limits.UnzippedBytes) is not { } part)
            return new SheetSurvey();
        var mostlyEmpty = cells > part.Length;
        if (!mostlyEmpty && !(faults && (part.AsSpan().IndexOf("f>"u8) >= 0 || part.AsSpan().IndexOf("t=\"e\""u8) >= 0)))
            return new SheetSurvey();
        // Programs that write formulas without calculating them store a zero, and ask Excel to calculate on opening.
        return Scan(part, zeroIsPlaceholder: workbook.Exists(element => Value(element, "fullCalcOnLoad") is "1" or "true"));
    }

    private static SheetSurvey Scan(byte[] part, bool zeroIsPlaceholder)
    {
        var survey = new SheetSurvey { Extent = (0, 0) };
        var faults = survey.Faults;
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
                    if (name is "f" or "v" or "is" && !xml.IsEmptyElement && column >= 0 && xml.Depth == CellContentDepth)
                        survey.Reach(row, column);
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
        return survey;
    }

    private static int ColumnOf(string reference) =>
        reference.TakeWhile(char.IsAsciiLetterUpper).Aggregate(0, (column, letter) => column * 26 + letter - 'A' + 1) - 1;
}
