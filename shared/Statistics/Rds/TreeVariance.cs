using System.Runtime.CompilerServices;
using HivPipeline.Statistics.Numerics;

namespace HivPipeline.Statistics.Rds;

/// <summary>
/// The tree interval of docs/methods/rds.md. Two people k recruitments apart are correlated by λᵏ + s·0.9ᵏ: a fast part, from
/// recruiter to recruit, and a slow one, from communities. People without a result only carry distance. Every recruiter must
/// come before their recruits, so that one pass from the last row sums over all pairs.
/// </summary>
internal sealed class TreeVariance
{
    private const double SlowDecay = 0.9, GreatestPersistence = 0.95;

    /// <summary>Few positives say little of persistence, so each outcome is lent this many usual recruitments.</summary>
    private const double LentRecruitments = 3, UsualPersistence = 0.4;

    /// <summary>The slow part is measured on pairs from 2 to this many recruitments apart.</summary>
    private const int Reach = 4;

    private Subtree[] _subtrees = [];

    public RdsInterval Interval(Respondents people, WeightedMean mean, double z)
    {
        var (sums, p) = (people.Sums, mean.Estimate);
        var pairs = SumOverPairs(people, Persistence(sums, LentRecruitments));
        if (sums.IsUniform) return RdsInterval.Wilson(p, 0, mean.Size / (1 + pairs.Fast / sums.N), z);

        var shared = pairs.Fast + SlowShare(pairs, sums) * pairs.Slow;
        var se = Math.Sqrt(mean.Unsampled * (mean.Squares + mean.SharedSquare * shared));
        if (p is 0 or 1) return RdsInterval.Wilson(p, se, mean.Size, z);
        double centre = PortableMath.Logit(p), margin = z * se / (p * (1 - p));
        return RdsInterval.Between(PortableMath.Expit(centre - margin), PortableMath.Expit(centre + margin), p, se, mean.Size, z);
    }

    /// <summary>λ: the share of positives among positives' recruits, less that among negatives'.</summary>
    private static double Persistence(RdsSums sums, double lent)
    {
        var (t, byChance) = (sums.T, (1 - UsualPersistence) * sums.Naive);
        if (t.ByPositives + lent == 0 || t.ByNegatives + lent == 0) return 0;
        var afterPositive = (t.T11 + lent * (UsualPersistence + byChance)) / (t.ByPositives + lent);
        var afterNegative = (t.T01 + lent * byChance) / (t.ByNegatives + lent);
        return Math.Clamp(afterPositive - afterNegative, 0, GreatestPersistence);
    }

    /// <summary>s: the correlation of near pairs that the sample's own λ leaves unexplained.</summary>
    private static double SlowShare(in PairSums pairs, RdsSums sums)
    {
        var persistence = Persistence(sums, lent: 0);
        double excess = pairs.NearProducts / (sums.Naive * (1 - sums.Naive)), possible = 0;
        double fast = persistence, slow = SlowDecay;
        for (var apart = 2; apart <= Reach; apart++)
        {
            (fast, slow) = (fast * persistence, slow * SlowDecay);
            excess -= pairs.Near[apart - 1] * fast;
            possible += pairs.Near[apart - 1] * slow;
        }

        return possible > 0 ? Math.Clamp(excess / possible, 0, 1) : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private PairSums SumOverPairs(Respondents people, double persistence)
    {
        var subtrees = Respondents.Take(ref _subtrees, people.Count);
        var recruiters = people.Recruiter;
        var outcomes = people.Outcome;
        var share = people.Sums.Naive;
        subtrees.Clear();
        for (var row = 0; row < subtrees.Length; row++)
        {
            if (outcomes[row] == Respondents.NoResult) continue;
            ref var own = ref subtrees[row];
            own.Fast = own.Slow = own.People[0] = 1;
            own.Deviations[0] = outcomes[row] - share;
        }

        // Joining a recruit's subtree to what their recruiter has so far pairs each person in one with each in the other.
        var pairs = new PairSums();
        for (var row = subtrees.Length - 1; row >= 0; row--)
        {
            if (recruiters[row] < 0) continue;
            ref Subtree recruit = ref subtrees[row], recruiter = ref subtrees[recruiters[row]];
            pairs.Fast += 2 * persistence * recruiter.Fast * recruit.Fast;
            pairs.Slow += 2 * SlowDecay * recruiter.Slow * recruit.Slow;
            recruiter.Fast += persistence * recruit.Fast;
            recruiter.Slow += SlowDecay * recruit.Slow;
            for (var up = 0; up < Reach; up++)
            {
                for (var down = up == 0 ? 1 : 0; up + down < Reach; down++)
                {
                    pairs.Near[up + down] += recruiter.People[up] * recruit.People[down];
                    pairs.NearProducts += recruiter.Deviations[up] * recruit.Deviations[down];
                }
            }

            for (var depth = 1; depth < Reach; depth++)
            {
                recruiter.People[depth] += recruit.People[depth - 1];
                recruiter.Deviations[depth] += recruit.Deviations[depth - 1];
            }
        }

        return pairs;
    }

    [InlineArray(Reach)]
    private struct ByDistance
    {
        private double _first;
    }

    /// <summary>Of the people below someone: Σλ^depth, Σ0.9^depth, and by depth their number and their Σ(y − q).</summary>
    private struct Subtree
    {
        public double Fast, Slow;
        public ByDistance People, Deviations;
    }

    /// <summary>Σλᵏ and Σ0.9ᵏ over ordered pairs. Of unordered near pairs, the count at k − 1 and Σ(yᵢ − q)(yⱼ − q).</summary>
    private struct PairSums
    {
        public double Fast, Slow, NearProducts;
        public ByDistance Near;
    }
}
