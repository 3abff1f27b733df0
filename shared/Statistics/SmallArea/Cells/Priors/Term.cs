using HivPipeline.Statistics.SmallArea.Binomial;

namespace HivPipeline.Statistics.SmallArea.Cells.Priors;

/// <summary>One way in which cells differ.</summary>
/// <param name="LevelOf">The level of a cell, given its number within its area; null for the areas themselves.</param>
internal sealed record Dimension(string Name, int Levels, Correlation Correlation, Func<int, int>? LevelOf);

/// <summary>
/// An effect on the logit for each combination of two dimensions' levels, N(0, σ²·C₁ ⊗ C₂). Every term is proper, so none
/// needs a constraint. They overlap, and so only their sum means anything.
/// </summary>
/// <param name="First">The areas, in a term that has them.</param>
/// <param name="Second">A single level, in a term of one dimension.</param>
/// <param name="Sd">σ; null where it is <paramref name="FixedSd"/>.</param>
internal sealed record Term(Dimension First, Dimension Second, Parameter? Sd, double FixedSd = 1)
{
    private const double SdOfRarity = 0.4;

    private static readonly Dimension Single = new("", 1, new Independent(1), _ => 0);

    /// <summary>By group: what multiplies a cell's effect. Null for 1.</summary>
    public double[]? Loadings { get; init; }

    public string Name => Second.Levels == 1 ? First.Name : $"{First.Name} × {Second.Name}";

    public bool HasAreas => First.LevelOf is null;

    /// <summary>The effects that one area's cells use.</summary>
    public int Width => HasAreas ? Second.Levels : First.Levels * Second.Levels;

    /// <summary>Which of those a cell uses.</summary>
    public int EffectOf(int part) => (First.LevelOf?.Invoke(part) ?? 0) * Second.Levels + Second.LevelOf!(part);

    /// <summary>Coefficients with a normal prior about 0.</summary>
    public static Term Coefficients(int count, double sd) =>
        new(new Dimension("", count, new Independent(count), _ => 0), Single, null, sd);

    /// <summary>
    /// The model: an intercept, a term for each dimension, and one for each pair. A dimension with one level has none. A rare
    /// group has an effect of its own, and another in each area. Terms of the areas come first, ending with the areas alone.
    /// </summary>
    /// <param name="rarity">Each group's <see cref="Rarity"/>.</param>
    public static Term[] Of(CellGrid grid, Neighbours? map, double[] rarity)
    {
        var rare = RareGroups(rarity);
        var time = new Dimension("period", grid.Periods.Count, new Autoregressive(grid.Periods, 0.9), part => part / grid.Groups);
        Dimension[] columns = [.. grid.Columns.Select((_, column) => Column(grid, column)).Where(each => each.Levels > 1)];
        Dimension[] within = time.Levels > 1 ? [.. columns, time] : columns;

        List<Term> terms = [];
        if (grid.Areas > 1)
        {
            var areas = new Dimension("area", grid.Areas, new Independent(grid.Areas), null);
            terms.AddRange(within.Select(other => new Term(areas, other, Parameter.Sd(0.15, 0.7))));
            if (rare.Levels > 0) terms.Add(new Term(areas, rare, null, SdOfRarity) { Loadings = rarity });
            terms.Add(new Term(
                map is null ? areas : areas with { Correlation = new Spatial(map) },
                Single,
                Parameter.Sd(Numerics.PortableMath.Exp(CountModel.LogSpreadMean), CountModel.LogSpreadSd)));
        }

        terms.Add(Coefficients(1, 2));

        // Two levels of a factor differ with a standard deviation of 2, as those of a covariate do in the binomial model.
        terms.AddRange(columns.Select(column => column.Correlation is Independent
            ? new Term(column, Single, null, Math.Sqrt(2))
            : new Term(column, Single, Parameter.Sd(0.7, 0.7))));
        if (time.Levels > 1) terms.Add(new Term(time, Single, Parameter.Sd(0.3, 0.7)));
        terms.AddRange(within.SelectMany((first, index) => within.Skip(index + 1)
            .Select(second => new Term(first, second, Parameter.Sd(second == time ? 0.15 : 0.3, 0.7)))));
        if (rare.Levels > 0) terms.Add(new Term(rare, Single, null, SdOfRarity) { Loadings = rarity });
        return [.. terms];
    }

    /// <summary>Any other group may take the first one's level, since its loading is 0.</summary>
    private static Dimension RareGroups(double[] rarity)
    {
        int[] rare = [.. Enumerable.Range(0, rarity.Length).Where(group => rarity[group] > 0)];
        return new Dimension(
            "rare", rare.Length, new Independent(rare.Length), part => Math.Max(rare.IndexOf(part % rarity.Length), 0));
    }

    private static Dimension Column(CellGrid grid, int column)
    {
        var (name, levels, isOrdered) = grid.Columns[column];
        Correlation correlation = isOrdered ? new Autoregressive(Vectors.Of(levels, step => step), 0.8) : new Independent(levels);
        return new Dimension(name, levels, correlation, part => grid.LevelOf(part % grid.Groups, column));
    }
}
