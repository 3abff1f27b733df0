using HivPipeline.Statistics.SmallArea;
using MathNet.Numerics.LinearAlgebra;
using Dense = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace HivPipeline.Statistics.Tests.SmallArea;

/// <summary>The Fay-Herriot model as its papers write it, in dense matrices, sharing no code with the sparse one.</summary>
internal sealed class DenseModel
{
    private readonly Dense _x, _u, _q, _r, _g;
    private readonly Dense[] _slopes;
    private readonly Dense[,] _curvatures;
    private readonly int _sampled;

    public DenseModel(Areas areas, double variance, double? rho)
    {
        var n = areas.Direct.Length;
        var (identity, w) = (Dense.Build.DenseIdentity(n), areas.Weights());
        var c = (identity - (rho ?? 0) * w).TransposeThisAndMultiply(identity - (rho ?? 0) * w).Inverse();
        var pick = Dense.Build.DenseOfRowVectors(identity.EnumerateRows().Where((_, area) => areas.Direct[area] is not null));
        var d = Dense.Build.DenseOfDiagonalArray([.. areas.Direct.OfType<DirectEstimate>().Select(each => each.Variance)]);
        var y = Vector<double>.Build.Dense(n, area => areas.Direct[area]?.Value ?? 0);

        (_sampled, _g) = (pick.RowCount, variance * c);
        var v = pick * _g * pick.Transpose() + d;
        _x = Dense.Build.Dense(n, 2, (area, term) => term == 0 ? 1 : areas.X[area]);
        _u = pick.Transpose() * v.Inverse() * pick;
        _q = (_x.Transpose() * _u * _x).Inverse();
        _r = identity - _g * _u;
        Beta = _q * _x.Transpose() * _u * y;
        var residuals = y - _x * Beta;
        Eblup = _x * Beta + _g * _u * residuals;
        WeightedSquares = residuals * (_u * residuals);
        LogLikelihood = -(_sampled * Math.Log(2 * Math.PI) + Math.Log(v.Determinant()) + WeightedSquares) / 2;
        Residuals = (pick * residuals).PointwiseDivide((v - pick * _x * _q * (pick * _x).Transpose()).Diagonal().PointwiseSqrt());

        var slopeOfK = 2 * (rho ?? 0) * w.Transpose() * w - w - w.Transpose();
        var slopeOfC = -c * slopeOfK * c;
        _slopes = rho is null ? [c] : [c, variance * slopeOfC];
        var curvatureOfC = -2 * slopeOfC * slopeOfK * c - 2 * c * w.Transpose() * w * c;
        _curvatures = new[,] { { 0 * c, slopeOfC }, { slopeOfC, variance * curvatureOfC } };
    }

    public Vector<double> Beta { get; }

    public Vector<double> Eblup { get; }

    /// <summary>Standardised, for the sampled areas.</summary>
    public Vector<double> Residuals { get; }

    public double WeightedSquares { get; }

    public double LogLikelihood { get; }

    public Vector<double> BetaSe => _q.Diagonal().PointwiseSqrt();

    /// <summary>The prediction errors' covariance at known parameters; its diagonal is g1 + g2.</summary>
    public Dense Covariance => _r * _g + _r * _x * _q * (_r * _x).Transpose();

    public double Objective(VarianceMethod method) =>
        LogLikelihood + (method == VarianceMethod.Reml ? Math.Log(_q.Determinant()) / 2 : 0);

    public Vector<double> Mse(VarianceMethod method)
    {
        Vector<double> S(Dense m) => (_r * m * _r.Transpose()).Diagonal();

        var (size, trace, traceOfSquare) = (_slopes.Length, _u.Trace(), (_u * _u).Trace());
        var p = size == 1 ? _u : _u - _u * _x * _q * _x.Transpose() * _u;
        var j = method == VarianceMethod.Moments
            ? Dense.Build.Dense(1, 1, 2 * _sampled / (trace * trace))
            : Dense.Build.Dense(size, size, (a, b) => (p * _slopes[a] * p * _slopes[b]).Trace() / 2).Inverse();
        var h = Vector<double>.Build.Dense(size, a => (_q * _x.Transpose() * _u * _slopes[a] * _u * _x).Trace());
        var bias = method switch
        {
            VarianceMethod.Ml => -j * h / 2,
            VarianceMethod.Moments =>
                Vector<double>.Build.Dense(1, 2 * (_sampled * traceOfSquare - trace * trace) / Math.Pow(trace, 3)),
            _ => 0 * h,
        };

        var mse = Covariance.Diagonal();
        for (var a = 0; a < size; a++)
        {
            mse -= bias[a] * S(_slopes[a]);
            for (var b = 0; b < size; b++)
                mse += j[a, b] * (2 * S(_slopes[a] * _u * _slopes[b]) - S(_curvatures[a, b]) / 2);
        }

        return mse;
    }
}
