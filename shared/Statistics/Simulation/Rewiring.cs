using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using HivPipeline.Statistics.Numerics;

namespace HivPipeline.Statistics.Simulation;

/// <summary>
/// Brings in homophily once statuses are known. Each tie between a positive and a negative person is picked with chance h, and
/// picked ties trade ends two by two, to join the two positives and the two negatives. Everyone keeps their degree. Partners
/// are next to each other in order of weight, so strengths hardly move.
/// </summary>
internal sealed class Rewiring(double homophily, double expectedTies)
{
    /// <summary>How many waiting ties are tried as partners, so that a crowded group cannot make the work quadratic.</summary>
    private const int PartnersTried = 16;

    private readonly TieSet _alike = new(expectedTies);
    private readonly List<PickedTie> _picked = new(Network.RoomFor(expectedTies));

    /// <summary>Returns how many ties were picked, and how many found no partner that avoided a loop or a repeat.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int Picked, int Unpaired) Apply(Network network, Statuses status, RandomStream random)
    {
        Pick(network, status, random);
        var picked = CollectionsMarshal.AsSpan(_picked);
        picked.Sort();

        // The ties still waiting for a partner are kept as a stack, at the front of those already seen.
        var waiting = 0;
        foreach (var tie in picked)
        {
            int partner = waiting - 1, oldest = Math.Max(0, waiting - PartnersTried);
            while (partner >= oldest && !TryTrade(network.Owners, tie.PositiveEnd, picked[partner].PositiveEnd))
                partner--;
            if (partner >= oldest)
                picked[partner] = picked[--waiting];
            else
                picked[waiting++] = tie;
        }

        network.Link();
        return (picked.Length, waiting);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Pick(Network network, Statuses status, RandomStream random)
    {
        _alike.Clear();
        _picked.Clear();
        var owners = network.Owners;
        var weights = network.Weights;
        for (var tie = 0; tie < network.TieCount; tie++)
        {
            int first = owners[2 * tie], second = owners[2 * tie + 1];
            if (status[first] == status[second])
                _alike.Add(first, second);
            else if (random.NextDouble() < homophily)
                _picked.Add(new PickedTie(weights[tie], random.NextUInt64(), 2 * tie + status[second]));
        }
    }

    private bool TryTrade(Span<int> owners, int end, int otherEnd)
    {
        int positive = owners[end], otherPositive = owners[otherEnd];
        int negative = owners[end ^ 1], otherNegative = owners[otherEnd ^ 1];
        if (positive == otherPositive || negative == otherNegative
            || _alike.Contains(negative, otherNegative) || !_alike.Add(positive, otherPositive))
        {
            return false;
        }

        _alike.Add(negative, otherNegative);
        (owners[end ^ 1], owners[otherEnd]) = (otherPositive, negative);
        return true;
    }

    /// <param name="Lot">Puts ties of equal weight in random order.</param>
    private readonly record struct PickedTie(double Weight, ulong Lot, int PositiveEnd) : IComparable<PickedTie>
    {
        public int CompareTo(PickedTie other) =>
            Weight == other.Weight ? Lot.CompareTo(other.Lot) : Weight < other.Weight ? -1 : 1;
    }
}
