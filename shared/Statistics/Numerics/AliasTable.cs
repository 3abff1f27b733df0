using System.Numerics;
using System.Runtime.CompilerServices;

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
    public int Draw(ulong bits) => Choose(bits, _columns, _aliasBits);

    /// <summary>One draw for each place of <paramref name="drawn"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Draw(ReadOnlySpan<ulong> bits, Span<int> drawn)
    {
        var (columns, aliasBits) = (_columns, _aliasBits);
        bits = bits[..drawn.Length];
        for (var i = 0; i < drawn.Length; i++)
            drawn[i] = Choose(bits[i], columns, aliasBits);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Choose(ulong bits, ulong[] columns, ulong aliasBits)
    {
        var own = (int)Math.BigMul(bits, (uint)columns.Length, out _);
        var column = columns[own];

        // Arithmetic in place of a branch, which would be mispredicted half the time.
        var aliased = bits * (uint)columns.Length >= column ? 1 : 0;
        return own + aliased * ((int)(column & aliasBits) - own);
    }
}
