using System.Runtime.CompilerServices;

namespace HivPipeline.Statistics.Rds;

/// <summary>A copy of one sample's rows in buffers that the next sample reuses, with their sums.</summary>
internal sealed class Respondents
{
    public const sbyte NoResult = -1;

    private int[] _recruiter = [];
    private double[] _degree = [];
    private sbyte[] _outcome = [];

    /// <summary>The rows, with a result or not.</summary>
    public int Count { get; private set; }

    /// <summary>The rows that are outside the domain, and so count as having no result.</summary>
    public int Outsiders { get; private set; }

    public RdsSums Sums { get; private set; }

    /// <summary>Of the people in the domain.</summary>
    public double ShareWithoutResult => 1 - (double)Sums.N / (Count - Outsiders);

    public ReadOnlySpan<int> Recruiter => _recruiter.AsSpan(0, Count);

    public ReadOnlySpan<double> Degree => _degree.AsSpan(0, Count);

    public ReadOnlySpan<sbyte> Outcome => _outcome.AsSpan(0, Count);

    /// <summary>The first <paramref name="length"/> places of a buffer, which loses its contents if it has to grow.</summary>
    public static Span<T> Take<T>(ref T[] buffer, int length)
    {
        if (buffer.Length < length) buffer = new T[length];
        return buffer.AsSpan(0, length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(ReadOnlySpan<int> recruiter, ReadOnlySpan<double> degree, ReadOnlySpan<sbyte> outcome, int outsiders = 0)
    {
        (Count, Outsiders) = (outcome.Length, outsiders);
        recruiter.CopyTo(Take(ref _recruiter, Count));
        degree.CopyTo(Take(ref _degree, Count));
        outcome.CopyTo(Take(ref _outcome, Count));

        int known = 0, positives = 0, pairs = 0, toPositives = 0, byPositives = 0, bothPositive = 0;
        double negativeWeight = 0, positiveWeight = 0;
        for (var row = 0; row < outcome.Length; row++)
        {
            int y = outcome[row];
            if (y == NoResult) continue;
            var weight = 1 / degree[row];
            known++;
            positives += y;
            var own = BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(weight) & -y);
            negativeWeight += weight - own;
            positiveWeight += own;
            if (recruiter[row] < 0 || outcome[recruiter[row]] is not (not NoResult and var g)) continue;
            pairs++;
            toPositives += y;
            byPositives += g;
            bothPositive += g & y;
        }

        int t01 = toPositives - bothPositive, t10 = byPositives - bothPositive;
        var t = new Recruitments(pairs - t01 - t10 - bothPositive, t01, t10, bothPositive);
        Sums = new RdsSums(known - positives, positives, negativeWeight, positiveWeight, t);
    }

    /// <summary>(Σw)² / Σw² for weights of 1 / degree.</summary>
    public double KishSize()
    {
        double total = Sums.NegativeWeight + Sums.PositiveWeight, squares = 0;
        for (var row = 0; row < Count; row++)
        {
            var share = 1 / (_degree[row] * total);
            if (_outcome[row] != NoResult) squares += share * share;
        }

        return 1 / squares;
    }
}
