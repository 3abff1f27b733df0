using System.Text;
using HivPipeline.Formats;

namespace HivPipeline.Studies.Tables;

/// <summary>One entry of <c>tables</c>: what it starts from, and its steps in the order that they happen.</summary>
internal sealed class TableRecipe
{
    private readonly List<TableSource> parts;
    private readonly List<ITableStep> steps;

    public TableRecipe(MapEntry entry, MapNode section, string studyFile)
    {
        Entry = entry;
        Keys = new Keys(section with { Line = entry.Line }, TableKeys.All, studyFile, Problems);
        parts = [.. TableSource.Of(Keys, "file"), .. TableSource.Of(Keys, "stack")];
        if (Keys.Has("file") && Keys.Has("stack"))
            Keys.Refuse("stack", "`file` and `stack` are both set.", "List every file under `stack`, and remove `file`.");
        else if (parts.Count == 0 && !Keys.Refused.Overlaps(["file", "stack"]))
            Keys.Refuse("file", "The table has nothing to start from.", "Name a file under `file`, or several under `stack`.");
        steps =
        [
            .. MissingStep.Read(Keys), .. RenameStep.Read(Keys), .. LengthenStep.Read(Keys), .. SetStep.Read(Keys),
            .. JoinStep.Read(Keys), .. RecodeStep.Read(Keys), .. WhereStep.Read(Keys), .. SumStep.Read(Keys),
            .. RatioStep.Read(Keys),
        ];
    }

    public MapEntry Entry { get; }

    public Keys Keys { get; }

    /// <summary>Those of its keys. Whatever uses the table takes them over.</summary>
    public Problems Problems { get; } = new();

    /// <summary>The files and tables that it reads.</summary>
    public IEnumerable<string> Sources => parts.Concat(steps.SelectMany(step => step.Sources)).Select(source => source.Name);

    /// <summary>Null after a problem.</summary>
    /// <param name="expected">The columns that may be asked of the table.</param>
    public Table? Make(TableMaking making, IEnumerable<string> expected)
    {
        var table = Problems.Any ? null : Apply(making, expected);
        making.Problems.AddProblemsOf(Problems);
        if (table is null || making.Problems.Any) return null;

        // No file has these bytes, so the hash is that of the account, which holds each file's.
        var account = making.Steps.Select(step => $"{step.Table}\n{step.Step}\n{step.Detail}\n{step.Sha256}\n");
        var hash = StudyFiles.Sha256(Encoding.UTF8.GetBytes(string.Concat(account)));
        return new Table(making.Title, hash, table.Names, table.RowCount, table.PlaceOf, table.ColumnsAt) { Rds = table.Rds };
    }

    private Table? Apply(TableMaking making, IEnumerable<string> expected)
    {
        var wanted = new string[steps.Count + 1][];
        wanted[^1] = [.. expected];
        for (var i = steps.Count - 1; i >= 0; i--)
            wanted[i] = [.. steps[i].Needs(wanted[i + 1]).Distinct()];

        List<Table> read = [.. parts.Select(part => making.Read(part, wanted[0])).OfType<Table>()];
        var table = read.Count < parts.Count ? null : read is [var only] ? only : Stacking.Of(read, Keys, making);
        for (var i = 0; i < steps.Count && table is not null; i++)
            table = making.Problems.Any || Problems.Any ? null : steps[i].Apply(table, making, wanted[i + 1]);
        return table;
    }
}
