namespace HivPipeline.Statistics.Simulation;

/// <summary>
/// How one estimator fared over some replicates. Its sums are whole multiples of 2⁻⁹⁰, so no digit depends on how the replicates
/// were shared among shards or on the order in which those are merged. The figures need at least one replicate.
/// </summary>
internal sealed class ErrorSummary
{
    /// <summary>2⁹⁰. Every term is within ±1, so a sum has room for 2³⁶ of them.</summary>
    private const double Unit = (double)(1L << 45) * (1L << 45);

    private readonly Int128[] _sums = new Int128[(int)Term.Width + 1];
    private QuantileSketch _errors = new();

    private enum Term { Truth, Error, Square, FourthPower, SimpleVariance, Covered, Width }

    /// <summary>The replicates in which the estimator had a value.</summary>
    public long Count { get; private set; }

    public double Min { get; private set; } = double.PositiveInfinity;

    public double Max { get; private set; } = double.NegativeInfinity;

    public double Truth => Mean(Term.Truth);

    public double Bias => Mean(Term.Error);

    public double Mse => Mean(Term.Square);

    public double? BiasSe => StandardError(Variance);

    public double? MseSe => StandardError(Mean(Term.FourthPower) - Mse * Mse);

    public double Coverage => Mean(Term.Covered);

    public double Width => Mean(Term.Width);

    /// <summary>The error's variance over that of a simple random sample of the same size, drawn with replacement.</summary>
    public double? DesignEffect =>
        Count > 1 && Mean(Term.SimpleVariance) is > 0 and var simple ? Variance * Count / (Count - 1) / simple : null;

    private double Variance => Math.Max(0, Mse - Bias * Bias);

    public double Quantile(double probability) => Math.Clamp(_errors.Quantile(probability), Min, Max);

    public void Add(double estimate, double truth, int sample)
    {
        double error = estimate - truth, square = error * error;
        (Count, Min, Max) = (Count + 1, Math.Min(Min, error), Math.Max(Max, error));
        _errors.Add(error);
        Add(Term.Truth, truth);
        Add(Term.Error, error);
        Add(Term.Square, square);
        Add(Term.FourthPower, square * square);
        Add(Term.SimpleVariance, truth * (1 - truth) / sample);
    }

    /// <summary>Call it for every estimate, or for none.</summary>
    public void AddInterval(double lower, double upper, double truth)
    {
        Add(Term.Covered, lower <= truth && truth <= upper ? 1 : 0);
        Add(Term.Width, upper - lower);
    }

    public void Merge(ErrorSummary other)
    {
        (Count, Min, Max) = (Count + other.Count, Math.Min(Min, other.Min), Math.Max(Max, other.Max));
        _errors.Merge(other._errors);
        for (var term = 0; term < _sums.Length; term++)
            _sums[term] += other._sums[term];
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(Count);
        writer.Write(Min);
        writer.Write(Max);
        _errors.Write(writer);
        foreach (var sum in _sums)
        {
            writer.Write((ulong)(sum >>> 64));
            writer.Write((ulong)sum);
        }
    }

    public static ErrorSummary Read(BinaryReader reader)
    {
        var summary = new ErrorSummary
        {
            Count = reader.ReadInt64(),
            Min = reader.ReadDouble(),
            Max = reader.ReadDouble(),
            _errors = QuantileSketch.Read(reader),
        };
        foreach (ref var sum in summary._sums.AsSpan())
            sum = new Int128(reader.ReadUInt64(), reader.ReadUInt64());
        return summary;
    }

    private void Add(Term term, double value) => _sums[(int)term] += (Int128)(value * Unit);

    private double Mean(Term term) => (double)_sums[(int)term] / Unit / Count;

    private double? StandardError(double variance) => Count > 1 ? Math.Sqrt(Math.Max(0, variance) / (Count - 1)) : null;
}
