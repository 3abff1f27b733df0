using System.Runtime.CompilerServices;
using HivPipeline.Statistics.SmallArea.Binomial;

namespace HivPipeline.Statistics.SmallArea.Cells.Fitting;

/// <summary>A sample of several cells. Its prevalence is the mean of theirs.</summary>
/// <param name="Shares">Of its people, by cell.</param>
internal sealed record WideSample(int[] Cells, double[] Shares, Count Count);

/// <summary>The samples, sorted by how they enter the posterior precision.</summary>
internal sealed class Observations
{
    private const double LeastInformation = 1e-6, Edge = 1e-12;

    private readonly (int Cell, Count Count)[] _single;

    public Observations(CellData data)
    {
        var parts = data.Grid.Parts;
        _single = [.. data.Samples.Where(each => each.Cells.Length == 1).Select(each => (each.Cells[0], new Count(each.Sample)))];
        var wide = data.Samples.Where(each => each.Cells.Length > 1).Select(each => Widen(each, data.People))
            .ToLookup(each => each.Cells[0] / parts == each.Cells[^1] / parts);
        Wide = [.. wide[false], .. wide[true]];
        Regional = wide[false].Count();
        var byArea = Enumerable.Range(Regional, Wide.Length - Regional).ToLookup(index => Wide[index].Cells[0] / parts);
        WithinArea = [.. Enumerable.Range(0, data.Grid.Areas).Select(area => byArea[area].ToArray())];
    }

    /// <summary>The <see cref="Regional"/> ones, then those within an area.</summary>
    public WideSample[] Wide { get; }

    /// <summary>How many samples cover several areas.</summary>
    public int Regional { get; }

    /// <summary>By area: which of <see cref="Wide"/> lie within it.</summary>
    public int[][] WithinArea { get; }

    /// <summary>Sets what the samples say, on average over the current approximation.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Weigh(Approximation current, Evidence evidence, double observed)
    {
        Array.Clear(evidence.Scores);
        Array.Clear(evidence.Information);
        foreach (var (cell, count) in _single)
        {
            var (score, information) = LogitNormal.Expect(count, current.Logits[cell], current.Variances[cell], observed);
            evidence.Scores[cell] += score;
            evidence.Information[cell] += information;
        }

        for (var index = 0; index < Wide.Length; index++)
            WeighWide(index, current, evidence);
    }

    private static WideSample Widen(CellSample sample, double[] people)
    {
        var total = sample.Cells.Sum(cell => people[cell]);
        var shares = Array.ConvertAll(sample.Cells, cell => total > 0 ? people[cell] / total : 1.0 / sample.Cells.Length);
        return new WideSample(sample.Cells, shares, new Count(sample.Sample));
    }

    /// <summary>
    /// Takes the sample's logit as linear in its cells'. The line goes through the means of the prevalences, not the prevalences
    /// at the mean: cells that only a region's sample covers are uncertain, and their sum would otherwise overshoot it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WeighWide(int index, Approximation current, Evidence evidence)
    {
        var ((cells, shares, count), slopes) = (Wide[index], evidence.WideSlopes[index]);
        double prevalence = 0, variance = current.Variances[current.Logits.Length + index];
        for (var k = 0; k < cells.Length; k++)
        {
            var own = LogitNormal.Moments(current.Logits[cells[k]], current.Variances[cells[k]]);
            prevalence += shares[k] * own.Prevalence;
            slopes[k] = shares[k] * own.Slope;
        }

        var mean = LogitNormal.MeanFor(Math.Clamp(prevalence, Edge, 1 - Edge), variance);
        var (score, information) = LogitNormal.Expect(count, mean, variance, 0);
        var slope = LogitNormal.Moments(mean, variance).Slope;
        for (var k = 0; k < cells.Length; k++)
        {
            slopes[k] /= slope;
            evidence.Scores[cells[k]] += slopes[k] * score;
            mean -= slopes[k] * current.Logits[cells[k]];
        }

        evidence.WideIntercepts[index] = mean;
        evidence.WideInformation[index] = Math.Max(information, LeastInformation);
    }
}

/// <summary>The likelihood's first two derivatives by the cells' logits.</summary>
internal sealed class Evidence(int cells, WideSample[] wide)
{
    /// <summary>By cell, from all samples.</summary>
    public double[] Scores { get; } = new double[cells];

    /// <summary>By cell, from the samples of it alone.</summary>
    public double[] Information { get; } = new double[cells];

    /// <summary>By wide sample, about its own logit.</summary>
    public double[] WideInformation { get; } = new double[wide.Length];

    /// <summary>That logit is taken to be this plus Σ slope·(cell's logit).</summary>
    public double[] WideIntercepts { get; } = new double[wide.Length];

    public double[][] WideSlopes { get; } = Array.ConvertAll(wide, each => new double[each.Cells.Length]);
}
