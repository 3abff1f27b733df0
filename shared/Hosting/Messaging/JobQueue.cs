using HivPipeline.Contracts.Studies;
using HivPipeline.Hosting.Jobs;

namespace HivPipeline.Hosting.Messaging;

/// <summary>A queue, the kind of analysis that it serves, and its consumer. A service is a list of these.</summary>
/// <param name="Create">Makes the consumer, an <see cref="IConsumerOf{TMessage}"/> of each type that the queue takes.</param>
internal sealed record JobQueue(string Name, AnalysisKind Kind, Func<JobRunner, object> Create)
{
    public IEnumerable<Subscription> Subscribe(JobRunner runner)
    {
        var consumer = Create(runner);
        return consumer.GetType().GetInterfaces()
            .Where(face => face.IsGenericType && face.GetGenericTypeDefinition() == typeof(IConsumerOf<>))
            .Select(face => face.GenericTypeArguments)
            .Select(message => (Subscription)Activator.CreateInstance(typeof(To<>).MakeGenericType(message), consumer)!);
    }

    private sealed class To<TMessage>(IConsumerOf<TMessage> consumer) : Subscription where TMessage : class
    {
        public override Type MessageType => typeof(TMessage);

        public override Task Consume(object message, Delivery delivery) => consumer.Consume((TMessage)message, delivery);
    }
}

/// <summary>A consumer's way of taking one type of message.</summary>
internal abstract class Subscription
{
    public abstract Type MessageType { get; }

    public abstract Task Consume(object message, Delivery delivery);
}
