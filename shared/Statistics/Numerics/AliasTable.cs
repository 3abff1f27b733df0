using System.Runtime.CompilerServices;

namespace HivPipeline.Statistics.Numerics;

/// <summary>Draws an index in proportion to its weight in constant time, by Walker's alias method.</summary>
internal sealed class AliasTable(int count)
{
    private readonly double[] _chances = new double[count];
    private readonly int[] _aliases = new int[count], _waiting = new int[count];

    /// <summary>Fill these, then call <see cref="Build"/>, which overwrites them.</summary>
    public Span<double> Weights => _chances;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Build()
    {
        var total = 0.0;
        foreach (var weight in _chances)
            total += weight;

        // Two stacks share one array: columns under the mean from the front, the others from the back.
        int light = 0, heavy = count;
        for (var i = 0; i < count; i++)
        {
            _aliases[i] = i;
            _chances[i] *= count / total;
            _waiting[_chances[i] < 1 ? light++ : --heavy] = i;
        }

        while (light > 0 && heavy < count)
        {
            int taker = _waiting[--light], giver = _waiting[heavy];
            _aliases[taker] = giver;
            _chances[giver] -= 1 - _chances[taker];
            if (_chances[giver] < 1)
                _waiting[light++] = _waiting[heavy++];
        }
    }

    /// <param name="uniform">In [0, 1). Its leading bits pick a column, and the rest pick the column or its alias.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Draw(double uniform)
    {
        var place = uniform * count;
        var column = double.ConvertToIntegerNative<int>(place);

        // Arithmetic in place of a branch, which would be mispredicted half the time.
        var aliased = place - column >= _chances[column] ? 1 : 0;
        return column + aliased * (_aliases[column] - column);
    }
}
