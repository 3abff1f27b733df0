using HivPipeline.Statistics.Numerics;

namespace HivPipeline.Statistics.Simulation;

/// <summary>One replicate's weighted, undirected ties, in buffers that the next replicate reuses.</summary>
internal sealed class Network(RdsScenario scenario)
{
    private readonly TieWeights _law = new(scenario);
    private double[] _weights = new double[RoomFor(scenario.Ties)];
    private int[] _owners = new int[2 * RoomFor(scenario.Ties)];

    public int TieCount { get; private set; }

    /// <summary>The mean of the law of weights.</summary>
    public double MeanWeight => _law.Mean;

    /// <summary>Tie t joins the people at its ends 2t and 2t + 1.</summary>
    public Span<int> Owners => _owners.AsSpan(0, 2 * TieCount);

    public ReadOnlySpan<double> Weights => _weights.AsSpan(0, TieCount);

    /// <summary>The ties by person, as of the last <see cref="Link"/>.</summary>
    public Contacts Contacts { get; } = new(scenario.Population);

    /// <summary>A capacity that a Poisson count all but never exceeds, with some to spare.</summary>
    public static int RoomFor(double expected) => (int)(expected + 8 * Math.Sqrt(expected)) + 1024;

    public void Clear() => TieCount = 0;

    /// <summary>Where to write the owners of that many further ties, before calling <see cref="Add"/>.</summary>
    public Span<int> Prepare(int ties)
    {
        if (BlockRandom.Padded(TieCount + ties) > _weights.Length)
        {
            _weights = new double[RoomFor(TieCount + ties)];
            Array.Resize(ref _owners, 2 * _weights.Length);
        }

        return _owners.AsSpan(2 * TieCount, 2 * ties);
    }

    /// <summary>Keeps the first <paramref name="ties"/> of those prepared.</summary>
    public void Add(int ties) => TieCount += ties;

    /// <summary>Call it once every tie is in.</summary>
    public void Weigh(BlockRandom blocks) => _law.Draw(_weights.AsSpan(0, BlockRandom.Padded(TieCount)), blocks);

    public void Link() => Contacts.Link(Owners, Weights);
}
