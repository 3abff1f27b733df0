namespace HivPipeline.Statistics.Simulation;

/// <summary>Tells whether two people are tied already.</summary>
internal sealed class TieSet(double expectedTies)
{
    private readonly HashSet<long> _keys = new(Network.RoomFor(expectedTies));

    public void Clear() => _keys.Clear();

    /// <summary>False if the tie was there.</summary>
    public bool Add(int first, int second) => _keys.Add(Key(first, second));

    public bool Contains(int first, int second) => _keys.Contains(Key(first, second));

    // A long hashes to the exclusive or of its halves, which many pairs share. An odd multiplier spreads them and loses nothing.
    private static long Key(int first, int second) =>
        (((long)Math.Min(first, second) << 32) + Math.Max(first, second)) * 0x2545F4914F6CDD1D;
}
