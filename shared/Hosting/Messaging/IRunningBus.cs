namespace HivPipeline.Hosting.Messaging;

/// <summary>A bus that has started: it publishes, and feeds the consumers that it was given.</summary>
internal interface IRunningBus
{
    bool IsHealthy { get; }

    /// <summary>Returns once a queue holds the message.</summary>
    Task PublishAsync(object message, CancellationToken cancellation);

    /// <summary>Takes no more messages, and waits for the consumers that have one.</summary>
    Task StopAsync(CancellationToken impatience);

    /// <summary>Gives up a bus that may be stuck, without waiting for its consumers, whose jobs go on. It never throws.</summary>
    Task DiscardAsync();
}
