namespace HivPipeline.Statistics.Simulation;

/// <summary>Groups of equal size that no survey records. Their members mostly know each other, and their risks differ.</summary>
internal readonly record struct Communities(int Count)
{
    /// <summary>The share of ties that are drawn within a community. The others are drawn from everyone.</summary>
    public const double ShareInside = 0.8;

    public const int Most = 100;

    private const double LeastRisk = 0.2, GreatestRisk = 1.8;

    public int Of(int person) => person % Count;

    /// <summary>Relative to the mean, in even steps from the first community to the last.</summary>
    public double RiskOf(int person) => Count == 1 ? 1 : LeastRisk + (GreatestRisk - LeastRisk) * Of(person) / (Count - 1);
}
