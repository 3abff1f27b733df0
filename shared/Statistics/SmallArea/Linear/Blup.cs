namespace HivPipeline.Statistics.SmallArea.Linear;

/// <summary>Generalised least squares and the best linear unbiased predictor, for known effects' parameters.</summary>
internal sealed class Blup
{
    /// <param name="system">Set to the parameters and the sampling precisions.</param>
    /// <param name="design">X.</param>
    /// <param name="y">By area; any finite number where the precision is 0.</param>
    /// <param name="ridge">Each coefficient's prior precision about 0; null for none.</param>
    public Blup(AreaSystem system, Design design, double[] y, double[]? ridge = null)
    {
        var (x, precision) = (design.Columns, system.Precision);
        var shrunk = system.Shrink([.. x, y]);
        ShrunkX = shrunk[..^1];
        (Q, LogDeterminantOfInformation) = new SmallMatrix(
            x.Length, (j, k) => Vectors.Dot(x[j], precision, shrunk[k]) + (j == k ? ridge?[j] ?? 0 : 0)).Invert();
        Beta = Q.Multiply(Vectors.Of(x.Length, j => Vectors.Dot(x[j], precision, shrunk[^1])));

        var shrunkResiduals = Vectors.Subtract(shrunk[^1], ShrunkX, Beta);
        Residuals = Vectors.Subtract(y, x, Beta);
        WeightedSquares = Vectors.Dot(Residuals, precision, shrunkResiduals);
        Predictions = Vectors.Add(y, -1, shrunkResiduals);
    }

    public double[] Beta { get; }

    /// <summary>The covariance of β, (XᵀUX)⁻¹.</summary>
    public SmallMatrix Q { get; }

    /// <summary>−ln|Q|.</summary>
    public double LogDeterminantOfInformation { get; }

    /// <summary>The columns of RX.</summary>
    public double[][] ShrunkX { get; }

    /// <summary>r = y − Xβ.</summary>
    public double[] Residuals { get; }

    /// <summary>rᵀUr.</summary>
    public double WeightedSquares { get; }

    /// <summary>Xβ + GUr.</summary>
    public double[] Predictions { get; }

    /// <summary>g1 + g2: each prediction's MSE, were the effects' parameters known.</summary>
    public double[] KnownEffectsMse(AreaSystem system) =>
        Vectors.Add(Q.QuadraticForms(ShrunkX), system.Effects.Variance, system.InverseDiagonal());

    /// <summary>
    /// What the covariances between prediction errors, RG + RXQXᵀRᵀ off its diagonal, add to the MSE of each group's weighted
    /// sum.
    /// </summary>
    public double[] CovarianceOfSums(AreaSystem system, AreaGroups groups, double[] weights)
    {
        var (ofEffects, g2) = (system.SumsBetweenAreas(groups, weights), Q.QuadraticForms(ShrunkX));
        double[][] summedX = [.. ShrunkX.Select(column => groups.Sum(area => weights[area] * column[area]))];
        var ofBeta = Vectors.Add(Q.QuadraticForms(summedX), -1, groups.Sum(area => weights[area] * weights[area] * g2[area]));
        return Vectors.Add(ofBeta, system.Effects.Variance, ofEffects);
    }
}
