using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.SmallArea.Linear;

namespace HivPipeline.Statistics.SmallArea.Binomial;

/// <summary>A point of the grid, and its posterior weight.</summary>
/// <param name="LogSpread">The logarithm of a typical area effect's standard deviation.</param>
/// <param name="Turn">t, for ρ = t(3 − t²)/2, which crowds the points towards ρ = ±1.</param>
/// <param name="Weight">A logarithm while the grid is laid; the weights of a finished grid sum to 1.</param>
/// <param name="Given">The posterior of all else at this point.</param>
internal sealed record Node(double LogSpread, double Turn, double Weight, Conditional Given);

/// <summary>
/// Integrates over the effects' parameters by the midpoint rule, on a grid that closes in until its cells are no wider than
/// the posterior. The prior of ρ is uniform. Rough fits lay the grid, and only the nodes that count are finished.
/// </summary>
internal static class EffectsGrid
{
    private const int Turns = 10, MostRounds = 12, MostCellsEachWay = 60;
    private const double FirstWidth = 0.3, NegligibleFall = 7;

    // The midpoint rule's error on a bell is about exp(−2π²·(sd/width)²): under 0.1% at this ratio.
    private const double LeastSdOverWidth = 0.6;

    // Tolerances. The evidence's error is of second order in them, so a rough fit tells well enough where the posterior lies.
    private const double Rough = 0.1, Finished = 1e-3;

    private readonly record struct Axis(double Start, double Width)
    {
        public double this[int cell] => Start + (cell + 0.5) * Width;
    }

    public static Node[] Explore(CountModel model, CancellationToken cancellation)
    {
        var spatial = model.Neighbours is not null;
        var spreads = new Axis(CountModel.LogSpreadMean - FirstWidth, FirstWidth);
        var turns = new Axis(-1, spatial ? 2.0 / Turns : 2);
        var first = Propagation.FirstGuess(model);
        for (var round = 1; ; round++)
        {
            var rows = OrderedParallel.Map(
                spatial ? Turns : 1,
                () => new Propagation(model),
                (row, propagation) => Row(propagation, first, spreads, turns[row], cancellation),
                cancellation);
            Node[] all = [.. rows.SelectMany(row => row)], nodes = Normalise(all);
            var (spread, turn) = (Moments(nodes, node => node.LogSpread), Moments(nodes, node => node.Turn));
            var coarseSpreads = spread.Sd < LeastSdOverWidth * spreads.Width;
            var coarseTurns = spatial && turn.Sd < LeastSdOverWidth * turns.Width;
            if (round == MostRounds || !(coarseSpreads || coarseTurns)) return Normalise(Finish(model, all, cancellation));

            first = nodes.MaxBy(node => node.Weight)!.Given.StandIns;
            spreads = new Axis(spread.Mean, coarseSpreads ? Math.Max(1.2 * spread.Sd, spreads.Width / 4) : spreads.Width);
            if (coarseTurns)
            {
                var reach = Math.Max(5 * turn.Sd, turns.Width);
                var start = Math.Max(-1, turn.Mean - reach);
                turns = new Axis(start, (Math.Min(1, turn.Mean + reach) - start) / Turns);
            }
        }
    }

    /// <summary>The nodes at one ρ: outwards from the axis's start, each way until the posterior has fallen away.</summary>
    private static List<Node> Row(
        Propagation propagation, StandIns start, Axis spreads, double turn, CancellationToken cancellation)
    {
        var rho = Math.Clamp(turn * (3 - turn * turn) / 2, -LikelihoodSearch.MostRho, LikelihoodSearch.MostRho);

        // As ρ grows so does every effect's variance. Dividing by their geometric mean keeps the prior's meaning
        // (Sørbye and Rue, 2014).
        var typical = propagation.TypicalVariance(rho);

        var (nodes, highest) = (new List<Node>(), double.NegativeInfinity);
        foreach (var (first, step) in (ReadOnlySpan<(int, int)>)[(0, 1), (-1, -1)])
        {
            var from = start;
            for (var cell = first; Math.Abs(cell) <= MostCellsEachWay; cell += step)
            {
                cancellation.ThrowIfCancellationRequested();
                var standard = (spreads[cell] - CountModel.LogSpreadMean) / CountModel.LogSpreadSd;
                var given = propagation.Condition(new Effects(PortableMath.Exp(2 * spreads[cell]) / typical, rho), from, Rough);
                var logWeight = given.LogEvidence - standard * standard / 2 + PortableMath.Log(1 - turn * turn);
                if (!double.IsFinite(logWeight)) continue;
                nodes.Add(new Node(spreads[cell], turn, logWeight, given));
                if (logWeight < highest - NegligibleFall) break;
                if (!given.Converged) continue;
                (highest, from) = (Math.Max(highest, logWeight), given.StandIns);
                if (cell == 0) start = from;
            }
        }

        return nodes;
    }

    /// <summary>Fits in full each node whose weight may prove more than negligible.</summary>
    private static Node[] Finish(CountModel model, Node[] rough, CancellationToken cancellation)
    {
        var least = rough.Where(node => node.Given.Converged).Max(node => node.Weight) - NegligibleFall - 1;
        var kept = Array.FindAll(rough, node => node.Weight > least);
        return OrderedParallel.Map(kept.Length, () => new Propagation(model), (index, propagation) =>
        {
            var (node, before) = (kept[index], kept[index].Given);
            var given = before.Converged ? propagation.Condition(before.Effects, before.StandIns, Finished) : before;
            return double.IsFinite(given.LogEvidence)
                ? node with { Weight = node.Weight - before.LogEvidence + given.LogEvidence, Given = given }
                : node with { Given = given };
        }, cancellation);
    }

    private static Node[] Normalise(Node[] all)
    {
        Node[] settled = [.. all.Where(node => node.Given.Converged)];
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
