using System.Runtime.CompilerServices;

namespace HivPipeline.Statistics.Survey;

/// <summary>
/// A sum whose digits do not depend on the order of its terms, which are cut to multiples of 2⁻⁶² and added as integers.
/// The terms and the total must stay within ±2⁶².
/// </summary>
internal struct OrderFreeSum
{
    private const double Unit = 1L << 62;
    private Int128 _units;

    public readonly double Value => (double)_units / Unit;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double term)
    {
        var whole = double.ConvertToIntegerNative<long>(term);
        _units += double.ConvertToIntegerNative<long>((term - whole) * Unit);
        if (whole != 0) _units += (Int128)whole << 62;
    }
}
