using System.Runtime.InteropServices;
using HivPipeline.Contracts.Notices;

namespace HivPipeline.Formats.Tables;

/// <summary>Numbers the rows of data under a header that people laid out, and sets aside the notes at the foot.</summary>
internal sealed class TableBody(string file, TopRow header, HeaderFinder finder)
{
    private readonly bool checkRepeats = finder.Hits(header) > 0;
    private readonly List<int> numbers = [];
    private int notes;
    private bool afterGap;

    public void AddEmptyRow() => afterGap = numbers.Count > 0;

    /// <param name="loneText">The text of the row's first named column, if every other cell is empty.</param>
    public void AddRow(int number, string? loneText)
    {
        Limits.Rows.Check(numbers.Count + 1, file, StudyFiles.ShrinkRemedy);
        numbers.Add(number);
        var isNote = header.Filled > 1 && loneText is not null && loneText.Contains(' ')
            && !WrittenNumber.Parse(loneText).IsNumber
            && (notes > 0 || afterGap || Vocabulary.OpensNote(loneText));
        (notes, afterGap) = (isNote ? notes + 1 : 0, false);
    }

    /// <summary>Whether a row is mostly the HXL tags that Kobo and the Humanitarian Data Exchange put under the header.</summary>
    public bool IsTagRow(Func<int, ReadOnlySpan<char>> cellAt) => numbers.Count == 0
        && Enumerable.Range(0, header.Cells.Length).Where(column => !cellAt(column).IsEmpty)
            .Sum(column => cellAt(column)[0] == '#' && Vocabulary.HxlTag().IsMatch(cellAt(column)) ? 1 : -1) > 0;

    /// <summary>Only a header known by its names counts: a list of neighbours may repeat the pair that heads it.</summary>
    public bool RepeatsHeader(Func<int, ReadOnlySpan<char>> cellAt)
    {
        for (var column = 0; column < header.Cells.Length; column++)
        {
            if (!cellAt(column).Equals(header.Cells[column], StringComparison.OrdinalIgnoreCase))
                return false;
        }
        return checkRepeats;
    }

    public InputException RepeatedHeader(int number) => new(
        file, number, "The column names appear again on this row.", "Delete the row if the file is several tables put together.");

    public int[] Finish(List<Warning> warnings)
    {
        if (notes > 0)
        {
            warnings.Add(Warning.Safe(
                "notes-under-table",
                $"{file}: the text from row {numbers[^notes]} on was read as notes under the table.",
                $"If it is data, fill in the other columns of its rows."));
        }
        return [.. CollectionsMarshal.AsSpan(numbers)[..^notes]];
    }
}
