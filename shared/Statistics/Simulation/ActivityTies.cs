using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using HivPipeline.Statistics.Numerics;
using static HivPipeline.Statistics.Numerics.PortableVectors;

namespace HivPipeline.Statistics.Simulation;

/// <summary>
/// Gives each person an activity, from a skewed law or the same for all, then draws both ends of Nλ/2 ties in proportion to
/// activity. A loop or a repeated tie is drawn again, so the mean degree is λ however heavy the tail.
/// </summary>
internal sealed class ActivityTies(int people, double meanDegree, NamedDistribution law, Communities communities) : TieSource
{
    /// <summary>In a denser network, degrees have no room for a tail and most draws would repeat a tie.</summary>
    public const double GreatestDensity = 0.1;

    private const int Block = 512;

    private readonly int _ties = (int)Math.Round(people * meanDegree / 2);
    private readonly AliasTable _activities = new(people);
    private readonly AlignedArray<double> _numbers = new(Block);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Draw(Network network, RandomStream random, BlockRandom blocks)
    {
        DrawActivities(_activities.Weights, blocks);
        _activities.Build();
        while (network.TieCount < _ties)
        {
            var ends = Math.Min(Block, 2 * (_ties - network.TieCount));
            var bits = _numbers.As<ulong>()[..BlockRandom.Padded(ends)];
            var owners = network.Prepare(bits.Length / 2);
            blocks.FillBits(bits);
            _activities.Draw(bits, owners);
            if (communities.Count > 1) KeepMostInside(owners[..ends], random);
            network.AddDistinct(ends / 2);
        }
    }

    /// <summary>Lognormal, or Pareto with density ∝ x^−exponent; each has mean 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void DrawActivities(Span<double> activities, BlockRandom blocks)
    {
        if (law.Family == Poisson)
        {
            activities.Fill(1);
            return;
        }

        // Nobody can expect more ties than there are people.
        var (ceiling, isLognormal, shape) = (All(people / Math.Max(meanDegree, 2)), law.Family == Lognormal, law.Parameter);
        var (slope, least) = isLognormal
            ? (shape, -shape * shape / 2)
            : (1 / (shape - 1), PortableMath.Log((shape - 2) / (shape - 1)));
        for (var person = 0; person < activities.Length; person += Block)
        {
            var count = Math.Min(Block, activities.Length - person);
            var numbers = _numbers.Span[..BlockRandom.Padded(count)];
            if (isLognormal)
                blocks.FillNormal(numbers);
            else
                blocks.FillExponential(numbers);
            foreach (ref var eight in MemoryMarshal.Cast<double, Vector512<double>>(numbers))
                eight = Vector512.MinNative(Exp(slope * eight + All(least)), ceiling);
            numbers[..count].CopyTo(activities[person..]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void KeepMostInside(Span<int> owners, RandomStream random)
    {
        for (var end = 0; end < owners.Length; end += 2)
        {
            if (random.NextDouble() >= Communities.ShareInside) continue;
            while (communities.Of(owners[end + 1]) != communities.Of(owners[end]))
                owners[end + 1] = _activities.Draw(random.NextUInt64());
        }
    }
}
