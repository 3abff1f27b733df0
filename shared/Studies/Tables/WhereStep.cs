using HivPipeline.Contracts.Studies;
using HivPipeline.Formats;

namespace HivPipeline.Studies.Tables;

/// <summary>One condition of a table's <c>where</c>, which drops the rows that fail it.</summary>
internal sealed class WhereStep(Keys keys, MapEntry condition, ValueSet values) : ITableStep
{
    private ValueSet Values => values;

    /// <summary>Ranges go last, so that only rows which pass the other conditions have to hold numbers.</summary>
    public static IEnumerable<ITableStep> Read(Keys keys) => keys.Entries("where")
        .Select(entry => ValueSet.Of(entry, keys) is { } values ? new WhereStep(keys, entry, values) : null)
        .OfType<WhereStep>().OrderBy(step => step.Values.HasRanges);

    public IEnumerable<string> Needs(IEnumerable<string> after) => [condition.Key, .. after];

    public Table? Apply(Table table, TableMaking making, IReadOnlyList<string> wanted)
    {
        if (table.Find(condition.Key, "where", making.Problems) is not { } column) return null;
        var passes = values.Holds(column, table.AllRows(), making.Problems);
        if (making.Problems.Any) return null;
        var kept = Array.FindAll(table.AllRows(), row => passes[column.Codes[row]]);
        if (!values.Review(column, kept.Length > 0, condition, keys, "where", making.Problems)) return null;

        var empty = column.Counts().Where((_, code) => column.Values[code].IsMissing && !passes[code]).Sum();
        return making.Account(
            "where", $"{condition.Key}: {values}", table.RowCount, table.Rows(kept),
            new RowCount($"with another value, left out", table.RowCount - kept.Length - empty),
            new RowCount($"with no value, left out", empty));
    }
}
