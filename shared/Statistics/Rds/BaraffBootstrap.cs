using System.Runtime.CompilerServices;
using HivPipeline.Statistics.Numerics;

namespace HivPipeline.Statistics.Rds;

/// <summary>
/// The tree bootstrap of Baraff, McCormick and Raftery (2016): draw the seeds with replacement, then the recruits of each person
/// drawn, and so on. Resamples differ in size, so each counts in the percentiles by its summed weight. Every recruiter must come
/// before their recruits.
/// </summary>
internal sealed class BaraffBootstrap
{
    // The recruits of row r are at _starts[r + 1] up to _starts[r + 2], and the seeds come first.
    private int[] _starts = [], _recruits = [], _copies = [];
    private Resample[] _resamples = [];

    public (double Se, double Lower, double Upper) Run(
        Respondents people, ReadOnlySpan<double> weights, RdsIntervalSettings settings, RandomStream random,
        CancellationToken cancellation)
    {
        ListRecruits(people.Recruiter);
        var resamples = Respondents.Take(ref _resamples, settings.Resamples);
        var (spread, kept, total) = (new ResampleSpread(), 0, 0.0);
        for (var resample = 0; resample < settings.Resamples; resample++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (Draw(people.Outcome, weights, random) is not { Weight: > 0 } drawn) continue;
            resamples[kept++] = drawn;
            total += drawn.Weight;
            spread.Add(drawn.Estimate);
        }

        if (kept == 0) return default;
        resamples = resamples[..kept];
        resamples.Sort();
        var tail = (1 - settings.Confidence) / 2 * total;
        return (spread.StandardDeviation, Passing(resamples, tail), Passing(resamples, total - tail));
    }

    private static double Passing(ReadOnlySpan<Resample> sorted, double weight)
    {
        var place = 0;
        while (place < sorted.Length - 1 && (weight -= sorted[place].Weight) >= 0)
            place++;
        return sorted[place].Estimate;
    }

    private void ListRecruits(ReadOnlySpan<int> recruiters)
    {
        Span<int> starts = Respondents.Take(ref _starts, recruiters.Length + 2);
        Span<int> recruits = Respondents.Take(ref _recruits, recruiters.Length);
        starts.Clear();
        foreach (var recruiter in recruiters)
            starts[recruiter + 1]++;
        for (var place = 1; place < starts.Length; place++)
            starts[place] += starts[place - 1];
        for (var row = recruiters.Length - 1; row >= 0; row--)
            recruits[--starts[recruiters[row] + 1]] = row;
    }

    /// <summary>Counts the copies of each person, and never builds their trees.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Resample Draw(ReadOnlySpan<sbyte> outcomes, ReadOnlySpan<double> weights, RandomStream random)
    {
        var copies = Respondents.Take(ref _copies, outcomes.Length);
        copies.Clear();
        DrawRecruits(-1, 1, random);
        double all = 0, positive = 0;
        for (var row = 0; row < copies.Length; row++)
        {
            if (copies[row] == 0) continue;
            DrawRecruits(row, copies[row], random);
            if (outcomes[row] == Respondents.NoResult) continue;
            all += copies[row] * weights[row];
            positive += copies[row] * weights[row] * outcomes[row];
        }

        return new Resample(positive / all, all);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void DrawRecruits(int recruiter, int times, RandomStream random)
    {
        int start = _starts[recruiter + 1], count = _starts[recruiter + 2] - start;
        for (var draw = 0L; draw < (long)times * count; draw++)
            _copies[_recruits[start + random.NextInt(count)]]++;
    }

    private readonly record struct Resample(double Estimate, double Weight) : IComparable<Resample>
    {
        public int CompareTo(Resample other) => Estimate.CompareTo(other.Estimate);
    }
}
