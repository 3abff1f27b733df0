namespace HivPipeline.Statistics.Survey;

/// <summary>What a row says: one person's outcome or unmasked answer, or those of a tally of people.</summary>
/// <param name="People">The people in the row, with or without a result.</param>
/// <param name="Spread">The variance of the people's values around <paramref name="Mean"/>.</param>
internal readonly record struct Response(long People, bool HasResult, double Mean, double Spread, Noise Noise)
{
    public static Response Missing => new(1, false, 0, 0, default);

    public static Response Of(double value, Noise noise = default) => new(1, true, value, 0, noise);
}

/// <summary>What every row says.</summary>
/// <param name="ResponseOfRow">Each row's place in <paramref name="Responses"/>.</param>
internal sealed record Answers(int[] ResponseOfRow, Response[] Responses)
{
    public static Answers Of(IEnumerable<bool?> outcomes) => new(
        [.. outcomes.Select(outcome => outcome switch { false => 0, true => 1, null => 2 })],
        [Response.Of(0), Response.Of(1), Response.Missing]);
}

/// <summary>The variance that a randomizing device adds to one person's value. A direct question adds none.</summary>
internal readonly record struct Noise(double IfNegative, double IfPositive)
{
    /// <summary>The whole variance of the value of one person drawn at random.</summary>
    public double VarianceAt(double prevalence) => (1 - prevalence) * (prevalence + IfNegative) + prevalence * IfPositive;
}
