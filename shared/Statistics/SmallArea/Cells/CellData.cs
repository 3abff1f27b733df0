namespace HivPipeline.Statistics.SmallArea.Cells;

/// <summary>A direct estimate of one cell, or of the people of several together, such as a region or a wide age band.</summary>
/// <param name="Cells">Rising.</param>
/// <param name="Sample">Its own area is not used.</param>
internal sealed record CellSample(int[] Cells, AreaSample Sample);

/// <summary>What a cell model is fitted to.</summary>
/// <param name="Samples">Independent of each other.</param>
/// <param name="People">By cell: the weights within a sample of several cells.</param>
internal sealed record CellData(CellGrid Grid, IReadOnlyList<CellSample> Samples, double[] People)
{
    /// <summary>With a value for each cell.</summary>
    public IReadOnlyList<Covariate> Covariates { get; init; } = [];

    /// <summary>The map of SAR effects; null for independent ones.</summary>
    public Neighbours? Neighbours { get; init; }

    /// <summary>Of all the samples together, held away from 0 and 1.</summary>
    public double MeanPrevalence()
    {
        var size = Samples.Sum(each => each.Sample.EffectiveSize);
        var positives = Math.Clamp(Samples.Sum(each => each.Sample.EffectiveSize * each.Sample.Estimate), 0, size);
        return Math.Clamp((positives + 0.5) / (size + 1), 1e-4, 1 - 1e-4);
    }
}
