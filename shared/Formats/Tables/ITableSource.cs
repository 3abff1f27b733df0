using HivPipeline.Contracts.Notices;

namespace HivPipeline.Formats.Tables;

/// <summary>
/// What a format's reader gives: a table whose structure has been checked, so that loading a column cannot fail.
/// </summary>
internal interface ITableSource
{
    IReadOnlyList<string> Names { get; }

    /// <summary>For each row of data, its number as the user sees it.</summary>
    int[] RowNumbers { get; }

    IReadOnlyList<Warning> Warnings => [];

    RdsColumns? Rds => null;

    /// <summary>Whether <c>1.234</c> has a decimal point unless the file shows otherwise.</summary>
    bool PointIsUsual => false;

    IReadOnlyList<CodedCells> Load(IReadOnlyList<int> columns);

    /// <summary>A column that is at hand as plain numbers, and so need not be loaded; null for any other.</summary>
    PlainNumbers? Plain(int column) => null;

    /// <summary>Which decimal marks the file's text cells prove, in any column.</summary>
    MarksSeen FindDecimalMarks() => MarksSeen.None;
}
