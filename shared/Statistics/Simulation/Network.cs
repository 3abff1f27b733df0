using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using HivPipeline.Statistics.Numerics;

namespace HivPipeline.Statistics.Simulation;

/// <summary>
/// One replicate's weighted, undirected network, in buffers that the next replicate reuses. Tie t has the two ends 2t and
/// 2t + 1, and each person's ends form a linked list. That takes one pass to build, at any degree, and its only scattered
/// writes are to the small array of people.
/// </summary>
internal sealed class Network(RdsScenario scenario)
{
    public const int NoEnd = -1;

    /// <summary>How many ties to add at a time for them to be weighed and linked while they are in the first-level cache.</summary>
    public const int Block = 256;

    private readonly Person[] _people = new Person[scenario.Population];
    private readonly TieWeights _law = new(scenario);
    private double[] _weights = new double[RoomFor(scenario.Ties)];
    private int[] _owners = new int[2 * RoomFor(scenario.Ties)], _nextEnds = new int[2 * RoomFor(scenario.Ties)];

    public int TieCount { get; private set; }

    /// <summary>The mean of the law of weights.</summary>
    public double MeanWeight => _law.Mean;

    public ReadOnlySpan<Person> People => _people;

    /// <summary>The person at each end. After changing any, call <see cref="Relink"/>.</summary>
    public Span<int> Owners => _owners.AsSpan(0, 2 * TieCount);

    /// <summary>For each end, its owner's next one, or <see cref="NoEnd"/>.</summary>
    public ReadOnlySpan<int> NextEnds => _nextEnds;

    public ReadOnlySpan<double> Weights => _weights.AsSpan(0, TieCount);

    /// <summary>A capacity that a Poisson count all but never exceeds, with a block to spare.</summary>
    public static int RoomFor(double expected) => (int)(expected + 8 * Math.Sqrt(expected)) + 2 * Block;

    public void Clear()
    {
        TieCount = 0;
        _people.AsSpan().Fill(new Person { FirstEnd = NoEnd });
    }

    /// <summary>Where to write the owners of that many further ties, before calling <see cref="Add"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<int> Prepare(int ties)
    {
        if (TieCount + BlockRandom.Padded(ties) > _weights.Length)
            Grow(RoomFor(TieCount + ties));
        return _owners.AsSpan(2 * TieCount, 2 * ties);
    }

    /// <summary>Weighs and links the first <paramref name="ties"/> of those prepared.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int ties, BlockRandom blocks)
    {
        _law.Draw(TieCount, _weights.AsSpan(TieCount, BlockRandom.Padded(ties)), blocks);
        Link(ties);
    }

    public void Relink()
    {
        var ties = TieCount;
        Clear();
        Link(ties);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Link(int ties)
    {
        var people = _people.AsSpan();
        var weights = _weights.AsSpan(TieCount, ties);
        var owners = MemoryMarshal.Cast<int, Pair>(_owners).Slice(TieCount, weights.Length);
        var nextEnds = MemoryMarshal.Cast<int, Pair>(_nextEnds.AsSpan()).Slice(TieCount, weights.Length);
        for (int tie = 0, end = 2 * TieCount; tie < weights.Length; tie++, end += 2)
        {
            var weight = weights[tie];
            var pair = owners[tie];
            ref var next = ref nextEnds[tie];
            next.First = people[pair.First].Attach(end, weight);
            next.Second = people[pair.Second].Attach(end + 1, weight);
        }

        TieCount += ties;
    }

    private void Grow(int ties)
    {
        Array.Resize(ref _weights, ties);
        Array.Resize(ref _owners, 2 * ties);
        Array.Resize(ref _nextEnds, 2 * ties);
    }

    private record struct Pair(int First, int Second);
}

internal struct Person
{
    /// <summary>The sum of the weights of the person's ties.</summary>
    public double Strength;
    public int Degree;
    public int FirstEnd;

    /// <summary>Puts an end at the head of the list, and returns the one that it displaces.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Attach(int end, double weight)
    {
        var displaced = FirstEnd;
        FirstEnd = end;
        Degree++;
        Strength += weight;
        return displaced;
    }
}
