using HivPipeline.Contracts.Studies;
using HivPipeline.Formats;

namespace HivPipeline.Studies.Tables;

/// <summary>One thing that is done to a table, with its keys already checked.</summary>
internal interface ITableStep
{
    /// <summary>The other files or tables that it reads.</summary>
    IEnumerable<TableSource> Sources => [];

    /// <summary>The columns that it may need, given those wanted after it. They find a file's header, and save passes.</summary>
    IEnumerable<string> Needs(IEnumerable<string> after);

    /// <summary>Null after a problem.</summary>
    /// <param name="wanted">The columns that may be asked of the result.</param>
    Table? Apply(Table table, TableMaking making, IReadOnlyList<string> wanted);
}

/// <summary>A file or table that another is made from.</summary>
internal sealed record TableSource(string Name, ReadOptions Options)
{
    public static IEnumerable<TableSource> Of(Keys keys, string key) =>
        keys.List(key).Select(name => new TableSource(name, keys.ReadOptions()));
}

/// <summary>A table while it is made: what its steps read, find wrong, and do to its rows.</summary>
/// <param name="options">Those of whatever asked for the table, which apply where it has none of its own.</param>
internal sealed class TableMaking(string name, StudyTables tables, ReadOptions options)
{
    /// <summary>The table, as messages call it.</summary>
    public string Title { get; } = $"table {name}";

    public Problems Problems { get; } = new();

    /// <summary>Its own, after those of the tables that it is made from.</summary>
    public List<TableStep> Steps { get; } = [];

    /// <summary>Null after a problem.</summary>
    public Table? Read(TableSource source, IReadOnlyCollection<string> expected)
    {
        var table = tables.Read(source.Name, source.Options.Or(options), expected, Problems, Steps);
        if (table is not null && !tables.Makes(source.Name))
            Steps.Add(new TableStep(name, "read", table.File, table.RowCount, table.RowCount, [], table.Sha256));
        return table;
    }

    /// <summary>Records a step.</summary>
    /// <returns><paramref name="after"/>.</returns>
    public Table Account(string step, string detail, int rowsBefore, Table after, params IEnumerable<RowCount> counts)
    {
        Steps.Add(new TableStep(name, step, detail, rowsBefore, after.RowCount, [.. counts.Where(count => count.Rows > 0)]));
        return after;
    }
}
