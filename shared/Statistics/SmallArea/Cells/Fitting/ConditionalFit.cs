using System.Runtime.CompilerServices;
using HivPipeline.Statistics.SmallArea.Linear;
using HivPipeline.Statistics.SmallArea.Sparse;

namespace HivPipeline.Statistics.SmallArea.Cells.Fitting;

/// <summary>
/// Finds the field's posterior for given parameters θ, as the normal N(m, S) under which the mean score is Qm and S⁻¹ is Q plus
/// the mean information (Opper and Archambeau, 2009). Unlike the mode, m is not biased where positives are few.
/// An instance is one thread's workspace; what it returns depends on its arguments alone.
/// </summary>
internal sealed class ConditionalFit(FieldModel model, CancellationToken cancellation)
{
    private const int MostSweeps = 300;
    private const double LongestMove = 1.5;

    private readonly SparseFactor _priorFactor = new(model.Prior.Pattern);
    private readonly PatternMatrix _priorMatrix = new(model.Prior.Pattern);
    private SelectedInverse? _priorInverse;

    /// <summary>As the last fit left it.</summary>
    public PosteriorPrecision Precision { get; } = new(model);

    /// <summary>Newton's steps on the mean, each with the variances that the step before found.</summary>
    /// <param name="tolerance">The change in any logit that ends the sweeps.</param>
    /// <param name="share">They also end at this share of the first sweep's change.</param>
    public Approximation Fit(double[] theta, Approximation start, double tolerance, double share = 0)
    {
        var (prior, current, damping) = (model.Prior.Precision(theta), start, 1.0);
        var (isNear, mostObserved) = (!ReferenceEquals(start, model.Start), 1.0);
        double[] moves = new double[start.Logits.Length], lastMoves = new double[start.Logits.Length];
        for (var sweep = 0; sweep < MostSweeps; sweep++)
        {
            cancellation.ThrowIfCancellationRequested();

            // A device's noise can make the likelihood convex. Fisher's information is never negative, so it serves far from the
            // solution, and wherever the observed information leaves no peak.
            for (var observed = isNear && sweep < MostSweeps / 4 ? mostObserved : 0; ; mostObserved = observed -= 0.5)
            {
                model.Observations.Weigh(current, Precision.Evidence, observed);
                if (Precision.TryFactor(prior)) break;
                if (observed == 0) throw FieldModel.NotConverged();
            }

            var gradient = Vectors.Add(new double[current.Effects.Length], -1, model.Prior.Multiply(prior, current.Effects));
            model.Field.AddToEffects(Precision.Evidence.Scores, gradient);
            var step = Precision.Solve(gradient);
            model.Field.Logits(step, moves);
            var widening = Vectors.Add(Precision.Invert(), -1, current.Variances);

            // Where the data say almost nothing, means and variances can chase each other for ever. The variances then stay put.
            if (sweep > MostSweeps / 4) Array.Clear(widening);

            var (longest, change) = (Largest(moves), Largest(moves) + Largest(widening) / 2);
            if (!double.IsFinite(change)) break;

            // Moves that turn back call for shorter steps.
            var turn = Vectors.Dot(moves, lastMoves) / Vectors.Dot(lastMoves, lastMoves);
            damping = turn < -0.4 ? damping / (1 - Math.Max(turn, -3)) : turn > 0.5 ? Math.Min(1, 1.25 * damping) : damping;
            var length = Math.Min(damping, LongestMove / longest);
            current = new Approximation(
                Vectors.Add(current.Effects, length, step),
                Vectors.Add(current.Logits, length, moves),
                Vectors.Add(current.Variances, length, widening));
            if (change <= tolerance) return current;
            if (sweep == 0) tolerance = Math.Max(tolerance, share * Math.Min(change, 1));
            isNear |= change < 0.3;
            (moves, lastMoves) = (lastMoves, moves);
        }

        throw FieldModel.NotConverged();
    }

    /// <summary>
    /// After a fit, the gradient of −ln posterior(θ), by Fisher's identity: ½ tr[Q′(S + mmᵀ − Q⁻¹)], plus the prior's.
    /// </summary>
    /// <param name="slopes">Q′, for each parameter.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Gradient(double[] theta, double[] mean, double[][] slopes)
    {
        var (prior, entries) = (model.Prior.Precision(theta), model.Prior.Entries);
        _priorMatrix.Clear();
        for (var entry = 0; entry < prior.Length; entry++)
            _priorMatrix[model.OwnEntries[entry]] = prior[entry];
        _priorFactor.Factor(_priorMatrix);
        (_priorInverse ??= new SelectedInverse(_priorFactor)).Compute(_priorMatrix);

        var excess = new double[entries.Length];
        for (var entry = 0; entry < excess.Length; entry++)
        {
            var (row, column) = entries[entry];
            var second = Precision.Matrix[model.PriorEntries[entry]] + mean[row] * mean[column];
            excess[entry] = (row == column ? 0.5 : 1) * (second - _priorMatrix[model.OwnEntries[entry]]);
        }

        return Vectors.Of(theta.Length, k => Vectors.Dot(slopes[k], excess) + model.Prior.Parameters[k].Slope(theta[k]));
    }

    /// <summary>
    /// After <see cref="Gradient"/>, a cheap stand-in for the curvature: the average information of Gilmour, Thompson and Cullis
    /// (1995), ½ (Q′m)ᵀ(Q⁻¹ − S)(Q′m), plus the prior's.
    /// </summary>
    public SmallMatrix AverageInformation(double[] mean, double[][] slopes)
    {
        var pulls = Array.ConvertAll(slopes, slope => model.Prior.Multiply(slope, mean));
        double[][] explained = [.. pulls.Chunk(Lanes.Count).SelectMany(Explained)];
        return new SmallMatrix(slopes.Length, (j, k) =>
            Vectors.Dot(pulls[Math.Min(j, k)], explained[Math.Max(j, k)]) / 2
                + (j == k ? model.Prior.Parameters[k].Curvature : 0));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Largest(double[] values)
    {
        double largest = 0;
        foreach (var value in values)
        {
            if (!(Math.Abs(value) <= largest)) largest = double.IsNaN(value) ? double.PositiveInfinity : Math.Abs(value);
        }

        return largest;
    }

    /// <summary>(Q⁻¹ − S) times each of up to 16 vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[][] Explained(double[][] vectors)
    {
        var (size, after) = (model.Field.Size, new Lanes[model.Pattern.Size]);
        for (var place = 0; place < size; place++)
        {
            for (var k = 0; k < vectors.Length; k++)
                Lanes.At(after, place, k) = vectors[k][place];
        }

        var before = after[..size];
        _priorFactor.Solve(before);
        Precision.Solve(after);
        return [.. vectors.Select((_, k) => Vectors.Of(size, place => Lanes.At(before, place, k) - Lanes.At(after, place, k)))];
    }
}
