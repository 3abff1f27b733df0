namespace HivPipeline.Statistics.SmallArea.Cells;

/// <summary>Where two sources estimate the same people, although one may divide them more finely.</summary>
internal static class SharedCells
{
    /// <summary>Each such pair of estimates. No two samples of one source share a cell.</summary>
    /// <param name="people">By cell.</param>
    public static List<(AreaSample One, AreaSample Other)> Of(CellSample[] one, CellSample[] other, double[] people) =>
    [
        .. Wholes(one, other, people, fewestParts: 1),
        .. Wholes(other, one, people, fewestParts: 2).Select(pair => (pair.Parts, pair.Whole)),
    ];

    /// <summary>The samples that some of <paramref name="parts"/> cover exactly, each beside the sum of those.</summary>
    private static IEnumerable<(AreaSample Whole, AreaSample Parts)> Wholes(
        CellSample[] wholes, CellSample[] parts, double[] people, int fewestParts)
    {
        var partOf = parts.SelectMany((part, index) => part.Cells.Select(cell => (cell, index))).ToDictionary();
        foreach (var (cells, sample) in wholes.Where(whole => whole.Cells.All(partOf.ContainsKey)))
        {
            CellSample[] own = [.. cells.Select(cell => partOf[cell]).Distinct().Select(index => parts[index])];
            if (own.Length >= fewestParts && own.Sum(part => part.Cells.Length) == cells.Length)
                yield return (sample, Sum(own, people));
        }
    }

    /// <summary>Σ share·estimate, whose variance is Σ share²·variance.</summary>
    private static AreaSample Sum(CellSample[] parts, double[] people)
    {
        var sizes = Array.ConvertAll(parts, part => part.Cells.Sum(cell => people[cell]));
        var total = sizes.Sum();
        double Mean(Func<AreaSample, double> of) => parts.Zip(sizes, (part, size) => size / total * of(part.Sample)).Sum();
        double Variance(Func<AreaSample, double> of) =>
            parts.Zip(sizes, (part, size) => size / total * (size / total) * of(part.Sample)).Sum();
        return new AreaSample(0, Mean(each => each.Estimate), 1 / Variance(each => 1 / each.EffectiveSize))
        {
            NoiseIfNegative = Variance(each => each.NoiseIfNegative),
            NoiseIfPositive = Variance(each => each.NoiseIfPositive),
        };
    }
}
