using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using HivPipeline.Statistics.Numerics;

namespace HivPipeline.Statistics.Simulation;

/// <summary>
/// Each person's row of contacts, whatever their degree. An entry is the running sum of the row's weights, as a double
/// whose last log₂ N bits are replaced by the contact's number. So a tie's end costs one scattered write and a step of a walk one
/// vector search, and the sums keep 42 bits at N = 1,000 and 28 at ten million.
/// </summary>
internal sealed class Contacts(int people)
{
    /// <summary>How many entries are searched at once.</summary>
    private const int Window = 16;

    /// <summary>With more people than this, the rows being filled no longer fit in the cache together.</summary>
    public const int MostAtOnce = 65_536;

    /// <summary>A megabyte of entries.</summary>
    private const int MostSpaced = 1 << 17;

    private readonly int[] _degrees = new int[BlockRandom.Padded(people)], _rowEnds = new int[BlockRandom.Padded(people)];
    private readonly double[] _strengths = new double[BlockRandom.Padded(people)];
    private readonly long _personBits = BitOperations.RoundUpToPowerOf2((uint)people) - 1;
    private AlignedArray<long> _entries = new(0), _groupEntries = new(0);
    private AlignedArray<ushort> _placesInGroup = new(0);
    private bool _spacingHasFailed;

    /// <summary>From one row's start to the next, or 0 if they lie end to end.</summary>
    private int _spacing;

    /// <summary>By person, and then zeros up to a whole number of <see cref="BlockRandom.Lanes"/>.</summary>
    public ReadOnlySpan<int> Degrees => _degrees;

    /// <summary>The sum of the weights of each person's ties, padded as <see cref="Degrees"/> is.</summary>
    public ReadOnlySpan<double> Strengths => _strengths;

    public int PeopleWithTies => people - Degrees[..people].Count(0);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Of(ReadOnlySpan<int> some, Span<double> degrees, Span<double> strengths)
    {
        var (allDegrees, allStrengths) = (_degrees, _strengths);
        for (var i = 0; i < some.Length; i++)
            (degrees[i], strengths[i]) = (allDegrees[some[i]], allStrengths[some[i]]);
    }

    /// <summary>Replaces the rows.</summary>
    /// <param name="owners">The two people of each tie in turn.</param>
    /// <param name="counted">Whether <see cref="Degrees"/> are already those of these ties.</param>
    public void Link(ReadOnlySpan<int> owners, ReadOnlySpan<double> weights, bool counted = false)
    {
        var ties = MemoryMarshal.Cast<int, Tie>(owners);
        if (Greatest(owners) >= people)
            throw new ArgumentException("A tie names someone outside the population.", nameof(owners));
        if (!counted && !_spacingHasFailed && TryLinkSpaced(ties, weights))
            return;

        _spacing = 0;
        Reserve(ref _entries, owners.Length + Window);
        Array.Clear(_strengths);
        if (people > MostAtOnce)
        {
            Array.Clear(_degrees);
            LinkByGroups(ties, weights[..ties.Length]);
            return;
        }

        if (!counted)
            CountDegrees(owners);
        LayOut(_degrees, _rowEnds.AsSpan(0, people), 0);
        FillUnchecked(ties, weights);
    }

    /// <summary>Replaces the degrees alone, which leaves no rows to draw from.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CountDegrees(ReadOnlySpan<int> owners)
    {
        var degrees = _degrees;
        Array.Clear(degrees);
        foreach (var (first, second) in MemoryMarshal.Cast<int, Tie>(owners))
        {
            degrees[first]++;
            degrees[second]++;
        }
    }

    /// <summary>The same for the strengths.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SumStrengths(ReadOnlySpan<int> owners, ReadOnlySpan<double> weights)
    {
        var strengths = _strengths;
        Array.Clear(strengths);
        for (var end = 0; end < owners.Length; end++)
            strengths[owners[end]] += weights[end >> 1];
    }

    /// <summary>One of the contacts of a person who has any, in proportion to the ties' weights.</summary>
    /// <param name="uniform">In [0, 1).</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Draw(int person, double uniform)
    {
        // The row's last sum is at least the target, so the search never ends in the next row.
        var target = (Vector512.Create(uniform) * _strengths[person]).AsInt64() & Vector512.Create(~_personBits);
        for (var start = StartOf(person); ; start += Window)
        {
            var window = (ReadOnlySpan<long>)_entries.Span.Slice(start, Window);
            var reached = Vector512.GreaterThanOrEqual(Vector512.Create(window), target).ExtractMostSignificantBits()
                | Vector512.GreaterThanOrEqual(Vector512.Create(window[8..]), target).ExtractMostSignificantBits() << 8;
            if (reached != 0)
                return (int)(window[BitOperations.TrailingZeroCount(reached)] & _personBits);
        }
    }

    /// <summary>The same, among those not yet taken. Null if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int? Draw(int person, double uniform, ReadOnlySpan<bool> taken)
    {
        var row = _entries.Span.Slice(StartOf(person), _degrees[person]);
        double rest = 0, before = 0;
        foreach (var entry in row)
        {
            rest += (SumAt(entry) - before) * (taken[(int)(entry & _personBits)] ? 0 : 1);
            before = SumAt(entry);
        }

        (rest, before) = (rest * uniform, 0);
        int? contact = null;
        for (var place = 0; place < row.Length && rest >= 0; before = SumAt(row[place++]))
        {
            if (taken[(int)(row[place] & _personBits)])
                continue;
            contact = (int)(row[place] & _personBits);
            rest -= SumAt(row[place]) - before;
        }

        return contact;
    }

    // Each step of a walk waits for this, and a product comes sooner than a load.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int StartOf(int person) => _spacing > 0 ? person * _spacing : _rowEnds[person] - _degrees[person];

    private double SumAt(long entry) => BitConverter.Int64BitsToDouble(entry & ~_personBits);

    private static void Reserve<T>(ref AlignedArray<T> buffer, int length) where T : unmanaged
    {
        if (buffer.Length < length)
            buffer = new(Network.RoomFor(length));
    }

    /// <summary>A negative number counts as greater than any other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static uint Greatest(ReadOnlySpan<int> numbers)
    {
        var (lanes, greatest) = (Vector512<uint>.Zero, 0u);
        foreach (var vector in MemoryMarshal.Cast<int, Vector512<uint>>(numbers))
            lanes = Vector512.Max(lanes, vector);
        for (var lane = 0; lane < Vector512<uint>.Count; lane++)
            greatest = Math.Max(greatest, lanes[lane]);
        foreach (var number in numbers[^(numbers.Length % Vector512<uint>.Count)..])
            greatest = Math.Max(greatest, (uint)number);
        return greatest;
    }

    /// <summary>Gives each of some rows its start, from which it grows to its end as it is filled.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void LayOut(ReadOnlySpan<int> lengths, Span<int> ends, int start)
    {
        for (var row = 0; row < ends.Length; row++)
            (ends[row], start) = (start, start + lengths[row]);
    }

    /// <summary>
    /// Saves counting the degrees first, by spacing the rows widely. False if the network is too large for that, or if a row ran
    /// into the next. The rows' contents do not depend on their layout.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryLinkSpaced(ReadOnlySpan<Tie> ties, ReadOnlySpan<double> weights)
    {
        // An odd number of cache lines, so that rows do not compete for the same sets.
        var mean = 2.0 * ties.Length / people;
        var spacing = _spacing = 8 * ((int)((mean + 7 * Math.Sqrt(mean)) / 8 + 1) | 1);
        if ((long)people * spacing > MostSpaced)
            return false;

        Reserve(ref _entries, people * spacing + 2 * ties.Length + Window);
        Array.Clear(_strengths);
        var ends = MemoryMarshal.Cast<int, Vector256<int>>(_rowEnds.AsSpan());
        var degrees = MemoryMarshal.Cast<int, Vector256<int>>(_degrees.AsSpan());
        for (var i = 0; i < ends.Length; i++)
            degrees[i] = ends[i] = Vector256.CreateSequence(i * Vector256<int>.Count, 1) * spacing;
        FillUnchecked(ties, weights);
        for (var i = 0; i < ends.Length; i++)
            degrees[i] = ends[i] - degrees[i];
        _spacingHasFailed = Greatest(Degrees) > spacing;
        return !_spacingHasFailed;
    }

    /// <summary>The hottest loop. The callers have checked every person's number, and made room for every entry.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillUnchecked(ReadOnlySpan<Tie> ties, ReadOnlySpan<double> weights)
    {
        ref var rowEnds = ref _rowEnds[0];
        ref var strengths = ref _strengths[0];
        ref var entries = ref _entries.Span[0];
        var sumBits = ~_personBits;
        weights = weights[..ties.Length];
        for (var tie = 0; tie < ties.Length; tie++)
        {
            // No tie is a loop, so both people can be read before either is written.
            nuint first = (uint)ties[tie].First, second = (uint)ties[tie].Second;
            nuint firstEnd = (uint)Unsafe.Add(ref rowEnds, first), secondEnd = (uint)Unsafe.Add(ref rowEnds, second);
            var weight = weights[tie];
            double firstSum = Unsafe.Add(ref strengths, first) + weight, secondSum = Unsafe.Add(ref strengths, second) + weight;
            Unsafe.Add(ref rowEnds, first) = (int)firstEnd + 1;
            Unsafe.Add(ref rowEnds, second) = (int)secondEnd + 1;
            Unsafe.Add(ref strengths, first) = firstSum;
            Unsafe.Add(ref strengths, second) = secondSum;
            Unsafe.Add(ref entries, firstEnd) = Entry(firstSum, sumBits, second);
            Unsafe.Add(ref entries, secondEnd) = Entry(secondSum, sumBits, first);
        }
    }

    /// <summary>Deals the ties' ends to at most 512 groups of people, and then fills one group's rows at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LinkByGroups(ReadOnlySpan<Tie> ties, ReadOnlySpan<double> weights)
    {
        var shift = BitOperations.PopCount((ulong)_personBits) - 9;
        Span<int> sizes = stackalloc int[((people - 1) >> shift) + 1], ends = stackalloc int[sizes.Length];
        foreach (var (first, second) in ties)
        {
            sizes[first >> shift]++;
            sizes[second >> shift]++;
        }

        LayOut(sizes, ends, 0);
        Reserve(ref _placesInGroup, 2 * ties.Length);
        var entries = _entries.Span;
        var places = _placesInGroup.Span;
        var (sumBits, placeBits) = (~_personBits, (1 << shift) - 1);
        for (var tie = 0; tie < ties.Length; tie++)
        {
            var (first, second) = ties[tie];
            int firstEnd = ends[first >> shift]++, secondEnd = ends[second >> shift]++;
            (entries[firstEnd], places[firstEnd]) = (Entry(weights[tie], sumBits, (uint)second), (ushort)(first & placeBits));
            (entries[secondEnd], places[secondEnd]) = (Entry(weights[tie], sumBits, (uint)first), (ushort)(second & placeBits));
        }

        for (var group = 0; group < sizes.Length; group++)
            FillGroup(group << shift, Math.Min(1 << shift, people - (group << shift)), ends[group] - sizes[group], sizes[group]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillGroup(int firstPerson, int members, int start, int size)
    {
        Span<int> degrees = _degrees.AsSpan(firstPerson, members), rowEnds = _rowEnds.AsSpan(firstPerson, members);
        var strengths = _strengths.AsSpan(firstPerson, members);
        var places = _placesInGroup.Span.Slice(start, size);
        foreach (var place in places)
            degrees[place]++;
        LayOut(degrees, rowEnds, start);

        Reserve(ref _groupEntries, size);
        Span<long> entries = _entries.Span, dealt = _groupEntries.Span[..size];
        entries.Slice(start, size).CopyTo(dealt);
        var sumBits = ~_personBits;
        for (var end = 0; end < dealt.Length; end++)
        {
            int place = places[end];
            entries[rowEnds[place]++] = Entry(strengths[place] += SumAt(dealt[end]), sumBits, (uint)(dealt[end] & ~sumBits));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Entry(double sum, long sumBits, nuint contact) =>
        BitConverter.DoubleToInt64Bits(sum) & sumBits | (long)contact;

    private record struct Tie(int First, int Second);
}
