using HivPipeline.Contracts.Notices;

namespace HivPipeline.Contracts.Studies;

/// <summary>One step in the making of a table, and what it did to the rows. It holds no row.</summary>
/// <param name="Step"><c>read</c>, or the study key that asks for it.</param>
/// <param name="Detail">The file, or the key's value.</param>
/// <param name="Sha256">Of the file, for <c>read</c>.</param>
internal sealed record TableStep(
    string Table, string Step, string Detail, int RowsIn, int RowsOut, IReadOnlyList<RowCount> Counts, string? Sha256 = null);

/// <param name="What">To follow the number: "matched".</param>
internal sealed record RowCount(Phrase What, int Rows);
