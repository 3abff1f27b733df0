namespace HivPipeline.Hosting.Messaging;

/// <summary>Takes a type of message from a queue, whichever bus brings it.</summary>
internal interface IConsumerOf<in TMessage> where TMessage : class
{
    Task Consume(TMessage message, Delivery delivery);
}

/// <param name="IsRepeat">Whether a worker had the message before, and did not finish with it.</param>
/// <param name="Withdrawn">Cancelled when the bus takes the message back.</param>
internal sealed record Delivery(string Queue, bool IsRepeat, CancellationToken Withdrawn);
