using System.Diagnostics;
using System.Threading.Channels;
using HivPipeline.Contracts.Messages;
using HivPipeline.Contracts.Studies;
using HivPipeline.Hosting.Messaging;

namespace HivPipeline.Platform.Tests.Pipeline;

public sealed class InMemoryBusTests
{
    private readonly Channel<Held> held = Channel.CreateUnbounded<Held>();

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_message_reaches_each_queue_that_takes_its_type_and_no_other()
    {
        var bus = Bus(jobs: 1, "first", "second");

        await bus.DeliverAsync(new RrDataIngested("run", "unwanted"));
        await bus.PublishAsync(Shard(0), Token);

        Assert.Equal(["first", "second"], new[] { (await NextAsync()).Queue, (await NextAsync()).Queue }.Order());
        Assert.Equal(0, held.Reader.Count);
    }

    [Fact]
    public async Task A_queue_runs_as_many_as_it_may_at_once_and_the_rest_in_order_even_after_a_fault()
    {
        var bus = Bus(jobs: 2, "shards");
        for (var shard = 0; shard < 5; shard++)
            await bus.PublishAsync(Shard(shard), Token);

        var (first, second) = (await NextAsync(), await NextAsync());
        Assert.Equal((0, 1, 0), (first.Shard, second.Shard, held.Reader.Count));
        second.Done.SetException(new InvalidOperationException());
        for (var shard = 2; shard < 5; shard++)
        {
            var next = await NextAsync();
            Assert.Equal((shard, 0), (next.Shard, held.Reader.Count));
            next.Done.SetResult();
        }
    }

    [Fact]
    public async Task Stopping_waits_for_the_message_in_hand_and_drops_those_behind_it()
    {
        var bus = Bus(jobs: 1, "shards");
        await bus.PublishAsync(Shard(0), Token);
        var behind = bus.DeliverAsync(Shard(1));

        var stopping = bus.StopAsync(Token);
        Assert.False(stopping.IsCompleted);
        (await NextAsync()).Done.SetResult();
        await Task.WhenAll(stopping, behind, bus.DeliverAsync(Shard(2))).WaitAsync(Eventually.Limit, Token);

        Assert.Equal(0, held.Reader.Count);
    }

    [Fact]
    public async Task A_message_that_had_to_wait_is_consumed_in_the_trace_that_published_it()
    {
        var bus = Bus(jobs: 1, "shards");
        List<string> spans = [];
        for (var shard = 0; shard < 2; shard++)
        {
            using var span = new Activity("outbox").Start();
            spans.Add(span.Id);
            await bus.PublishAsync(Shard(shard), Token);
        }

        foreach (var span in spans)
        {
            var next = await NextAsync();
            Assert.Equal(span, next.Span);
            next.Done.SetResult();
        }
    }

    private static SweepShardRequested Shard(int shard) => new("run", "sweep", shard);

    private InMemoryBus Bus(int jobs, params string[] queues) =>
        new([.. queues.Select(name => new JobQueue(name, AnalysisKind.Sweep, _ => new Holder(held.Writer)))], null, jobs);

    private Task<Held> NextAsync() => held.Reader.ReadAsync(Token).AsTask().WaitAsync(Eventually.Limit, Token);

    private sealed record Held(string Queue, int Shard, string Span, TaskCompletionSource Done);

    private sealed class Holder(ChannelWriter<Held> held) : IConsumerOf<SweepShardRequested>
    {
        public Task Consume(SweepShardRequested message, Delivery delivery)
        {
            var done = new TaskCompletionSource();
            held.TryWrite(new Held(delivery.Queue, message.Shard, Activity.Current?.Id, done));
            return done.Task;
        }
    }
}
