using System.Text;
using System.Text.Json;
using HivPipeline.Cli.Server;
using RabbitMQ.Client;

namespace HivPipeline.Platform.Tests.Cluster;

/// <param name="Content">The type and the fields, without what differs between two copies.</param>
/// <param name="Whole">The body and the headers.</param>
internal sealed record TappedMessage(string Content, string Whole);

/// <summary>Takes a copy of every message that reaches one of the pipeline's queues.</summary>
internal sealed class Wiretap(IConnection connection, IChannel channel, string queue) : IAsyncDisposable
{
    public static async Task<Wiretap> OnAsync(RabbitMqServer broker)
    {
        var connection = await broker.ConnectAsync();
        var channel = await connection.CreateChannelAsync();
        var queue = (await channel.QueueDeclareAsync()).QueueName;
        foreach (var ours in Roles.AllQueues)
            await channel.QueueBindAsync(queue, exchange: ours.Name, routingKey: "");
        return new Wiretap(connection, channel, queue);
    }

    public async Task<List<TappedMessage>> TakeAsync()
    {
        List<TappedMessage> messages = [];
        while (await channel.BasicGetAsync(queue, autoAck: true) is { } delivery)
        {
            var envelope = JsonElement.Parse(delivery.Body.Span);
            var headers = delivery.BasicProperties.Headers?.Values.OfType<byte[]>().Select(Encoding.UTF8.GetString) ?? [];
            messages.Add(new TappedMessage(
                $"{envelope.GetProperty("messageType")[0]} {envelope.GetProperty("message")}",
                $"{envelope} {string.Join(' ', headers)}"));
        }

        return messages;
    }

    public ValueTask DisposeAsync() => connection.DisposeAsync();
}
