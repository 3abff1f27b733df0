using HivPipeline.Statistics.Numerics;

namespace HivPipeline.Statistics.Tests.Numerics;

public class OrderedParallelTests
{
    [Fact]
    public void Results_come_back_by_index() => Assert.Equal(
        Enumerable.Range(0, 10_000).Select(i => i * i),
        OrderedParallel.Map(10_000, i => i * i, TestContext.Current.CancellationToken));

    [Fact]
    public void The_first_failure_is_the_one_thrown()
    {
        static int Body(int i) => i < 500 ? i : throw new EstimationException($"item {i}");

        var failure = Assert.Throws<EstimationException>(
            () => OrderedParallel.Map(1000, Body, TestContext.Current.CancellationToken));
        Assert.Equal("item 500", failure.Message);
    }

    [Fact]
    public void Cancellation_is_not_wrapped() =>
        Assert.Throws<OperationCanceledException>(() => OrderedParallel.Map(10, i => i, new CancellationToken(canceled: true)));
}
