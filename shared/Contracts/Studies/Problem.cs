namespace HivPipeline.Contracts.Studies;

/// <summary>A fault in a study or its files. It quotes no more than the offending value.</summary>
/// <param name="Row">The line of a text file, the row of a worksheet or the record of a binary file, from 1.</param>
/// <param name="Column">The column of a table, or the key of a study.</param>
/// <param name="Message">What is wrong, as a sentence.</param>
/// <param name="Remedy">What to do, as a sentence.</param>
internal sealed record Problem(string File, int? Row, string? Column, string Message, string Remedy);
