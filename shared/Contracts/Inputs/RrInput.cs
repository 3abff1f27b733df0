namespace HivPipeline.Contracts.Inputs;

/// <summary>Randomized answers, as either <paramref name="Rows"/> or <paramref name="Tallies"/>.</summary>
/// <param name="Design">The design's name, such as <c>two-way-1</c>.</param>
/// <param name="Parameters">By stratum (one entry without strata): the design keys that the study gave.</param>
/// <param name="Frame">
/// A row per respondent or per tally. A tally's weight is that of each person in it; tallies have no clusters.
/// </param>
/// <param name="Breakdown">Null without <c>by</c> or <c>indicators</c>. With tallies, its one indicator has no outcomes.</param>
internal sealed record RrInput(
    string Design,
    IReadOnlyList<IReadOnlyDictionary<string, double>> Parameters,
    SurveyFrame Frame,
    RrRows? Rows,
    RrTally[]? Tallies,
    double Confidence,
    BreakdownPlan? Breakdown = null) : AnalysisInput;

/// <param name="Answer">See <see cref="Outcome"/>.</param>
/// <param name="Device">1 or 2, for designs with two devices; 0 only on a row with no answer.</param>
/// <param name="SecondAnswer">Model I only, and missing on device 1.</param>
internal sealed record RrRows(sbyte[] Answer, sbyte[]? Device, sbyte[]? SecondAnswer);

/// <summary>A design with one device uses only <paramref name="N1"/> and <paramref name="Yes1"/>.</summary>
internal sealed record RrTally(int N1, int Yes1, int N2 = 0, int Yes2 = 0, int Yes2Second = 0);
