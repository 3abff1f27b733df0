using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.SmallArea.Linear;

namespace HivPipeline.Statistics.SmallArea.Binomial;

/// <summary>A point of the grid, and its posterior weight.</summary>
/// <param name="Spread">A typical area effect's standard deviation.</param>
/// <param name="Turn">t, for ρ = t(3 − t²)/2, which crowds the points towards ρ = ±1.</param>
/// <param name="Weight">A logarithm while the grid is laid; the weights of a finished grid sum to 1.</param>
/// <param name="Given">The posterior of all else at this point.</param>
internal sealed record Node(double Spread, double Turn, double Weight, Conditional Given);

/// <summary>
/// Integrates over the effects' parameters by the midpoint rule, on a grid that closes in until its cells are no wider than
/// the posterior. The prior of ρ is uniform.
/// </summary>
internal static class EffectsGrid
{
    private const int Turns = 10, MostRounds = 12, MostSpreads = 80;
    private const double FirstWidth = 0.1, NegligibleFall = 9;

    // The midpoint rule's error on a bell is about exp(−2π²·(sd/width)²): under 0.1% at this ratio.
    private const double LeastSdOverWidth = 0.6;

    private readonly record struct Axis(double Start, double Width)
    {
        public double this[int cell] => Start + (cell + 0.5) * Width;
    }

    public static Node[] Explore(CountModel model, CancellationToken cancellation)
    {
        var spatial = model.Neighbours is not null;
        var (spreads, turns) = (new Axis(0, FirstWidth), new Axis(-1, spatial ? 2.0 / Turns : 2));
        for (var round = 1; ; round++)
        {
            var nodes = Normalise(OrderedParallel.Map(spatial ? Turns : 1, row => Row(model, spreads, turns[row], cancellation), cancellation));
            var (spread, turn) = (Moments(nodes, node => node.Spread), Moments(nodes, node => node.Turn));
            var (coarseSpreads, coarseTurns) = (spread.Sd < LeastSdOverWidth * spreads.Width, spatial && turn.Sd < LeastSdOverWidth * turns.Width);
            if (round == MostRounds || !(coarseSpreads || coarseTurns)) return nodes;

            if (coarseSpreads)
                spreads = new Axis(Math.Max(0, spread.Mean - Math.Max(5 * spread.Sd, spreads.Width)), Math.Max(spread.Sd, spreads.Width / 4));
            if (coarseTurns)
            {
                var reach = Math.Max(5 * turn.Sd, turns.Width);
                var start = Math.Max(-1, turn.Mean - reach);
                turns = new Axis(start, (Math.Min(1, turn.Mean + reach) - start) / Turns);
            }
        }
    }

    /// <summary>The nodes at one ρ, by rising spread until the posterior has fallen away.</summary>
    private static List<Node> Row(CountModel model, Axis spreads, double turn, CancellationToken cancellation)
    {
        var rho = Math.Clamp(turn * (3 - turn * turn) / 2, -LikelihoodSearch.MostRho, LikelihoodSearch.MostRho);

        // As ρ grows so does every effect's variance. Dividing by their geometric mean keeps the prior's meaning (Sørbye and Rue, 2014).
        var relative = AreaSystem.RelativeVariances(model.Neighbours, model.Design.Areas, rho);
        var typical = PortableMath.Exp(Vectors.LogOfProduct(relative) / relative.Length);

        var (propagation, nodes, highest) = (new Propagation(model), new List<Node>(), double.NegativeInfinity);
        for (var cell = 0; cell < MostSpreads; cell++)
        {
            cancellation.ThrowIfCancellationRequested();
            var (spread, standard) = (spreads[cell], spreads[cell] / CountModel.SpreadScale);
            var given = propagation.Condition(new Effects(spread * spread / typical, rho));
            var logWeight = given.LogEvidence - standard * standard / 2 + PortableMath.Log(1 - turn * turn);
            if (!double.IsFinite(logWeight)) continue;
            nodes.Add(new Node(spread, turn, logWeight, given));
            if (logWeight < highest - NegligibleFall) break;
            highest = given.Converged ? Math.Max(highest, logWeight) : highest;
        }

        return nodes;
    }

    private static Node[] Normalise(List<Node>[] rows)
    {
        Node[] all = [.. rows.SelectMany(row => row)], settled = [.. all.Where(node => node.Given.Converged)];
        if (settled.Length == 0) throw Propagation.NotConverged();
        var highest = settled.Max(node => node.Weight);
        var total = settled.Sum(node => PortableMath.Exp(node.Weight - highest));
        if (all.Where(node => !node.Given.Converged).Sum(node => PortableMath.Exp(node.Weight - highest)) > total / 100)
            throw Propagation.NotConverged();

        Node[] kept = [.. settled.Where(node => node.Weight > highest - NegligibleFall)];
        total = kept.Sum(node => PortableMath.Exp(node.Weight - highest));
        return [.. kept.Select(node => node with { Weight = PortableMath.Exp(node.Weight - highest) / total })];
    }

    private static (double Mean, double Sd) Moments(Node[] nodes, Func<Node, double> value)
    {
        var mean = nodes.Sum(node => node.Weight * value(node));
        return (mean, Math.Sqrt(nodes.Sum(node => node.Weight * (value(node) - mean) * (value(node) - mean))));
    }
}
