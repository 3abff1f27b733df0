using HivPipeline.Ingest.Files.Tables;
using HivPipeline.Ingest.Files.Text;

namespace HivPipeline.Ingest.Files;

/// <summary>Reads the tables of one study, each once however many analyses use it. A file's content gives its format.</summary>
internal sealed class TableReader(IStudyFiles files)
{
    private readonly Dictionary<string, (byte[] Bytes, string Sha256)> contents = [];
    private readonly Dictionary<(StudyPath, ReadOptions), Table> tables = [];

    public IStudyFiles Files => files;

    /// <summary>Null after a problem. The table's warnings are added on every call.</summary>
    /// <param name="typed">The path as the study gives it, with any <c>#sheet</c>.</param>
    /// <param name="expected">Columns the caller may ask for. They tell the header from title rows, and are read in one pass.</param>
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

    private Table Open(StudyPath path, ReadOptions options, IReadOnlyCollection<string> expected)
    {
        if (!contents.TryGetValue(path.File, out var content))
        {
            var bytes = files.Read(path, Limits.FileBytes);
            contents[path.File] = content = (bytes, StudyFiles.Sha256(bytes));
        }
        var source = Parse(content.Bytes, path, options, new HeaderFinder(expected, options.HeaderRow));
        if (source.RowNumbers.Length == 0)
            throw new InputException(path.ToString(), null, "The table has no rows of data.", "Check that this is the right file.");
        return Table.Over(source, path.ToString(), content.Sha256, options.Decimal);
    }

    private static DelimitedTable Parse(byte[] bytes, StudyPath path, ReadOptions options, HeaderFinder header) =>
        DelimitedTable.Read(EncodedText.Detect(bytes, options.Encoding, path.File), path.File, options.Delimiter, header);
}
