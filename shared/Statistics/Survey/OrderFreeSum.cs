using System.Runtime.CompilerServices;

namespace HivPipeline.Statistics.Survey;

/// <summary>
/// A sum whose digits do not depend on the order of its terms, which are cut to multiples of 2⁻⁶² and added as integers.
/// The terms and the total must stay within ±2⁶².
/// </summary>
internal struct OrderFreeSum
{
    private const int Bits = 62;
    private const long Unit = 1L << Bits;

    // Two longs, since adding to an Int128 is a call. The fraction stays in [0, Unit).
    private long _whole, _fraction;

    public readonly double Value => (double)(((Int128)_whole << Bits) + _fraction) / Unit;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double term)
    {
        var whole = double.ConvertToIntegerNative<long>(term);
        var fraction = _fraction + double.ConvertToIntegerNative<long>((term - whole) * Unit);
        _whole += whole + (fraction >> Bits);
        _fraction = fraction & (Unit - 1);
    }
}
