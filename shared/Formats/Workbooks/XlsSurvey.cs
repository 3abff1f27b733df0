namespace HivPipeline.Formats.Workbooks;

/// <summary>
/// Finds the cells of an .xls worksheet that hold an error, after [MS-XLS]. ExcelDataReader gives them as empty.
/// Also finds how far the values reach: one damaged byte can make the reader offer millions of empty cells.
/// </summary>
internal static class XlsSurvey
{
    private const int Formula = 0x06, End = 0x0A, Password = 0x2F, Sheet = 0x85, BoolOrError = 0x205, Begin = 0x809;
    private const int Number = 0x203, Label = 0x204, SharedLabel = 0xFD, RichLabel = 0xD6, Packed = 0x27E, PackedRun = 0xBD;
    private const int MostColumns = 256;

    /// <param name="stream">The workbook's records, out of their container.</param>
    /// <returns>By worksheet.</returns>
    public static List<SheetSurvey> Of(byte[] stream, string name)
    {
        var (sheets, starts) = (new List<SheetSurvey>(), new HashSet<long>());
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

    private static SheetSurvey InSheet(ByteCursor sheet)
    {
        var survey = new SheetSurvey { Extent = (0, 0) };
        foreach (var (type, body) in Records(sheet).Where(record => record.Type is not (Sheet or Password)))
        {
            // A cell starts with its row, its column and its style.
            var cell = sheet.Over(body);
            var (row, column, _) = ((int)cell.Unsigned(2), (int)cell.Unsigned(2), cell.Unsigned(2));
            if (column >= MostColumns) throw sheet.Damaged("a cell lies outside its worksheet");
            survey.Reach(row, type == PackedRun ? MostColumns - 1 : column);
            if (ErrorIn(type, body.Span[6..]) is { } error) survey.Faults[(row, column)] = Text(error);
        }
        return survey;
    }

    private static byte? ErrorIn(int type, ReadOnlySpan<byte> value) => value switch
    {
        [var error, 1, ..] when type == BoolOrError => error,
        [2, _, var error, _, _, _, 0xFF, 0xFF, ..] when type == Formula => error,
        _ => null,
    };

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
            if (depth == 1 && type is Formula or BoolOrError or Sheet or Password
                or Number or Label or SharedLabel or RichLabel or Packed or PackedRun)
                yield return (type, body);
        }
        while (depth > 0 && stream.Left >= 4);
    }
}
