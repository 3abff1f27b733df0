using HivPipeline.Contracts.Studies;
using HivPipeline.Hosting.Jobs;
using MassTransit;

namespace HivPipeline.Hosting.Messaging;

/// <summary>A queue, the kind of analysis that it serves, and its consumer. A service is a list of these.</summary>
internal sealed record JobQueue(string Name, AnalysisKind Kind, Action<IReceiveEndpointConfigurator, JobRunner> Attach)
{
    public static JobQueue Of<TConsumer>(string name, AnalysisKind kind, Func<JobRunner, TConsumer> create)
        where TConsumer : class, IConsumer =>
        new(name, kind, (endpoint, runner) => endpoint.Instance(create(runner)));
}
