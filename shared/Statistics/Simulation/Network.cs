using HivPipeline.Statistics.Numerics;

namespace HivPipeline.Statistics.Simulation;

/// <summary>One replicate's weighted, undirected ties, in buffers that the next replicate reuses.</summary>
internal sealed class Network(RdsScenario scenario)
{
    private readonly TieWeights _law = new(scenario);
    private AlignedArray<double> _weights = new(RoomFor(scenario.Ties));
    private AlignedArray<int> _owners = new(2 * RoomFor(scenario.Ties));
    private TieSet? _index;
    private int _indexed;

    public int TieCount { get; private set; }

    /// <summary>The mean of the law of weights.</summary>
    public double MeanWeight => _law.Mean;

    /// <summary>Tie t joins the people at its ends 2t and 2t + 1.</summary>
    public Span<int> Owners => _owners.Span[..(2 * TieCount)];

    public ReadOnlySpan<double> Weights => _weights.Span[..TieCount];

    /// <summary>The ties by person, as of the last <see cref="Link"/>.</summary>
    public Contacts Contacts { get; set; } = new(scenario.Population);

    /// <summary>A capacity that a Poisson count all but never exceeds, with some to spare.</summary>
    public static int RoomFor(double expected) => (int)(expected + 8 * Math.Sqrt(expected)) + 1024;

    public void Clear() => TieCount = _indexed = 0;

    /// <summary>Where to write the owners of that many further ties, before calling <see cref="Add"/>.</summary>
    public Span<int> Prepare(int ties)
    {
        if (BlockRandom.Padded(TieCount + ties) > _weights.Length)
        {
            var before = Owners;
            _weights = new(RoomFor(TieCount + ties));
            _owners = new(2 * _weights.Length);
            before.CopyTo(_owners.Span);
        }

        return _owners.Span.Slice(2 * TieCount, 2 * ties);
    }

    /// <summary>Keeps the first <paramref name="ties"/> of those prepared.</summary>
    public void Add(int ties) => TieCount += ties;

    /// <summary>The same, but for loops and repeats.</summary>
    public void AddDistinct(int ties) => _indexed = TieCount += Index().AddAll(_owners.Span.Slice(2 * TieCount, 2 * ties));

    /// <summary>The set of the ties so far.</summary>
    public TieSet Index()
    {
        var index = _index ??= new TieSet(scenario.Population, scenario.Ties);
        if (_indexed == 0) index.Clear();
        if (_indexed < TieCount) index.AddAll(Owners[(2 * _indexed)..]);
        _indexed = TieCount;
        return index;
    }

    /// <summary>Call it once every tie is in.</summary>
    public void Weigh(BlockRandom blocks) => _law.Draw(_weights.Span[..BlockRandom.Padded(TieCount)], blocks);

    /// <summary>Finds only what statuses depend on, for a network that is yet to be rewired.</summary>
    public void Tally()
    {
        if (scenario.Allocation == Allocation.Degree) Contacts.CountDegrees(Owners);
        if (scenario.Allocation == Allocation.Strength) Contacts.SumStrengths(Owners, Weights);
    }

    public void Link() => Contacts.Link(Owners, Weights);

    /// <summary>The same, where nobody's degree has changed since <see cref="Tally"/>.</summary>
    public void LinkAfterTally() => Contacts.Link(Owners, Weights, counted: scenario.Allocation == Allocation.Degree);
}
