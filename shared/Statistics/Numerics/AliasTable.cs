using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace HivPipeline.Statistics.Numerics;

/// <summary>Draws an index in proportion to its weight in constant time, by Walker's alias method.</summary>
internal sealed class AliasTable(int count)
{
    private const double TwoTo63 = 1UL << 63;

    private readonly double[] _chances = new double[count];
    private readonly int[] _waiting = new int[count];

    // A column's chance of giving its own index, as a binary fraction whose last log₂ count bits are replaced by its alias.
    private readonly ulong[] _columns = new ulong[count];
    private readonly ulong _aliasBits = BitOperations.RoundUpToPowerOf2((uint)count) - 1;
    private AlignedArray<ulong> _looked = new(0);

    /// <summary>Fill these, then call <see cref="Build"/>, which overwrites them.</summary>
    public Span<double> Weights => _chances;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Build()
    {
        var (chances, columns, waiting, total) = (_chances, _columns, _waiting, 0.0);
        foreach (var weight in chances)
            total += weight;

        // Two stacks share one array: columns under the mean from the front, the others from the back.
        var (light, heavy, scale) = (0, count, count / total);
        for (var i = 0; i < chances.Length; i++)
        {
            var isLight = (chances[i] *= scale) < 1 ? 1 : 0;
            columns[i] = (uint)(waiting[light] = waiting[heavy - 1] = i);
            (light, heavy) = (light + isLight, heavy - 1 + isLight);
        }

        while (light > 0 && heavy < count)
        {
            var giver = waiting[heavy++];
            var left = chances[giver];
            while (left >= 1 && light > 0)
            {
                var taker = waiting[--light];
                var chance = (ulong)double.ConvertToIntegerNative<long>(chances[taker] * TwoTo63) << 1;
                columns[taker] = chance & ~_aliasBits | (uint)giver;
                left -= 1 - chances[taker];
            }

            chances[giver] = left;
            if (left < 1)
                waiting[light++] = giver;
        }
    }

    /// <param name="bits">Random. The leading ones pick a column, and the rest pick the column or its alias.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Draw(ulong bits)
    {
        var own = (int)Math.BigMul(bits, (uint)count, out _);
        var column = _columns[own];

        // Arithmetic in place of a branch, which would be mispredicted half the time.
        var aliased = bits * (uint)count >= column ? 1 : 0;
        return own + aliased * ((int)(column & _aliasBits) - own);
    }

    /// <summary>One draw for each place of <paramref name="drawn"/>, as <see cref="Draw(ulong)"/> would make it.</summary>
    /// <param name="bits">In whole vectors, as is <paramref name="drawn"/>. They are overwritten.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Draw(Span<ulong> bits, Span<int> drawn)
    {
        if (_looked.Length < bits.Length)
            _looked = new(bits.Length);
        var words = MemoryMarshal.Cast<ulong, Vector512<ulong>>(bits);
        var own = MemoryMarshal.Cast<int, Vector256<uint>>(drawn)[..words.Length];
        var size = Vector512.Create((ulong)count);
        for (var i = 0; i < words.Length; i++)
        {
            var whole = ((words[i] >> 32) * size + ((words[i] & Vector512.Create((ulong)uint.MaxValue)) * size >> 32)) >> 32;
            own[i] = Vector256.Narrow(whole.GetLower(), whole.GetUpper());
            words[i] *= size;
        }

        // Only the look-up itself is made one at a time.
        var columns = _columns;
        var looked = _looked.Span[..drawn.Length];
        for (var i = 0; i < drawn.Length; i++)
            looked[i] = columns[drawn[i]];

        var found = _looked.As<Vector512<ulong>>()[..words.Length];
        var aliasBits = Vector512.Create(_aliasBits);
        for (var i = 0; i < words.Length; i++)
        {
            var aliased = Vector512.GreaterThanOrEqual(words[i], found[i]);
            var chosen = Vector512.ConditionalSelect(aliased, found[i] & aliasBits, Vector512.WidenLower(own[i].ToVector512()));
            own[i] = Vector256.Narrow(chosen.GetLower(), chosen.GetUpper());
        }
    }
}
