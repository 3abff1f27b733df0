using System.Runtime.CompilerServices;
using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.SmallArea.Cells.Fitting;
using HivPipeline.Statistics.SmallArea.Sparse;

namespace HivPipeline.Statistics.SmallArea.Cells.Draws;

/// <summary>
/// A wide sample fixes a sum of prevalences, which is curved in the logits. Normal draws follow its tangent and so stray from it,
/// which would leave a region less certain than its own survey. One step of Newton's brings each draw back.
/// </summary>
internal static class Unbending
{
    /// <param name="precision">As the fit that found <paramref name="mean"/> left it.</param>
    /// <param name="deviations">Draws of the field, less the mean.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Apply(FieldModel model, PosteriorPrecision precision, Approximation mean, Lanes[] deviations)
    {
        var (field, evidence, pull) = (model.Field, precision.Evidence, new Lanes[deviations.Length]);
        var room = field.NewLoadings();
        var own = new Lanes[model.Observations.Wide.Max(sample => sample.Cells.Length)];
        Span<Lanes> logit = stackalloc Lanes[1];
        foreach (var (index, (cells, shares, _)) in model.Observations.Wide.Index())
        {
            var (slopes, tangent) = (evidence.WideSlopes[index], Lanes.All(evidence.WideIntercepts[index]));
            for (var k = 0; k < cells.Length; k++)
            {
                var (area, part) = Math.DivRem(cells[k], field.Slots.Length);
                var loadings = field.Load(area, part, room);
                own[k] = Lanes.All(mean.Logits[cells[k]]);
                for (var j = 0; j < loadings.Length; j++)
                    own[k] += loadings[j] * deviations[field.Place(area, field.Slots[part][j])];
                tangent += slopes[k] * own[k];
            }

            DrawMath.Expit(own.AsSpan(0, cells.Length));
            Lanes.Combine(shares, own, 1, logit);
            foreach (ref var p in Lanes.Numbers(logit))
                p = PortableMath.Logit(Math.Min(p, 1 - 1e-15));

            var miss = evidence.WideInformation[index] * (tangent - logit[0]);
            for (var k = 0; k < cells.Length; k++)
            {
                var (area, part) = Math.DivRem(cells[k], field.Slots.Length);
                var loadings = field.Load(area, part, room);
                for (var j = 0; j < loadings.Length; j++)
                    pull[field.Place(area, field.Slots[part][j])] += slopes[k] * loadings[j] * miss;
            }
        }

        precision.Solve(pull);
        DrawMath.Add(deviations, 1, pull);
    }
}
