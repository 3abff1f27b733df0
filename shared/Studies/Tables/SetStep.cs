using HivPipeline.Formats;
using HivPipeline.Formats.Tables;

namespace HivPipeline.Studies.Tables;

/// <summary><c>set</c>: a column with one value on every row.</summary>
internal sealed class SetStep(MapEntry entry, string value, string studyFile) : ITableStep
{
    public static IEnumerable<ITableStep> Read(Keys keys)
    {
        foreach (var entry in keys.Entries("set"))
        {
            if (entry.Value is ScalarNode { Text: var value }) yield return new SetStep(entry, value ?? "", keys.File);
            else keys.Refuse(entry, $"{Spelling.Quote(entry.Key)} takes one plain value.", "Write it as {sex: female}.");
        }
    }

    public IEnumerable<string> Needs(IEnumerable<string> after) => after.Except([entry.Key]);

    public Table Apply(Table table, TableMaking making, IReadOnlyList<string> wanted)
    {
        var cells = new CodedCells([.. Enumerable.Repeat(1, table.RowCount)], [default, Cell.OfText(Spelling.Clean(value))]);
        var column = new Column(entry.Key, making.Title, cells, _ => new Place(studyFile, entry.Line ?? 1, entry.Key));
        return making.Account("set", $"{entry.Key}: {value}", table.RowCount, table.With(column));
    }
}
