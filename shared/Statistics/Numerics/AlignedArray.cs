using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace HivPipeline.Statistics.Numerics;

/// <summary>Numbers that start on a cache line. In a plain array most vectors lie across two, and cost twice as much.</summary>
internal readonly struct AlignedArray<T> where T : unmanaged
{
    private const int Line = 64;

    private readonly T[] _items;
    private readonly int _start;

    public AlignedArray(int length)
    {
        _items = GC.AllocateArray<T>(length + Line / Unsafe.SizeOf<T>(), pinned: true);
        _start = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(_items, 0) & (Line - 1)) / Unsafe.SizeOf<T>();
        Length = length;
    }

    public int Length { get; }

    public Span<T> Span
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => MemoryMarshal.CreateSpan(ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_items), _start), Length);
    }

    /// <summary>The whole vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<TVector> As<TVector>() where TVector : struct => MemoryMarshal.Cast<T, TVector>(Span);
}
