using HivPipeline.Statistics.Numerics;

namespace HivPipeline.Statistics.SmallArea.Linear;

/// <summary>
/// A square matrix with a row for each coefficient. Math.NET's would do, but for a process-wide switch that may hand it
/// to a native library, whose digits depend on the CPU.
/// </summary>
internal sealed class SmallMatrix
{
    private readonly double[] _values;

    public SmallMatrix(int size, Func<int, int, double> element) =>
        (Size, _values) = (size, Vectors.Of(size * size, at => element(at / size, at % size)));

    public int Size { get; }

    public double this[int row, int column]
    {
        get => _values[row * Size + column];
        private set => _values[row * Size + column] = value;
    }

    public static SmallMatrix operator *(SmallMatrix x, SmallMatrix y) => new(x.Size, (row, column) =>
    {
        double sum = 0;
        for (var k = 0; k < x.Size; k++)
            sum += x[row, k] * y[k, column];
        return sum;
    });

    public double Trace()
    {
        double sum = 0;
        for (var k = 0; k < Size; k++)
            sum += this[k, k];
        return sum;
    }

    public double[] Multiply(double[] x)
    {
        var result = new double[Size];
        for (var row = 0; row < Size; row++)
        {
            for (var column = 0; column < Size; column++)
                result[row] += this[row, column] * x[column];
        }

        return result;
    }

    /// <summary>xᵀMx.</summary>
    public double QuadraticForm(double[] x) => Vectors.Dot(x, Multiply(x));

    /// <summary>The diagonal of ZMZᵀ, given the columns of Z.</summary>
    public double[] QuadraticForms(double[][] columns)
    {
        var result = new double[columns[0].Length];
        for (var row = 0; row < Size; row++)
        {
            for (var column = 0; column < Size; column++)
            {
                var (left, middle, right) = (columns[row], this[row, column], columns[column]);
                for (var i = 0; i < result.Length; i++)
                    result[i] += left[i] * middle * right[i];
            }
        }

        return result;
    }

    /// <summary>Inverts a positive definite matrix by Gauss-Jordan elimination. The logarithm is NaN for any other.</summary>
    public (SmallMatrix Inverse, double LogDeterminant) Invert()
    {
        var (inverse, logDeterminant) = (new SmallMatrix(Size, (row, column) => this[row, column]), 0.0);
        for (var k = 0; k < Size; k++)
        {
            var pivot = inverse[k, k];
            logDeterminant += pivot > 0 ? PortableMath.Log(pivot) : double.NaN;
            inverse[k, k] = 1;
            for (var column = 0; column < Size; column++)
                inverse[k, column] /= pivot;
            for (var row = 0; row < Size; row++)
            {
                if (row == k) continue;
                var factor = inverse[row, k];
                inverse[row, k] = 0;
                for (var column = 0; column < Size; column++)
                    inverse[row, column] -= factor * inverse[k, column];
            }
        }

        return (inverse, logDeterminant);
    }
}
