using RabbitMQ.Client;
using RabbitMQ.Client.Exceptions;

namespace HivPipeline.Hosting.Messaging;

internal sealed record QueueState(long Messages, long Consumers);

/// <summary>Asks RabbitMQ what MassTransit does not tell: whether it takes messages, and what it holds.</summary>
internal sealed class BrokerProbe(ConnectionFactory factory, TimeSpan patience) : IDisposable
{
    // No queue is bound to it, so the broker confirms a message and drops it.
    private const string Exchange = "hivpipe-probe";

    private readonly SemaphoreSlim turn = new(1);
    private IConnection? connection;
    private IChannel? channel;
    private volatile string? alarm;

    public Task PublishAsync(CancellationToken cancellation) => AskAsync(
        async (open, token) =>
        {
            await open.BasicPublishAsync(Exchange, "", ReadOnlyMemory<byte>.Empty, token);
            return true;
        },
        cancellation);

    /// <summary>A queue that is missing holds nothing.</summary>
    public Task<QueueState> InspectAsync(string queue, CancellationToken cancellation) => AskAsync(
        async (open, token) =>
        {
            try
            {
                var state = await open.QueueDeclarePassiveAsync(queue, token);
                return new QueueState(state.MessageCount, state.ConsumerCount);
            }
            catch (OperationInterruptedException fault) when (fault.ShutdownReason?.ReplyCode == Constants.NotFound)
            {
                return new QueueState(0, 0);
            }
        },
        cancellation);

    public void Dispose() => Drop();

    private async Task<T> AskAsync<T>(Func<IChannel, CancellationToken, Task<T>> ask, CancellationToken cancellation)
    {
        await turn.WaitAsync(cancellation);
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(patience);
        try
        {
            if (connection is not { IsOpen: true })
                await ConnectAsync(deadline.Token);
            if (alarm is null)
            {
                if (channel is not { IsOpen: true })
                    await OpenChannelAsync(deadline.Token).WaitAsync(deadline.Token);
                return await ask(channel!, deadline.Token).WaitAsync(deadline.Token);
            }
        }
        catch (Exception) when (alarm is not null)
        {
            // The connection stays: the broker would not hear it close, and says on it when the alarm is over.
        }
        catch (Exception fault)
        {
            Drop();
            cancellation.ThrowIfCancellationRequested();
            var reason = fault is OperationCanceledException ? "it is silent" : fault.GetBaseException().Message;
            throw new IOException($"The broker does not answer: {reason}", fault);
        }
        finally
        {
            turn.Release();
        }

        throw new IOException($"The broker takes no messages, as it is {alarm}.");
    }

    private async Task ConnectAsync(CancellationToken cancellation)
    {
        Drop();
        connection = await factory.CreateConnectionAsync(cancellation);
        connection.ConnectionBlockedAsync += (sender, blocked) => Note(sender, blocked.Reason);
        connection.ConnectionUnblockedAsync += (sender, _) => Note(sender, null);
    }

    private async Task OpenChannelAsync(CancellationToken cancellation)
    {
        channel?.Dispose();
        var confirmed = new CreateChannelOptions(publisherConfirmationsEnabled: true, publisherConfirmationTrackingEnabled: true);
        channel = await connection!.CreateChannelAsync(confirmed, cancellation);
        await channel.ExchangeDeclareAsync(Exchange, ExchangeType.Fanout, durable: true, cancellationToken: cancellation);
    }

    private Task Note(object sender, string? reason)
    {
        if (sender == connection)
            alarm = reason;
        return Task.CompletedTask;
    }

    private void Drop()
    {
        var old = connection;
        (connection, channel, alarm) = (null, null, null);
        // Closing waits for an answer that may never come.
        if (old is not null)
            _ = Task.Run(() => old.DisposeAsync().AsTask());
    }
}
