namespace HivPipeline.Statistics.SmallArea.Linear;

/// <summary>The parameters θ of the area effects' covariance, G = A·C(ρ).</summary>
internal readonly record struct Effects(double Variance, double Rho);

/// <summary>
/// The matrix M = K + AΔ, where K = C⁻¹ and Δ holds each area's sampling precision 1/D, or 0 if it is unsampled.
/// Every dense matrix of the model follows from solving with it, even at A = 0: with N = M⁻¹,
/// R = I − GU = NK, U = ΔR and RG = AN. An instance is one thread's workspace.
/// </summary>
internal abstract class AreaSystem
{
    public Effects Effects { get; private set; }

    /// <summary>The diagonal of Δ.</summary>
    public double[] Precision { get; private set; } = [];

    /// <summary>ln|I + GΔ|, which is ln|V| less Σ ln D.</summary>
    public double LogDeterminant { get; private set; }

    public static AreaSystem For(Neighbours? neighbours) =>
        neighbours is null ? new IndependentSystem() : new SarSystem(neighbours.Sar);

    public AreaSystem Set(Effects effects, double[] precision)
    {
        (Effects, Precision) = (effects, precision);
        LogDeterminant = Factor();
        return this;
    }

    /// <summary>R times each column: the part of it that the area effects do not absorb.</summary>
    public abstract double[][] Shrink(double[][] columns);

    /// <summary>The diagonal of N.</summary>
    public abstract double[] InverseDiagonal();

    /// <summary>The diagonal of C: each area's effect's variance, per unit of A.</summary>
    public abstract double[] RelativeVariances();

    /// <summary>For each group, Σ wᵢwⱼNᵢⱼ over its pairs of different areas, in both orders.</summary>
    public abstract double[] SumsBetweenAreas(AreaGroups groups, double[] weights);

    /// <summary>Turns independent standard normal draws into a draw of the area effects.</summary>
    public abstract double[] Correlate(double[] normals);

    /// <returns><see cref="LogDeterminant"/>.</returns>
    protected abstract double Factor();
}
