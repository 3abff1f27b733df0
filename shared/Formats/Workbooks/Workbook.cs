using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using HivPipeline.Contracts.Notices;
using HivPipeline.Formats.Tables;

namespace HivPipeline.Formats.Workbooks;

/// <summary>Opens an .xlsx or .xls workbook, and picks the worksheet.</summary>
internal static class Workbook
{
    /// <summary>Surveys the reader's current worksheet, which has the given place in the workbook.</summary>
    private delegate SheetSurvey Surveyor(IExcelDataReader reader, int place, bool faults);

    // ExcelDataReader asks the runtime for Windows-1252, which it has only once this is registered.
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <param name="zip">The same bytes, if they are a zip archive.</param>
    public static SheetTable Read(byte[] bytes, ZipFiles? zip, StudyPath path, HeaderFinder finder)
    {
        try
        {
            // ExcelDataReader does not check the checksums.
            zip?.Verify();
            if (zip is null)
            {
                bytes = RecordsOf(new CompoundFile(bytes, path.File), path.File);
                var surveys = XlsSurvey.Of(bytes, path.File);
                return ReadSheet(bytes, path, finder, (_, place, _) => surveys.ElementAtOrDefault(place) ?? new SheetSurvey());
            }
            var relocated = XlsxParts.Relocated(zip, path.File);
            using var copy = relocated is null ? null : new ZipFiles(relocated, path.File);
            return ReadSheet(relocated ?? bytes, path, finder, (reader, _, faults) =>
                XlsxSurvey.Of(copy ?? zip, reader.Name, (long)reader.RowCount * reader.FieldCount, faults));
        }
        catch (InvalidPasswordException)
        {
            throw Locked(path.File);
        }
        // On a damaged file the library throws whatever its parsing runs into.
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            throw InputException.Damaged(path.File, "workbook", "its worksheets cannot be read");
        }
    }

    /// <summary>The visible worksheets. There are none in a workbook that cannot be read, and reading it says why.</summary>
    public static List<string> SheetNames(byte[] bytes, ZipFiles? zip, string file)
    {
        try
        {
            var records = zip is null ? RecordsOf(new CompoundFile(bytes, file), file) : XlsxParts.Relocated(zip, file) ?? bytes;
            using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(records));
            List<string> names = [];
            do
            {
                if (!IsHidden(reader)) names.Add(reader.Name);
            }
            while (reader.NextResult());
            return names;
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            return [];
        }
    }

    private static bool IsHidden(IExcelDataReader reader) => reader.VisibleState is "hidden" or "veryhidden";

    private static SheetTable ReadSheet(byte[] bytes, StudyPath path, HeaderFinder finder, Surveyor survey)
    {
        using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
        var warnings = new List<Warning>();
        var name = path.Sheet
            ?? (reader.ResultsCount > 1 ? OnlyLikelySheet(reader, path.File, finder, survey, warnings) : reader.Name);
        var place = MoveToNamed(reader, path with { Sheet = name });
        var rows = new SheetRows(reader, survey(reader, place, faults: true), path.ToString());
        return new SheetTable(rows, path.ToString(), finder, warnings);
    }

    /// <summary>ExcelDataReader could open the container too, but allocates whatever a damaged header asks for.</summary>
    private static byte[] RecordsOf(CompoundFile container, string file) =>
        (container.TryRead("Workbook") ?? container.TryRead("Book"))?.ToArray()
        ?? throw (container.TryRead("EncryptedPackage") is null
            ? InputException.UnknownFormat(file, "an Office file without worksheets")
            : Locked(file));

    private static InputException Locked(string file) =>
        new(file, null, "The workbook is protected by a password.", "Save a copy without one.");

    /// <returns>The worksheet's place in the workbook.</returns>
    private static int MoveToNamed(IExcelDataReader reader, StudyPath path)
    {
        var names = new List<string>();
        do
        {
            if (Spelling.Key(reader.Name) == Spelling.Key(path.Sheet!))
                return names.Count;
            names.Add(reader.Name);
        }
        while (reader.NextResult());
        throw new InputException(
            path.File,
            null,
            $"There is no worksheet {Spelling.Quote(path.Sheet!)}.{Spelling.Suggest(path.Sheet!, names)}",
            $"After the #, name one of {Spelling.List(names)}.");
    }

    /// <summary>
    /// The one visible sheet with anything on it, or the one that has far more of the expected columns than any other.
    /// </summary>
    private static string OnlyLikelySheet(
        IExcelDataReader reader, string file, HeaderFinder finder, Surveyor survey, List<Warning> warnings)
    {
        var sheets = new List<(string Name, int Hits)>();
        var place = -1;
        do
        {
            place++;
            if (IsHidden(reader))
                continue;
            var top = new SheetRows(reader, survey(reader, place, faults: false), file)
                .From(finder.FirstRow).Take(HeaderFinder.RowsSearched);
            if (finder.Find([.. top.Select(row => row.AsText())]) is { } header)
                sheets.Add((reader.Name, finder.Hits(header)));
        }
        while (reader.NextResult());
        reader.Reset();

        var best = sheets.Count > 0 ? sheets.MaxBy(sheet => sheet.Hits) : throw finder.NotFound(file);
        var rivals = sheets.FindAll(sheet => sheet != best);
        if (rivals.Exists(sheet => best.Hits == 0 || sheet.Hits * 2 > best.Hits))
        {
            // A # picks a worksheet only after a workbook's own extension.
            var names = Spelling.List([.. sheets.Select(sheet => sheet.Name)]);
            var canName = StudyPath.Parse($"{file}#x").Sheet is not null
                && !file.Contains(".zip", StringComparison.OrdinalIgnoreCase);
            throw new InputException(
                file,
                null,
                "The workbook has several worksheets that could be meant.",
                canName
                    ? $"Add # and the name of one to the path: {names}."
                    : $"Save it, unzipped, under a name that ends in .xlsx or .xls. Then add # and one of {names} to the path.");
        }
        if (rivals.Exists(sheet => sheet.Hits > 0))
        {
            warnings.Add(Warning.Safe(
                "worksheet-chosen",
                $"{file}: the worksheet {Spelling.Quote(best.Name)} was read.",
                $"Name the worksheet after a # in the path."));
        }
        return best.Name;
    }
}
