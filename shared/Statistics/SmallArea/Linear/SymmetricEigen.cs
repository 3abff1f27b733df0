namespace HivPipeline.Statistics.SmallArea.Linear;

/// <summary>The eigenvalues and unit eigenvectors of a small symmetric matrix, by Jacobi's rotations.</summary>
internal static class SymmetricEigen
{
    // Convergence is quadratic: 20 rows take about 8.
    private const int Sweeps = 16;

    public static (double Value, double[] Vector)[] Of(SmallMatrix matrix)
    {
        var indices = Enumerable.Range(0, matrix.Size);
        double[][] rows = [.. indices.Select(j => Vectors.Of(matrix.Size, k => matrix[j, k]))];
        double[][] vectors = [.. indices.Select(j => Vectors.Of(matrix.Size, k => j == k ? 1 : 0))];
        for (var sweep = 0; sweep < Sweeps; sweep++)
        {
            for (var j = 0; j < rows.Length; j++)
            {
                for (var k = 0; k < j; k++)
                    Annul(rows, vectors, j, k);
            }
        }

        return [.. indices.Select(j => (rows[j][j], vectors[j]))];
    }

    private static void Annul(double[][] rows, double[][] vectors, int j, int k)
    {
        if (Math.Abs(rows[j][k]) <= 1e-16 * (Math.Abs(rows[j][j]) + Math.Abs(rows[k][k]))) return;
        var cotangent = (rows[k][k] - rows[j][j]) / (2 * rows[j][k]);
        var tangent = Math.CopySign(1, cotangent) / (Math.Abs(cotangent) + Math.Sqrt(cotangent * cotangent + 1));
        double cos = 1 / Math.Sqrt(tangent * tangent + 1), sin = tangent * cos;
        void Rotate(ref double x, ref double y) => (x, y) = (cos * x - sin * y, sin * x + cos * y);

        for (var i = 0; i < rows.Length; i++)
        {
            Rotate(ref rows[j][i], ref rows[k][i]);
            Rotate(ref vectors[j][i], ref vectors[k][i]);
        }

        foreach (var row in rows)
            Rotate(ref row[j], ref row[k]);
    }
}
