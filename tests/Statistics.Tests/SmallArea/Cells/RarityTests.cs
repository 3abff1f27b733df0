using HivPipeline.Statistics.SmallArea;
using HivPipeline.Statistics.SmallArea.Cells;
using HivPipeline.Statistics.SmallArea.Cells.Priors;

namespace HivPipeline.Statistics.Tests.SmallArea.Cells;

public class RarityTests
{
    private static double[] Of(params CellSample[] samples) =>
        Rarity.Of(new CellData(new CellGrid(1, [new("age", 4, true)], [0]), samples, [1, 1, 1, 1]));

    [Theory]
    [InlineData(0.002, 0.1, 0.198)]
    [InlineData(0.998, 0.9, 0.802)]
    public void Only_a_group_whose_variance_is_under_half_of_everyones_is_rare(double first, double second, double third)
    {
        var rarity = Of(new([0], new(0, first, 1e9)), new([1], new(0, second, 1e9)), new([2], new(0, third, 1e9)));

        Assert.Equal(Math.Log(0.1 * 0.9 / 2 / (0.002 * 0.998)), rarity[0], 1e-5);
        Assert.Equal([0, 0, 0], rarity[1..]);
    }

    [Fact]
    public void No_positives_make_a_group_rare_only_as_far_as_its_sample_can_show()
    {
        var others = new CellSample([1], new(0, 0.1, 1e9));
        var masked = new AreaSample(0, 0, 995) { NoiseIfNegative = 0.1, NoiseIfPositive = 0.1 };

        // With half a case in 5 more people, the group's prevalence is 0.5/1,000.
        Assert.Equal(Math.Log(0.045 / (0.0005 * 0.9995)), Of(new([0], new(0, 0, 995)), others)[0], 1e-5);
        Assert.Equal(0, Of(new([0], new(0, 0, 4)), others)[0]);
        Assert.Equal(0, Of(new([0], masked), others)[0]);
    }
}
