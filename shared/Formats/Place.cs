using HivPipeline.Contracts.Notices;
using HivPipeline.Contracts.Studies;

namespace HivPipeline.Formats;

/// <summary>Where a user finds a row or a cell, however many steps have moved it since.</summary>
/// <param name="Row">A line of text, a worksheet's row or a record, from 1.</param>
/// <param name="Column">As the file spells it.</param>
/// <param name="Remark">A sentence on how the value came about, if it is not simply what stands there.</param>
internal readonly record struct Place(string File, int Row, string? Column = null, Phrase? Remark = null)
{
    public Problem Problem(string message, string remedy) =>
        new(File, Row, Column, Remark is null ? message : $"{message} {Remark}", remedy);
}
