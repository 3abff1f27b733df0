namespace HivPipeline.Statistics.SmallArea.Cells.Priors;

/// <summary>Levels that tell nothing of each other.</summary>
internal sealed class Independent(int levels) : Correlation
{
    public override (int Row, int Column)[] Entries { get; } = [.. Enumerable.Range(0, levels).Select(level => (level, level))];

    public override double[] Precision(double value) => Vectors.Of(levels, _ => 1);
}
