using System.Runtime.CompilerServices;
using HivPipeline.Statistics.Numerics;

namespace HivPipeline.Statistics.Rds;

/// <summary>
/// Fellows's (2019) homophily configuration graph estimator, for a small sampling fraction: RDS-I without the seeds' degrees, and
/// with 1 added to every count of recruitments if any is 0. The seeds' outcomes count only through whom they recruited.
/// </summary>
internal sealed class HomophilyGraph
{
    private double[] _pools = [], _degrees = [];
    private sbyte[] _outcomes = [], _unseen = [];

    /// <summary>NaN where outcomes differ and nobody with a result recruited anyone with a result.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Estimate(ReadOnlySpan<int> recruiters, ReadOnlySpan<double> degrees, ReadOnlySpan<sbyte> outcomes)
    {
        // The recruits of each outcome, and then the seeds.
        Span<double> people = [0, 0, 0, 0], weight = [0, 0, 0, 0];
        Span<int> t = [0, 0, 0, 0];
        for (var row = 0; row < outcomes.Length; row++)
        {
            int y = outcomes[row], recruiter = recruiters[row];
            if (y == Respondents.NoResult) continue;
            var group = recruiter < 0 ? 2 + y : y;
            people[group]++;
            weight[group] += 1 / degrees[row];
            if (recruiter >= 0 && outcomes[recruiter] is not Respondents.NoResult and var g) t[2 * g + y]++;
        }

        if (people[1] + people[3] == 0) return 0;
        if (people[0] + people[2] == 0) return 1;
        if (!t.ContainsAnyExcept(0)) return double.NaN;

        // An outcome that only seeds have must take its mean degree from them.
        int negatives = people[0] > 0 ? 0 : 2, positives = people[1] > 0 ? 1 : 3;
        var smoothed = Smoothed(new Recruitments(t[0], t[1], t[2], t[3]));
        var towardsPositives = smoothed.CrossingShare(fromPositives: false) * people[negatives] / weight[negatives];
        var towardsNegatives = smoothed.CrossingShare(fromPositives: true) * people[positives] / weight[positives];
        return towardsPositives / (towardsPositives + towardsNegatives);
    }

    /// <summary>
    /// Resamples keep the trees, in which every recruiter must come before their recruits. Seeds are positive with the estimate's
    /// chance, recruits follow the shares of recruitments, and a degree is drawn from those of the same outcome.
    /// </summary>
    public double StandardError(
        Respondents people, double estimate, int resamples, RandomStream random, CancellationToken cancellation)
    {
        var pools = Respondents.Take(ref _pools, people.Sums.N);
        Span<int> next = [0, people.Sums.Negatives];
        for (var row = 0; row < people.Count; row++)
            if (people.Outcome[row] != Respondents.NoResult) pools[next[people.Outcome[row]]++] = people.Degree[row];

        var spread = new ResampleSpread();
        for (var resample = 0; resample < resamples; resample++)
        {
            cancellation.ThrowIfCancellationRequested();
            spread.Add(Resample(people, estimate, random));
        }

        return spread.StandardDeviation;
    }

    private static Recruitments Smoothed(Recruitments t) =>
        t is { T00: > 0, T01: > 0, T10: > 0, T11: > 0 } ? t : new(t.T00 + 1, t.T01 + 1, t.T10 + 1, t.T11 + 1);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Resample(Respondents people, double estimate, RandomStream random)
    {
        var recruiters = people.Recruiter;
        var observed = people.Outcome;
        var degrees = Respondents.Take(ref _degrees, people.Count);
        var outcomes = Respondents.Take(ref _outcomes, people.Count);
        var unseen = Respondents.Take(ref _unseen, people.Count);
        var (negatives, positives, t) = (people.Sums.Negatives, people.Sums.Positives, Smoothed(people.Sums.T));
        ReadOnlySpan<double> after = [t.CrossingShare(fromPositives: false), 1 - t.CrossingShare(fromPositives: true)];
        for (var row = 0; row < recruiters.Length; row++)
        {
            // Someone without a result has an outcome all the same, which their recruits follow.
            var y = random.NextDouble() < (recruiters[row] < 0 ? estimate : after[unseen[recruiters[row]]]) ? 1 : 0;
            unseen[row] = (sbyte)y;
            outcomes[row] = observed[row] == Respondents.NoResult ? Respondents.NoResult : (sbyte)y;
            degrees[row] = _pools[y * negatives + random.NextInt(y == 1 ? positives : negatives)];
        }

        return Estimate(recruiters, degrees, outcomes);
    }
}
