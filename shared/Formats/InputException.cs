using HivPipeline.Contracts.Studies;

namespace HivPipeline.Formats;

/// <summary>A fault past which a file cannot be read. The entry points of this folder catch it and report its problem.</summary>
internal sealed class InputException(Problem problem) : Exception(problem.Message)
{
    public InputException(string file, int? row, string message, string remedy)
        : this(new Problem(file, row, null, message, remedy))
    {
    }

    public Problem Problem { get; } = problem;

    /// <param name="what">To follow "This is ".</param>
    public static InputException UnknownFormat(string file, string what) =>
        new(file, null, $"This is {what}, which cannot be read as a table.", "Save it as CSV, .xlsx, Stata .dta or SPSS .sav.");

    public static InputException Damaged(string file, string format, string detail) =>
        new(file, null, $"This {format} is damaged: {detail}.", "Save or download it again.");
}
