using HivPipeline.Statistics.Numerics;

namespace HivPipeline.Statistics.SmallArea.Cells.Priors;

/// <summary>
/// How much nearer to 0, or to 1, a group's prevalence is than everyone's. Where it climbs from almost nothing, as among the
/// youngest, a year's difference in exposure multiplies it. Such a group's logits differ far more than the others', and it has
/// too few cases to show that.
/// </summary>
internal static class Rarity
{
    /// <summary>By group: the log of how far its p(1 − p) is below half of everyone's; 0 if it is not.</summary>
    public static double[] Of(CellData data)
    {
        var (groups, mean) = (data.Grid.Groups, data.MeanPrevalence());
        double[] sizes = new double[groups], cases = new double[groups];
        foreach (var (cells, sample) in data.Samples)
        {
            // Only a sample of one group tells groups apart. A device's noise makes it count for fewer people.
            var group = cells[0] % groups;
            if (!Array.TrueForAll(cells, cell => cell % groups == group)) continue;
            var size = mean * (1 - mean) / sample.VarianceAt(mean);
            sizes[group] += size;
            cases[group] += size * sample.Estimate;
        }

        // Half a case at the mean's odds keeps a group without data at the mean, and one without cases away from 0.
        var added = 0.5 / Math.Min(mean, 1 - mean);
        double Variance(double count, double size)
        {
            var p = (Math.Clamp(count, 0, size) + added * mean) / (size + added);
            return p * (1 - p);
        }

        var half = Variance(cases.Sum(), sizes.Sum()) / 2;
        return Vectors.Of(groups, group => Math.Max(PortableMath.Log(half / Variance(cases[group], sizes[group])), 0));
    }
}
