namespace HivPipeline.Formats.Tables;

/// <summary>What the study and the rest of a file say about a column whose own numbers do not show their decimal mark.</summary>
internal sealed class DecimalHabit(DecimalMark? declared, ITableSource source)
{
    private MarksSeen? seen;

    public DecimalMark? Declared => declared;

    /// <summary>Null if the file does not settle it.</summary>
    /// <param name="commas">Whether the doubtful numbers hold commas, and not only points.</param>
    public DecimalMark? Judge(bool commas) => (seen ??= source.FindDecimalMarks()) switch
    {
        MarksSeen.Point => DecimalMark.Point,
        // Where points are usual, "1,2" in another column may be a list of answers: too little to turn 1.234 into 1234.
        MarksSeen.Comma when commas || !source.PointIsUsual => DecimalMark.Comma,
        MarksSeen.None or MarksSeen.Both when source.PointIsUsual && !commas => DecimalMark.Point,
        _ => null,
    };
}
