using System.Runtime.CompilerServices;
using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.SmallArea.Cells.Fitting;
using HivPipeline.Statistics.SmallArea.Sparse;

namespace HivPipeline.Statistics.SmallArea.Cells.Draws;

/// <summary>A prevalence that some groups of all areas together must have in one period.</summary>
/// <param name="Parts">Their cells' numbers within an area. No two targets share one.</param>
/// <param name="Se">0 takes it as exact.</param>
internal sealed record CellTarget(int[] Parts, double Prevalence, double Se);

/// <summary>Logits moved, in every draw, by one amount for each target, until they meet it.</summary>
internal sealed class BenchmarkedDraws : ICellDraws
{
    private const int MostPasses = 60, MostBatches = 16;

    private readonly ICellDraws _logits;
    private readonly IReadOnlyList<CellTarget> _targets;
    private readonly Lanes[][] _shifts;

    public BenchmarkedDraws(
        ICellDraws logits, CellPeople people, IReadOnlyList<CellTarget> targets, long seed, CancellationToken cancellation)
    {
        (_logits, _targets, _shifts) = (logits, targets, DrawMath.New(targets.Count));
        Lanes[][] goals =
        [
            .. targets.Select((target, index) => Goal(target, new RandomStream(seed, RandomStream.IdOf("benchmark"), index))),
        ];
        for (var pass = 0; pass < MostPasses; pass++)
        {
            var sums = Sum(people, cancellation);
            if (pass == 0) Unmoved = [.. sums.Select(Prevalence)];

            // Newton's steps converge quadratically, so after one this short the miss is below rounding.
            if (Enumerable.Range(0, targets.Count).Max(index => Step(_shifts[index], goals[index], sums[index])) < 1e-6) return;
        }

        throw new EstimationException("The estimates could not be moved to the benchmark. Check its prevalences.");
    }

    public CellGrid Grid => _logits.Grid;

    /// <summary>By target: the model's own prevalence.</summary>
    public (double Mean, double Sd)[] Unmoved { get; } = [];

    public void Fill(int area, Lanes[][] parts)
    {
        _logits.Fill(area, parts);
        for (var target = 0; target < _shifts.Length; target++)
        {
            foreach (var part in _targets[target].Parts)
                DrawMath.Add(parts[part], 1, _shifts[target]);
        }
    }

    private static (double Mean, double Sd) Prevalence(Sums sums)
    {
        var draws = DrawMath.New();
        DrawMath.Divide(draws, sums.Count, sums.People);
        return DrawMath.Moments(draws);
    }

    /// <summary>Draws of the target's logit, such that the target is their prevalences' mean.</summary>
    private static Lanes[] Goal(CellTarget target, RandomStream random)
    {
        var sd = target.Se / (target.Prevalence * (1 - target.Prevalence));
        var (draws, mean) = (DrawMath.Normals(random), Lanes.All(LogitNormal.MeanFor(target.Prevalence, sd * sd)));
        return Array.ConvertAll(draws, row => mean + sd * row);
    }

    /// <returns>The longest step.</returns>
    private static double Step(Lanes[] shifts, Lanes[] goals, Sums sums)
    {
        Span<double> shift = Lanes.Numbers(shifts), goal = Lanes.Numbers(goals), slope = Lanes.Numbers(sums.Slope);
        Span<double> count = Lanes.Numbers(sums.Count), people = Lanes.Numbers(sums.People);
        double longest = 0;
        for (var draw = 0; draw < shift.Length; draw++)
        {
            var p = count[draw] / people[draw];
            var step = Math.Clamp((goal[draw] - PortableMath.Logit(p)) * count[draw] * (1 - p) / slope[draw], -1, 1);
            shift[draw] += step;
            longest = Math.Max(longest, Math.Abs(step));
        }

        return longest;
    }

    private Sums[] Sum(CellPeople people, CancellationToken cancellation)
    {
        var batches = Math.Min(Grid.Areas, MostBatches);
        var ofBatches = OrderedParallel.Map(
            batches,
            () => (Own: DrawMath.New(Grid.Parts), People: DrawMath.New(people.Draws is null ? 1 : Grid.Parts)),
            (batch, room) =>
            {
                Sums[] sums = [.. _targets.Select(_ => new Sums())];
                for (var area = batch; area < Grid.Areas; area += batches)
                    AddArea(area, people, room.Own, room.People, sums);
                return sums;
            },
            cancellation);
        foreach (var (total, more) in ofBatches.Skip(1).SelectMany(batch => ofBatches[0].Zip(batch)))
        {
            DrawMath.Add(total.Count, 1, more.Count);
            DrawMath.Add(total.Slope, 1, more.Slope);
            DrawMath.Add(total.People, 1, more.People);
        }

        return ofBatches[0];
    }

    private void AddArea(int area, CellPeople people, Lanes[][] own, Lanes[][] ofPeople, Sums[] sums)
    {
        Fill(area, own);
        people.Draws?.Fill(area, ofPeople);
        for (var target = 0; target < sums.Length; target++)
        {
            foreach (var part in _targets[target].Parts)
            {
                if (people.Draws is null) Array.Fill(ofPeople[0], Lanes.All(people.Means[area * own.Length + part]));
                DrawMath.Expit(own[part]);
                sums[target].Add(own[part], ofPeople[people.Draws is null ? 0 : part]);
            }
        }
    }

    /// <summary>Σ N, Σ N·p, and the latter's derivative by the shift.</summary>
    private sealed class Sums
    {
        public Lanes[] People { get; } = DrawMath.New();

        public Lanes[] Count { get; } = DrawMath.New();

        public Lanes[] Slope { get; } = DrawMath.New();

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Add(Lanes[] prevalence, Lanes[] people)
        {
            for (var row = 0; row < prevalence.Length; row++)
            {
                var count = prevalence[row] * people[row];
                People[row] += people[row];
                Count[row] += count;
                Slope[row] += count - count * prevalence[row];
            }
        }
    }
}
