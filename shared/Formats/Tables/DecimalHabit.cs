namespace HivPipeline.Formats.Tables;

/// <summary>What the study and the rest of a file say about a column whose own numbers do not show their decimal mark.</summary>
internal sealed class DecimalHabit(DecimalMark? declared, bool pointIsUsual, Func<MarksSeen> findMarks)
{
    private MarksSeen? seen;

    public static DecimalHabit Point { get; } = new(null, pointIsUsual: true, () => MarksSeen.Point);

    public DecimalMark? Declared => declared;

    /// <summary>Null if the file does not settle it.</summary>
    /// <param name="commas">Whether the doubtful numbers hold commas, and not only points.</param>
    public DecimalMark? Judge(bool commas) => (seen ??= findMarks()) switch
    {
        MarksSeen.Point => DecimalMark.Point,
        // Where points are usual, "1,2" in another column may be a list of answers: too little to turn 1.234 into 1234.
        MarksSeen.Comma when commas || !pointIsUsual => DecimalMark.Comma,
        MarksSeen.None or MarksSeen.Both when pointIsUsual && !commas => DecimalMark.Point,
        _ => null,
    };
}
