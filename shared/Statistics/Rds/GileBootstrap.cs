using System.Runtime.CompilerServices;
using HivPipeline.Statistics.Numerics;

namespace HivPipeline.Statistics.Rds;

/// <summary>
/// Gile's (2011) bootstrap: recruit without replacement from the estimated population, with the sample's own seeds, numbers
/// of recruits and mixing between outcomes. It keeps the gain from sampling much of the population.
/// </summary>
internal sealed class GileBootstrap
{
    private readonly DegreeUrn _urn = new();

    // The pull of outcome h on a recruiter of outcome g, at 2g + h, for each unit of degree not yet drawn.
    private readonly double[] _pull = new double[4];
    private int[] _recruitCounts = [], _entrants = [];
    private int _recruiters, _seeds;

    public double StandardError(
        Respondents people, SuccessiveSampling fit, int resamples, RandomStream random, CancellationToken cancellation)
    {
        _urn.Fill(fit.Classes, fit.Population, people.Count);
        SetPull(people.Sums.T);
        CountRecruits(people);
        var entrants = Respondents.Take(ref _entrants, people.Count)[..people.Sums.N];
        var spread = new ResampleSpread();
        for (var resample = 0; resample < resamples; resample++)
        {
            cancellation.ThrowIfCancellationRequested();
            spread.Add(Resample(entrants, random));
        }

        return spread.StandardDeviation;
    }

    /// <summary>H, the ties between outcomes, averages the view from each end of a tie.</summary>
    private void SetPull(Recruitments t)
    {
        double e0 = _urn.Left(0), e1 = _urn.Left(1);
        var across = (e0 * t.CrossingShare(fromPositives: false) + e1 * t.CrossingShare(fromPositives: true)) / 2;
        _pull[0] = (double)t.T00 / Math.Max(t.ByNegatives, 1);
        _pull[1] = across / e1;
        _pull[2] = across / e0;
        _pull[3] = (double)t.T11 / Math.Max(t.ByPositives, 1);
    }

    private void CountRecruits(Respondents people)
    {
        var counts = Respondents.Take(ref _recruitCounts, people.Count);
        counts.Clear();
        (_seeds, _recruiters) = (0, 0);
        foreach (var recruiter in people.Recruiter)
        {
            if (recruiter < 0) _seeds++;
            else counts[recruiter]++;
        }

        foreach (var count in counts)
            if (count > 0) counts[_recruiters++] = count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Resample(Span<int> entrants, RandomStream random)
    {
        _urn.Refill();
        double all = 0, positive = 0;
        for (int entered = 0, recruiter = -1, coupons = _seeds; entered < entrants.Length; entered++, coupons--)
        {
            if (coupons == 0) (recruiter, coupons) = (recruiter + 1, _recruitCounts[random.NextInt(_recruiters)]);
            var outcome = entrants[entered] = NextOutcome(recruiter < 0 ? Respondents.NoResult : entrants[recruiter], random);
            var weight = _urn.Draw(outcome, random);
            all += weight;
            positive += weight * outcome;
        }

        return positive / all;
    }

    /// <summary>A seed, and a recruit whose recruiter has no ties left to follow, are drawn by degree alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int NextOutcome(int recruitersOutcome, RandomStream random)
    {
        double negative = _urn.Left(0), positive = _urn.Left(1);
        if (recruitersOutcome >= 0)
        {
            double toNegative = negative * _pull[2 * recruitersOutcome], toPositive = positive * _pull[2 * recruitersOutcome + 1];
            if (toNegative + toPositive > 0) (negative, positive) = (toNegative, toPositive);
        }

        return random.NextDouble() < positive / (negative + positive) ? 1 : 0;
    }
}
