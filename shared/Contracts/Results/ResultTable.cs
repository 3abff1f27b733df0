using HivPipeline.Contracts.Notices;

namespace HivPipeline.Contracts.Results;

/// <summary>What one analysis computed.</summary>
internal sealed record AnalysisResult(IReadOnlyList<ResultTable> Tables, IReadOnlyList<Warning> Warnings)
{
    /// <summary>The rows of the table of that type; none if the analysis has no such table.</summary>
    public IReadOnlyList<TRow> Rows<TRow>() =>
        [.. Tables.Where(t => t.Schema.RowType == typeof(TRow)).SelectMany(t => t.Rows).Cast<TRow>()];

    /// <summary>The rows of <c>breakdown</c>; none if the analysis has no such table.</summary>
    public IReadOnlyList<IDomainEstimate> Breakdown() =>
        [.. Tables.Where(t => t.Schema.Name == TableSchema.BreakdownName).SelectMany(t => t.Rows).Cast<IDomainEstimate>()];
}

/// <summary>Rows of one record type, in the order that users see them. No number in them is NaN or infinite.</summary>
internal sealed record ResultTable(TableSchema Schema, IReadOnlyList<object> Rows)
{
    public static ResultTable Of<TRow>(IEnumerable<TRow> rows) where TRow : class => new(TableSchema.Of(typeof(TRow)), [.. rows]);
}

/// <summary>The values of the <c>level</c> column.</summary>
internal static class Level
{
    public const string Total = "total";
    public const string Stratum = "stratum";
    public const string Area = "area";

    /// <summary>The id of the total, and of the only stratum or site.</summary>
    public const string All = "all";
}
