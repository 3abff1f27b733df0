using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using HivPipeline.Statistics.Numerics;

namespace HivPipeline.Statistics.Simulation;

/// <summary>
/// Tells whether two people are tied already. A tie goes to the bucket so many places after a hash of its higher person as its
/// lower person's number, so the bucket need only hold the higher. A bucket is searched at once, and has room for nearly all.
/// </summary>
internal sealed class TieSet(int people, double expectedTies)
{
    private const int TiesInBucket = 3, Places = 8;

    private readonly AlignedArray<int> _places = new(Places * Math.Max(people, (int)(expectedTies / TiesInBucket)));
    private readonly HashSet<long> _overflow = new(Network.RoomFor(expectedTies / 100));

    public void Clear()
    {
        _places.Span.Clear();
        _overflow.Clear();
    }

    /// <summary>False if the tie was there. The two must differ, since a higher person 0 is an empty place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Add(int first, int second) => Add(_places.As<Vector256<int>>(), first, second);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Contains(int first, int second)
    {
        var (low, high) = InOrder(first, second);
        var held = BucketOf(_places.As<Vector256<int>>(), low, high);
        return Vector256.EqualsAny(held, Vector256.Create(high)) || held[Places - 1] != 0 && _overflow.Contains(Key(low, high));
    }

    /// <summary>Moves the ties that are new, and no loops, to the front. Returns how many they are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int AddAll(Span<int> owners)
    {
        var buckets = _places.As<Vector256<int>>();
        var ties = MemoryMarshal.Cast<int, long>(owners);
        var kept = 0;
        foreach (var tie in ties)
            if ((int)tie != (int)(tie >> 32) && Add(buckets, (int)tie, (int)(tie >> 32))) ties[kept++] = tie;
        return kept;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Add(Span<Vector256<int>> buckets, int first, int second)
    {
        var (low, high) = InOrder(first, second);
        ref var bucket = ref BucketOf(buckets, low, high);
        var held = bucket;
        if (Vector256.EqualsAny(held, Vector256.Create(high))) return false;
        if (held[Places - 1] != 0) return Overflow(low, high);

        // The empty last place comes round to the front.
        bucket = Vector256.Shuffle(held, Vector256.Create(7, 0, 1, 2, 3, 4, 5, 6)) | Vector256.CreateScalar(high);
        return true;
    }

    // Arithmetic in place of a branch, which would be mispredicted half the time.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int Low, int High) InOrder(int first, int second)
    {
        var shift = (second - first) & ((second - first) >> 31);
        return (first + shift, second - shift);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref Vector256<int> BucketOf(Span<Vector256<int>> buckets, int low, int high)
    {
        var beyond = low + (int)((ulong)((uint)high * 0x9E3779B1) * (uint)buckets.Length >> 32) - buckets.Length;
        return ref buckets[beyond + (buckets.Length & (beyond >> 31))];
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool Overflow(int low, int high) => _overflow.Add(Key(low, high));

    // A long hashes to the exclusive or of its halves, which many pairs share. An odd multiplier spreads them and loses nothing.
    private static long Key(int low, int high) => (((long)low << 32) + high) * 0x2545F4914F6CDD1D;
}
