using HivPipeline.Formats.Maps;
using HivPipeline.Formats.Statistical;
using HivPipeline.Formats.Tables;
using HivPipeline.Formats.Text;
using HivPipeline.Formats.Workbooks;

namespace HivPipeline.Formats;

/// <summary>Reads the tables of one study, each once however many analyses use it. A file's content gives its format.</summary>
internal sealed class TableReader(IStudyFiles files)
{
    private static readonly string[] Zippable = [".csv", ".tsv", ".xlsx", ".xls", ".dta", ".sav", ".zsav", ".rdsat", ".gal"];

    private readonly Dictionary<string, (byte[] Bytes, string Sha256)> contents = [];
    private readonly Dictionary<(StudyPath, ReadOptions), Table> tables = [];

    public IStudyFiles Files => files;

    /// <summary>Null after a problem. The table's warnings are added on every call.</summary>
    /// <param name="typed">The path as the study gives it, with any <c>#sheet</c>.</param>
    /// <param name="expected">
    /// Columns the caller may ask for. They tell the header from title rows, and are read in one pass.
    /// </param>
    public Table? Read(string typed, ReadOptions options, IReadOnlyCollection<string> expected, Problems problems)
    {
        var path = StudyPath.Parse(typed);
        try
        {
            if (!tables.TryGetValue((path, options), out var table) || (expected.Count > 0 && !expected.Any(table.Has)))
                tables[(path, options)] = table = Open(path, options, expected);
            table.Load(expected);
            foreach (var warning in table.Warnings)
                problems.Warn(warning);
            return table;
        }
        catch (InputException error)
        {
            problems.Add(error.Problem);
            return null;
        }
    }

    /// <summary>The path itself or, for a workbook or an archive of several tables, the path of each.</summary>
    public IReadOnlyList<string> TablesIn(string file)
    {
        try
        {
            var bytes = files.Read(new StudyPath(file, null), Limits.FileBytes);
            using var zip = ZipFiles.IsZip(bytes) ? new ZipFiles(bytes, file) : null;
            var parts = zip is { IsOfficeFile: false } ? zip.WithAnyOf(Zippable)
                : zip is not null || CompoundFile.IsCompoundFile(bytes) ? Workbook.SheetNames(bytes, zip, file)
                : [];
            return parts.Count > 1 ? parts.ConvertAll(part => new StudyPath(file, part).ToString()) : [file];
        }
        catch (InputException)
        {
            // Reading it says what is wrong.
            return [file];
        }
    }

    private Table Open(StudyPath path, ReadOptions options, IReadOnlyCollection<string> expected)
    {
        if (!contents.TryGetValue(path.File, out var content))
        {
            var bytes = files.Read(path, Limits.FileBytes);
            contents[path.File] = content = (bytes, StudyFiles.Sha256(bytes));
        }
        var source = Parse(content.Bytes, files, path, path, options, new HeaderFinder(expected, options.HeaderRow));
        if (source.RowNumbers.Length == 0)
        {
            throw new InputException(
                path.ToString(), null, "The table has no rows of data.", "Check that this is the right file.");
        }
        return Table.Over(source, path.ToString(), content.Sha256, options.Decimal);
    }

    /// <param name="folder">The study's files, or the archive that the bytes came out of.</param>
    /// <param name="inFolder">The path among those.</param>
    private static ITableSource Parse(
        byte[] bytes, IStudyFiles folder, StudyPath inFolder, StudyPath path, ReadOptions options, HeaderFinder header)
    {
        var unzipped = folder is ZipFiles;
        if (ZipFiles.IsZip(bytes))
        {
            using var zip = new ZipFiles(bytes, path.File);
            if (zip.IsOfficeFile)
                return Workbook.Read(bytes, zip, path, header);
            if (unzipped || zip.Paths.Contains("content.xml"))
                throw InputException.UnknownFormat(path.File, unzipped ? "an archive within an archive" : "an OpenDocument file");
            // Beside another table, a .dbf is only part of a map.
            var inner = new StudyPath(zip.Choose(path.Sheet, zip.Holds(Zippable) ? Zippable : [.. Zippable, ".dbf"]), null);
            return Parse(
                zip.Read(inner, Limits.UnzippedBytes), zip, inner, new StudyPath(path.ToString(), null), options, header);
        }
        if (CompoundFile.IsCompoundFile(bytes))
            return Workbook.Read(bytes, null, path, header);
        if (StataLayout.IsStata(bytes))
            return new StataTable(new StataLayout(bytes, path.File, options.Encoding));
        if (SpssDictionary.IsSpss(bytes))
            return new SpssTable(bytes, path.File, options.Encoding);
        if (DbfTable.IsDbf(bytes))
        {
            return new DbfTable(
                new ByteCursor(bytes, path.File, ".dbf table"), DbfTable.StatedEncoding(folder, inFolder) ?? options.Encoding);
        }
        if (Shapefile.IsShapefile(bytes))
            throw new InputException(path.File, null, "This is a shapefile's shapes, not its table.", "Name the .dbf beside it.");

        var text = EncodedText.Detect(bytes, options.Encoding, path.File);
        if (text.IsMarkup())
            throw InputException.UnknownFormat(path.File, "a web page or XML");
        return RdsatTable.IsRdsat(text) ? new RdsatTable(text, path.File)
            : GalTable.IsGal(text) ? new GalTable(text, path.File)
            : DelimitedTable.Read(text, path.File, options, header);
    }
}
