namespace HivPipeline.Storage;

internal enum Refusal { NotFound, Conflict, Malformed }

/// <summary>What was asked for does not exist, or cannot be done in its present state. Users see the message.</summary>
internal sealed class RefusalException(Refusal reason, string message) : Exception(message)
{
    public Refusal Reason { get; } = reason;

    public static RefusalException NoRun(string runId) =>
        new(Refusal.NotFound, $"There is no run '{runId}'. `hivpipe runs` lists them.");

    public static RefusalException NoRound(string study, string round) =>
        new(Refusal.NotFound, $"Study '{study}' has no round '{round}'. `hivpipe runs` lists them.");
}
