namespace HivPipeline.Statistics.SmallArea;

/// <summary>Sets of areas whose weighted sums are wanted, such as provinces and the nation. They may overlap.</summary>
internal sealed record AreaGroups(int[][] Members)
{
    public int Count => Members.Length;

    /// <summary>One group of every area, for the weights that a caller of the library gives.</summary>
    public static (AreaGroups Groups, double[] Weights) Whole(IReadOnlyList<double> weights, int areas)
    {
        ArgumentNullException.ThrowIfNull(weights);
        if (weights.Count != areas || !weights.All(double.IsFinite))
            throw new ArgumentException($"There must be a finite weight for each of {areas} areas.", nameof(weights));
        return (new AreaGroups([[.. Enumerable.Range(0, areas)]]), [.. weights]);
    }

    public double[] Sum(Func<int, double> ofArea) => Vectors.Of(Count, group => Members[group].Sum(ofArea));
}
