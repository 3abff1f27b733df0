using HivPipeline.Statistics.Numerics;

namespace HivPipeline.Statistics.SmallArea;

/// <summary>Runs a parametric bootstrap on all cores, with the same digits on any number of them.</summary>
internal static class Resampling
{
    // Only a batch's sums are kept, so memory does not grow with the resamples.
    private const int MostBatches = 32;

    /// <summary>The mean over resamples of each area's squared error.</summary>
    public static double[] MeanSquares<TWorkspace>(
        int resamples, long seed, Func<TWorkspace> createWorkspace, Func<RandomStream, TWorkspace, double[]> errors,
        CancellationToken cancellation)
    {
        var batches = Math.Min(resamples, MostBatches);
        var sums = OrderedParallel.Map(batches, createWorkspace, (batch, workspace) =>
        {
            double[]? sum = null;
            for (var resample = batch; resample < resamples; resample += batches)
            {
                var error = errors(new RandomStream(seed, RandomStream.IdOf("small-area bootstrap"), resample), workspace);
                sum ??= new double[error.Length];
                for (var area = 0; area < sum.Length; area++)
                    sum[area] += error[area] * error[area];
            }

            return sum!;
        }, cancellation);
        return Vectors.Of(sums[0].Length, area => sums.Sum(sum => sum[area]) / resamples);
    }
}
