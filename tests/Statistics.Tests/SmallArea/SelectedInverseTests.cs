using HivPipeline.Statistics.SmallArea.Linear;
using HivPipeline.Statistics.SmallArea.Sparse;
using MathNet.Numerics.LinearAlgebra;

namespace HivPipeline.Statistics.Tests.SmallArea;

public class SelectedInverseTests
{
    [Theory]
    [InlineData(3)]
    [InlineData(40)]
    [InlineData(150)]
    public void Every_entry_of_the_pattern_is_the_dense_inverses(int areas)
    {
        var structure = Areas.Draw(seed: areas, areas).Neighbours.Sar;
        var (matrix, pattern) = (structure.Precision(0.8), structure.Pattern);
        var dense = Matrix<double>.Build.Dense(areas, areas);
        for (var row = 0; row < areas; row++)
        {
            for (var entry = matrix.Start[row]; entry < matrix.Start[row + 1]; entry++)
                dense[row, matrix.Index[entry]] = matrix.Values[entry];
        }

        var (factor, inverse, expected) = (new SparseFactor(pattern), new PatternMatrix(pattern), dense.Inverse());
        factor.Factor(matrix, []);
        new SelectedInverse(factor).Compute(inverse);

        for (var column = 0; column < areas; column++)
        {
            foreach (var row in pattern.Rows[pattern.Start[column]..pattern.Start[column + 1]].Append(column))
                Assert.Equal(expected[row, column], inverse[row, column], 1e-10);
        }
    }

    [Fact]
    public void Eigenvectors_rebuild_their_matrix()
    {
        var hilbert = new SmallMatrix(9, (j, k) => 1.0 / (j + k + 1) - (j == k ? 0.1 : 0));
        var pairs = SymmetricEigen.Of(hilbert);
        for (var at = 0; at < 81; at++)
            Assert.Equal(
                hilbert[at / 9, at % 9], pairs.Sum(pair => pair.Value * pair.Vector[at / 9] * pair.Vector[at % 9]), 1e-13);
    }
}
