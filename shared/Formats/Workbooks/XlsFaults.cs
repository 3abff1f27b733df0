namespace HivPipeline.Formats.Workbooks;

/// <summary>
/// Finds the cells of an .xls worksheet that hold an error, after [MS-XLS]. ExcelDataReader gives them as empty.
/// </summary>
internal static class XlsFaults
{
    private const int Formula = 0x06, End = 0x0A, Password = 0x2F, Sheet = 0x85, BoolOrError = 0x205, Begin = 0x809;

    /// <param name="stream">The workbook's records, out of their container.</param>
    /// <returns>By worksheet, the text that stands for each, by row and column from 0.</returns>
    public static List<Dictionary<(int Row, int Column), string>> In(byte[] stream, string name)
    {
        var (sheets, starts) = (new List<Dictionary<(int, int), string>>(), new HashSet<long>());
        foreach (var (type, body) in Records(new ByteCursor(stream, name, "workbook"))
            .TakeWhile(record => record.Type != Password))
        {
            if (type != Sheet || body.Span is not [_, _, _, _, _, 0, ..])
                continue;
            var (sheet, start) = (new ByteCursor(stream, name, "workbook"), ByteCursor.Unsigned(body.Span[..4], false));
            sheet.Skip(starts.Add(start) ? start : throw sheet.Damaged("its parts are out of place"));
            sheets.Add(InSheet(sheet));
        }
        return sheets;
    }

    private static Dictionary<(int, int), string> InSheet(ByteCursor sheet)
    {
        var faults = new Dictionary<(int, int), string>();
        foreach (var (type, body) in Records(sheet))
        {
            // A cell starts with its row, its column and its style.
            byte? code = (type, body.Span[Math.Min(6, body.Length)..].ToArray()) switch
            {
                (BoolOrError, [var error, 1, ..]) => error,
                (Formula, [2, _, var error, _, _, _, 0xFF, 0xFF, ..]) => error,
                _ => null,
            };
            if (code is not null)
            {
                faults[((int)ByteCursor.Unsigned(body.Span[..2], false), (int)ByteCursor.Unsigned(body.Span[2..4], false))] =
                    Text(code.Value);
            }
        }
        return faults;
    }

    private static string Text(byte error) => error switch
    {
        0x00 => "#NULL!",
        0x07 => "#DIV/0!",
        0x17 => "#REF!",
        0x1D => "#NAME?",
        0x24 => "#NUM!",
        0x2A => "#N/A",
        _ => "#VALUE!",
    };

    /// <summary>Those of one part of the stream, without the charts that are nested in it.</summary>
    private static IEnumerable<(int Type, ReadOnlyMemory<byte> Body)> Records(ByteCursor stream)
    {
        var depth = 0;
        do
        {
            var (type, body) = ((int)stream.Unsigned(2), stream.Take(stream.Unsigned(2)));
            depth += type == Begin ? 1 : type == End ? -1 : 0;
            if (depth == 1 && type is Formula or BoolOrError or Sheet or Password)
                yield return (type, body);
        }
        while (depth > 0 && stream.Left >= 4);
    }
}
