using System.Runtime.CompilerServices;
using HivPipeline.Statistics.SmallArea.Cells.Priors;
using HivPipeline.Statistics.SmallArea.Sparse;

namespace HivPipeline.Statistics.SmallArea.Cells.Fitting;

/// <summary>
/// All the terms' effects, in an order that keeps the factor of their precision sparse: each area's own, then the areas' SAR
/// effects, then those that all areas share. Cells are sums of effects, and are not in the field themselves.
/// An area sees <see cref="Width"/> of the effects, its <i>slots</i>: its own, then the shared, ending with the covariates'.
/// </summary>
internal sealed class Field
{
    private readonly int[]? _sarPlace;
    private readonly int[] _firstSlot;

    /// <param name="covariates">Standardised, by cell.</param>
    /// <param name="rarity">By group.</param>
    public Field(CellGrid grid, Neighbours? map, double[][] covariates, double[] rarity)
    {
        var terms = Term.Of(grid, map, rarity);
        (Grid, Covariates, _sarPlace) = (grid, covariates, map?.Sar.Place);
        Terms = [.. terms, Term.Coefficients(covariates.Length, 1)];
        _firstSlot = [.. Terms.Select((_, term) => Terms.Take(term).Sum(earlier => earlier.Width))];
        (Own, Width) = (Terms.Where(term => term.HasAreas).Sum(term => term.Width), Terms.Sum(term => term.Width));
        Slots =
        [
            .. Enumerable.Range(0, grid.Parts).Select(part => terms.Select((term, at) => _firstSlot[at] + term.EffectOf(part))
                .Concat(Enumerable.Range(Width - covariates.Length, covariates.Length)).ToArray()),
        ];
        Loadings = [.. Slots.Select((_, part) => Array.ConvertAll(terms, term => term.Loadings?[part % grid.Groups] ?? 1))];
    }

    public CellGrid Grid { get; }

    public Term[] Terms { get; }

    public double[][] Covariates { get; }

    /// <summary>The slots that are an area's own.</summary>
    public int Own { get; }

    public int Width { get; }

    public int Size => Grid.Areas * Own + Width - Own;

    /// <summary>By a cell's number within its area: the slots that make up its logit, rising.</summary>
    public int[][] Slots { get; }

    /// <summary>What multiplies each of those slots, but for the covariates'.</summary>
    public double[][] Loadings { get; }

    public int InterceptPlace => Place(0, Own);

    /// <summary>Where an area's slot is in the field.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Place(int area, int slot) =>
        slot >= Own ? Grid.Areas * Own + slot - Own
        : _sarPlace is null ? area * Own + slot
        : slot < Own - 1 ? area * (Own - 1) + slot
        : Grid.Areas * (Own - 1) + _sarPlace[area];

    /// <summary>Where a term's effect is, given its level of each dimension.</summary>
    public int Place(int term, int first, int second) => Terms[term].HasAreas
        ? Place(first, _firstSlot[term] + second)
        : Place(0, _firstSlot[term] + first * Terms[term].Second.Levels + second);

    /// <summary>Room for <see cref="Load"/>.</summary>
    public double[] NewLoadings() => new double[Slots[0].Length];

    /// <summary>What multiplies each of a cell's slots. It may be written in <paramref name="room"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double[] Load(int area, int part, double[] room)
    {
        var own = Loadings[part];
        if (Covariates.Length == 0) return own;
        own.CopyTo(room, 0);
        for (var k = 0; k < Covariates.Length; k++)
            room[own.Length + k] = Covariates[k][area * Slots.Length + part];
        return room;
    }

    /// <summary>Each cell's logit, given the effects.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Logits(double[] effects, double[] logits)
    {
        var (seen, room) = (new double[Width], NewLoadings());
        for (int area = 0, cell = 0; area < Grid.Areas; area++)
        {
            for (int slot = 0, end = area == 0 ? Width : Own; slot < end; slot++)
                seen[slot] = effects[Place(area, slot)];
            for (var part = 0; part < Slots.Length; part++)
            {
                var (slots, loadings) = (Slots[part], Load(area, part, room));
                double sum = 0;
                for (var k = 0; k < slots.Length; k++)
                    sum += loadings[k] * seen[slots[k]];
                logits[cell++] = sum;
            }
        }
    }

    /// <summary>The transpose of <see cref="Logits"/>: adds each cell's value to its effects.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddToEffects(double[] byCell, double[] effects)
    {
        var (seen, room) = (new double[Width], NewLoadings());
        for (int area = 0, cell = 0; area < Grid.Areas; area++)
        {
            for (var part = 0; part < Slots.Length; part++)
            {
                var (slots, loadings) = (Slots[part], Load(area, part, room));
                var value = byCell[cell++];
                for (var k = 0; k < slots.Length; k++)
                    seen[slots[k]] += loadings[k] * value;
            }

            for (int slot = 0, end = area == Grid.Areas - 1 ? Width : Own; slot < end; slot++)
            {
                effects[Place(area, slot)] += seen[slot];
                seen[slot] = 0;
            }
        }
    }

    /// <summary>The pattern of a factor, given pairs of places that are linked.</summary>
    public static FactorPattern PatternOf(int size, IEnumerable<(int Row, int Column)> links)
    {
        (int Row, int Column)[] all = [.. links];
        var (start, index) = (new int[size + 1], new int[all.Length]);
        foreach (var (row, column) in all)
            start[Math.Min(row, column) + 1]++;
        for (var column = 0; column < size; column++)
            start[column + 1] += start[column];
        var next = start[..^1];
        foreach (var (row, column) in all)
            index[next[Math.Min(row, column)]++] = Math.Max(row, column);
        return new FactorPattern(new SparseMatrix(start, index, []));
    }
}
