using System.Runtime.CompilerServices;
using HivPipeline.Statistics.Numerics;

namespace HivPipeline.Statistics.Simulation;

/// <summary>
/// Gives each person an activity, from a skewed law or the same for all, then draws both ends of Nλ/2 ties in proportion to
/// activity. A loop or a repeated tie is drawn again, so the mean degree is λ however heavy the tail.
/// </summary>
internal sealed class ActivityTies(int people, double meanDegree, NamedDistribution law, Communities communities) : TieSource
{
    /// <summary>In a denser network, degrees have no room for a tail and most draws would repeat a tie.</summary>
    public const double GreatestDensity = 0.1;

    private readonly int _ties = (int)Math.Round(people * meanDegree / 2);
    private readonly AliasTable _activities = new(people);
    private readonly TieSet _drawn = new(people * meanDegree / 2);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Draw(Network network, RandomStream random, BlockRandom blocks)
    {
        // Nobody can expect more ties than there are people.
        var ceiling = people / Math.Max(meanDegree, 2);
        foreach (ref var activity in _activities.Weights)
            activity = law.Family == Poisson ? 1 : Math.Min(DrawActivity(random), ceiling);
        _activities.Build();

        _drawn.Clear();
        var owners = network.Prepare(_ties);
        for (var end = 0; end < owners.Length;)
        {
            int first = _activities.Draw(random.NextDouble()), second = _activities.Draw(random.NextDouble());
            if (communities.Count > 1 && random.NextDouble() < Communities.ShareInside)
            {
                while (communities.Of(second) != communities.Of(first))
                    second = _activities.Draw(random.NextDouble());
            }

            if (first != second && _drawn.Add(first, second))
                (owners[end++], owners[end++]) = (first, second);
        }

        network.Add(_ties);
    }

    /// <summary>Lognormal, or Pareto with density ∝ x^−exponent; each has mean 1.</summary>
    private double DrawActivity(RandomStream random) => law.Family == Lognormal
        ? PortableMath.Exp(law.Parameter * (random.NextNormal() - law.Parameter / 2))
        : (law.Parameter - 2) / (law.Parameter - 1) * PortableMath.Exp(random.NextExponential() / (law.Parameter - 1));
}
