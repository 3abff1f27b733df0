namespace HivPipeline.Statistics.Rds;

/// <summary>The standard deviation of bootstrap estimates, by Welford's update. An estimate of NaN is skipped.</summary>
internal struct ResampleSpread
{
    private int _count;
    private double _mean, _squares;

    public readonly double StandardDeviation => _count > 1 ? Math.Sqrt(_squares / (_count - 1)) : 0;

    public void Add(double estimate)
    {
        if (double.IsNaN(estimate)) return;
        var step = estimate - _mean;
        _mean += step / ++_count;
        _squares += step * (estimate - _mean);
    }
}
