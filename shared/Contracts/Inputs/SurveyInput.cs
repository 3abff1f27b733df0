namespace HivPipeline.Contracts.Inputs;

/// <param name="Outcome">By row; see <see cref="Inputs.Outcome"/>.</param>
/// <param name="Breakdown">Null without <c>by</c> or <c>indicators</c>.</param>
internal sealed record SurveyInput(SurveyFrame Frame, sbyte[] Outcome, double Confidence, BreakdownPlan? Breakdown = null)
    : AnalysisInput
{
    /// <summary>Null without <c>recent</c>.</summary>
    public Recency? Recency { get; init; }
}

/// <param name="Results">By row: whether someone who is positive tested recent. See <see cref="Outcome"/>.</param>
/// <param name="Days">The assay's mean duration of recency.</param>
/// <param name="Indicator">The name of the analysis's own.</param>
internal sealed record Recency(sbyte[] Results, double Days, double FalseRecent, string Indicator, double? Period);

/// <summary>The design of the rows that <c>where</c> kept, with or without a result. Rows are in the file's order.</summary>
/// <param name="Weight">
/// By row, at least 0, already derived from <c>stratum_size</c> where need be; null if all are equal.
/// </param>
/// <param name="Stratum">Null for one stratum. Every row has one.</param>
/// <param name="Cluster">By row, numbered from 0 within its stratum in the order of the ids; null if each row is its own.</param>
/// <param name="ClustersInStratum">
/// By stratum, including those that <c>where</c> emptied. Without <paramref name="Cluster"/> it counts rows, and may be null.
/// </param>
internal sealed record SurveyFrame(double[]? Weight, Labels? Stratum, int[]? Cluster, int[]? ClustersInStratum, Labels? Area)
{
    /// <summary>
    /// By indicator, where <c>where</c> left out rows of a clustered sample: what its domains borrow from the whole of it. The
    /// rows themselves are not stored.
    /// </summary>
    public IReadOnlyList<WholeSample?>? Whole { get; init; }

    /// <summary>Where these are given, the clusters are those that they imply.</summary>
    public ReplicateWeights? Replicates { get; init; }

    /// <summary>By stratum, the clusters in the population; null for no finite population correction.</summary>
    public double[]? PopulationClusters { get; init; }
}

/// <param name="Correlation">Of two results in one cluster.</param>
internal sealed record WholeSample(double Correlation, long DegreesOfFreedom);
