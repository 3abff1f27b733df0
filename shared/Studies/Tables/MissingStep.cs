using HivPipeline.Contracts.Studies;
using HivPipeline.Formats;
using HivPipeline.Formats.Tables;

namespace HivPipeline.Studies.Tables;

/// <summary><c>missing</c>: empties the cells that hold a code for no value.</summary>
/// <param name="name">A column, or a pattern.</param>
internal sealed class MissingStep(string name, ValueSet codes) : ITableStep
{
    /// <summary>Counting means decoding, which a pattern over thousands of unused columns would not repay.</summary>
    private const int MostColumnsCounted = 50;

    public static IEnumerable<ITableStep> Read(Keys keys) => keys.Entries("missing")
        .Select(entry => ValueSet.Of(entry, keys) is { } codes ? new MissingStep(entry.Key, codes) : null).OfType<ITableStep>();

    public IEnumerable<string> Needs(IEnumerable<string> after) => HeaderFinder.IsPattern(name) ? after : [name, .. after];

    public Table? Apply(Table table, TableMaking making, IReadOnlyList<string> wanted)
    {
        if (NamePattern.Places(table, [name], "missing", making.Problems) is not { } places) return null;

        // Text that is no number is in no range, and is judged by whatever reads the column.
        bool[] Listed(Column column) => codes.Holds(column, codes.HasRanges ? table.AllRows() : [], new Problems());
        var chosen = places.ToHashSet();
        var emptied = table.WithColumns(table.Names, asked => asked.Zip(
            table.ColumnsAt(asked), (place, column) => chosen.Contains(place) ? column.Without(Listed(column)) : column));
        var counts = table.ColumnsAt(places.Length <= MostColumnsCounted ? places : []).Select(column => new RowCount(
            $"with such a code in {column.Name}", column.Counts().Zip(Listed(column)).Sum(each => each.Second ? each.First : 0)));
        return making.Account("missing", $"{name}: {codes}", table.RowCount, emptied, counts);
    }
}
