using HivPipeline.Statistics.SmallArea.Cells;

namespace HivPipeline.Statistics.Tests.SmallArea.Cells;

public class SharedCellsTests
{
    [Fact]
    public void Finer_samples_are_weighted_by_their_people_and_partial_overlaps_are_not_compared()
    {
        CellSample[] one =
            [new([0], new(0, 0.1, 50)), new([1], new(0, 0.3, 100)), new([2], new(0, 0.5, 7)), new([3, 4], new(0, 1, 9))];
        CellSample[] other = [new([0, 1], new(0, 0.2, 80)), new([2], new(0, 0.6, 8)), new([4, 5], new(0, 0, 9))];

        var shared = SharedCells.Of(one, other, [300, 100, 1, 1, 1, 1]);

        Assert.Equal(2, shared.Count);
        Assert.Equal((one[2].Sample, other[1].Sample), shared[0]);
        Assert.Equal(other[0].Sample, shared[1].Other);
        Assert.Equal(0.15, shared[1].One.Estimate, 1e-12);
        Assert.Equal(1 / (0.5625 / 50 + 0.0625 / 100), shared[1].One.EffectiveSize, 1e-9);
    }
}
