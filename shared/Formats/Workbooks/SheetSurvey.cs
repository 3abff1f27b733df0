namespace HivPipeline.Formats.Workbooks;

/// <summary>What ExcelDataReader does not tell of a worksheet. Rows and columns count from 0.</summary>
internal sealed class SheetSurvey
{
    /// <summary>What stands in cells that the reader takes for empty or zero.</summary>
    public Dictionary<(int Row, int Column), string> Faults { get; } = [];

    /// <summary>How far the values reach, where that was looked for. The reader counts formatted empty cells too.</summary>
    public (int Rows, int Columns)? Extent { get; set; }

    public void Reach(int row, int column) =>
        Extent = (Math.Max(Extent?.Rows ?? 0, row + 1), Math.Max(Extent?.Columns ?? 0, column + 1));
}
