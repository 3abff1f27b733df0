using Microsoft.Extensions.Logging;

namespace HivPipeline.Hosting.Observability;

internal static partial class Log
{
    [LoggerMessage(LogLevel.Information, "Finished {AnalysisId} of run {RunId} in {Seconds:0.00} s")]
    public static partial void AnalysisSucceeded(this ILogger logger, string runId, string analysisId, double seconds);

    [LoggerMessage(LogLevel.Debug, "Finished shard {Shard} of {AnalysisId} of run {RunId} in {Seconds:0.00} s")]
    public static partial void ShardSucceeded(this ILogger logger, string runId, string analysisId, int shard, double seconds);

    [LoggerMessage(LogLevel.Warning, "{AnalysisId} of run {RunId} failed: {Error}")]
    public static partial void AnalysisFailed(
        this ILogger logger, string runId, string analysisId, string error, Exception? fault);

    [LoggerMessage(LogLevel.Warning, "A job of {AnalysisId} of run {RunId} runs alone, as it was cut short {Times} times")]
    public static partial void JobRunsAlone(this ILogger logger, string runId, string analysisId, int times);

    [LoggerMessage(LogLevel.Warning, "Waiting for the database: {Reason}")]
    public static partial void WaitingForDatabase(this ILogger logger, string reason);

    [LoggerMessage(LogLevel.Warning, "Waiting for the broker: {Reason}")]
    public static partial void WaitingForBroker(this ILogger logger, string reason);

    [LoggerMessage(LogLevel.Warning, "Messages stay in the outbox for now: {Reason}")]
    public static partial void RelayHeldUp(this ILogger logger, string reason);

    [LoggerMessage(LogLevel.Information, "Ready, with {Database} and {Bus}")]
    public static partial void Ready(this ILogger logger, string database, string bus);

    [LoggerMessage(LogLevel.Information, "Listening on {Url}")]
    public static partial void Listening(this ILogger logger, string url);
}
