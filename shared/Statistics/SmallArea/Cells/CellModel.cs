using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.SmallArea.Cells.Draws;
using HivPipeline.Statistics.SmallArea.Cells.Fitting;
using HivPipeline.Statistics.SmallArea.Cells.Priors;
using HivPipeline.Statistics.SmallArea.Linear;

namespace HivPipeline.Statistics.SmallArea.Cells;

/// <summary>A parameter's posterior median, and its interval.</summary>
internal sealed record ParameterEstimate(string Name, double Estimate, double Lower, double Upper);

/// <summary>A fitted cell model.</summary>
/// <param name="Logits">Draws of every cell's logit.</param>
/// <param name="Terms">The standard deviation of each term.</param>
/// <param name="Correlations">ρ of the areas, and φ of each ordered column and of the periods.</param>
/// <param name="Coefficients">Of the covariates. The intercept overlaps the terms, and means nothing alone.</param>
/// <param name="RareGroups">How many groups have a <see cref="Rarity"/>, and so effects of their own.</param>
internal sealed record CellFit(
    ICellDraws Logits, ParameterEstimate[] Terms, ParameterEstimate[] Correlations, Coefficient[] Coefficients, int RareGroups);

/// <summary>
/// Prevalence by area, group and period. A cell's logit is a regression plus a term for each dimension and each pair of them,
/// and each sample is binomial at its effective size. The terms' standard deviations and correlations are integrated out.
/// </summary>
internal static class CellModel
{
    /// <param name="seed">Fits whose draws will be paired need different ones.</param>
    /// <exception cref="EstimationException">
    /// There is no sample, covariates are collinear, the model is too large, or the fit does not converge.
    /// </exception>
    public static CellFit Fit(CellData data, long seed, double confidence, CancellationToken cancellation)
    {
        if (data.Samples.Count == 0)
            throw new EstimationException("No cell has a direct estimate. Check that the areas, groups and periods match.");

        var design = data.Covariates.Count == 0 ? null : DesignOf(data);
        var (map, rarity) = (Neighbours.Checked(data.Neighbours, data.Grid.Areas), Rarity.Of(data));
        var field = new Field(data.Grid, map, design?.Columns[1..] ?? [], rarity);
        var model = new FieldModel(data, field);
        var posterior = ParameterPosterior.Find(model, cancellation);
        var draws = new FieldDraws(model, posterior, seed, cancellation);

        var z = Distributions.NormalCritical(confidence);
        ParameterEstimate Describe(string name, int index)
        {
            var (value, mean, reach) = (model.Prior.Parameters[index].Value, posterior.Mean[index], z * posterior.Sd(index));
            return new ParameterEstimate(name, value(mean), value(mean - reach), value(mean + reach));
        }

        return new CellFit(
            draws,
            [.. model.Prior.Scaled.Select((term, index) => Describe(term.Name, index))],
            [.. model.Prior.Correlated.Select((dimension, index) => Describe(dimension.Name, model.Prior.Scaled.Length + index))],
            design is null ? [] : Coefficients(design, draws),
            rarity.Count(own => own > 0));
    }

    private static Design DesignOf(CellData data)
    {
        var sampled = new bool[data.Grid.Cells];
        foreach (var cell in data.Samples.SelectMany(sample => sample.Cells))
            sampled[cell] = true;
        return new Design([.. data.Covariates.Select(covariate => WithinPeriods(covariate, data.Grid))], sampled, 0);
    }

    /// <summary>
    /// Centres a covariate within each period, or it would impose its own trend: that of prevalence at antenatal clinics, for
    /// one, also reflects who gets pregnant.
    /// </summary>
    private static Covariate WithinPeriods(Covariate covariate, CellGrid grid)
    {
        var means = new double[grid.Periods.Count];
        int PeriodOf(int cell) => cell % grid.Parts / grid.Groups;
        for (var cell = 0; cell < grid.Cells; cell++)
            means[PeriodOf(cell)] += covariate.Values[cell] / (grid.Areas * grid.Groups);
        var centred = Vectors.Of(grid.Cells, cell => covariate.Values[cell] - means[PeriodOf(cell)]);
        return centred.Max(Math.Abs) > 1e-9 * means.Max(Math.Abs)
            ? covariate with { Values = centred }
            : throw new EstimationException(
                $"The covariate '{covariate.Name}' is the same in all the cells of a period, so it cannot tell them apart. "
                + "Leave it out. To set a period's level, use `benchmark`.");
    }

    private static Coefficient[] Coefficients(Design design, FieldDraws draws)
    {
        (double Mean, double Sd)[] moments = [(0, 0), .. draws.Coefficients.Select(each => DrawMath.Moments(each))];
        var variances = new SmallMatrix(moments.Length, (j, k) => j == k ? moments[j].Sd * moments[j].Sd : 0);
        return design.Describe([.. moments.Select(each => each.Mean)], variances)[1..];
    }
}
