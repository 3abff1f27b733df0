using System.Runtime.CompilerServices;
using HivPipeline.Statistics.Numerics;

namespace HivPipeline.Statistics.Rds;

/// <summary>
/// Salganik's (2006) bootstrap: one chain of n people, each drawn from those whom a person of the last one's outcome
/// recruited. A chain is never stored, since the estimators need only its sums.
/// </summary>
internal sealed class SalganikBootstrap
{
    // Everyone with a result: the recruits of negatives, then the recruits of positives, then the rest.
    private Member[] _members = [];
    private Pool _everyone, _afterNegative, _afterPositive;

    public double StandardError(
        Respondents people, RdsEstimator estimator, int resamples, RandomStream random, CancellationToken cancellation)
    {
        FillPools(people);
        var spread = new ResampleSpread();
        for (var resample = 0; resample < resamples; resample++)
        {
            cancellation.ThrowIfCancellationRequested();
            var chain = DrawChain(random);
            spread.Add(estimator == RdsEstimator.RdsI ? chain.RdsI : chain.RdsII);
        }

        return spread.StandardDeviation;
    }

    private void FillPools(Respondents people)
    {
        var (n, t) = (people.Sums.N, people.Sums.T);
        var members = Respondents.Take(ref _members, n);
        Span<int> next = [t.ByNegatives + t.ByPositives, 0, t.ByNegatives];
        for (var row = 0; row < people.Count; row++)
        {
            int y = people.Outcome[row];
            if (y == Respondents.NoResult) continue;
            var recruitersOutcome = people.Recruiter[row] < 0 ? Respondents.NoResult : people.Outcome[people.Recruiter[row]];
            members[next[recruitersOutcome + 1]++] = new Member((1 - y) / people.Degree[row], y / people.Degree[row], y);
        }

        _everyone = new Pool(0, n);
        _afterNegative = t.ByNegatives > 0 ? new Pool(0, t.ByNegatives) : _everyone;
        _afterPositive = t.ByPositives > 0 ? new Pool(t.ByNegatives, t.ByPositives) : _everyone;
    }

    // The whole bootstrap takes milliseconds, so it would end before tiered compilation optimised it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private RdsSums DrawChain(RandomStream random)
    {
        var (members, n) = (_members, _everyone.Count);
        ReadOnlySpan<Pool> after = [_afterNegative, _afterPositive];
        var (negativeWeight, positiveWeight, first) = members[random.NextInt(n)];
        int last = first, positives = first, t11 = 0;
        for (var step = 1; step < n; step++)
        {
            var pool = after[last];
            ref var member = ref members[pool.Start + random.NextInt(pool.Count)];
            negativeWeight += member.NegativeWeight;
            positiveWeight += member.PositiveWeight;
            t11 += last & member.Outcome;
            positives += last = member.Outcome;
        }

        // Every positive but the first is a recruit, and every one but the last a recruiter.
        int t01 = positives - first - t11, t10 = positives - last - t11;
        return new RdsSums(n - positives, positives, negativeWeight, positiveWeight, new(n - 1 - t01 - t10 - t11, t01, t10, t11));
    }

    private readonly record struct Member(double NegativeWeight, double PositiveWeight, int Outcome);

    private readonly record struct Pool(int Start, int Count);
}
