using HivPipeline.Contracts.Studies;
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

    [LoggerMessage(LogLevel.Error, "A job's outcome cannot be stored, so it will be tried again: {Reason}")]
    public static partial void JobHeldUp(this ILogger logger, string reason);

    [LoggerMessage(LogLevel.Warning, "A job of {AnalysisId} of run {RunId} is queued again, as its worker has gone silent")]
    public static partial void LeaseExpired(this ILogger logger, string runId, string analysisId);

    [LoggerMessage(LogLevel.Warning, "Run {RunId} is taken over from a `hivpipe run` that was killed")]
    public static partial void RunAdopted(this ILogger logger, string runId);

    [LoggerMessage(LogLevel.Warning, "Announced {Jobs} {Kind} jobs again, as no queue holds their messages")]
    public static partial void AnnouncedAgain(this ILogger logger, int jobs, AnalysisKind kind);

    [LoggerMessage(LogLevel.Warning, "The consumers start afresh, as they have not returned to the broker")]
    public static partial void ReplacingConsumers(this ILogger logger);

    [LoggerMessage(LogLevel.Warning, "{Task} is held up: {Reason}")]
    public static partial void HeldUp(this ILogger logger, string task, string reason);

    [LoggerMessage(LogLevel.Warning, "Waiting for the database: {Reason}")]
    public static partial void WaitingForDatabase(this ILogger logger, string reason);

    [LoggerMessage(LogLevel.Warning, "Waiting for the broker: {Reason}")]
    public static partial void WaitingForBroker(this ILogger logger, string reason);

    [LoggerMessage(LogLevel.Warning, "Messages stay in the outbox for now: {Reason}")]
    public static partial void RelayHeldUp(this ILogger logger, string reason);

    [LoggerMessage(LogLevel.Information, "Ready, with {Database} and {Bus}. The key for rows is {Key}")]
    public static partial void Ready(this ILogger logger, string database, string bus, string key);

    [LoggerMessage(LogLevel.Information, "Stopping, once the jobs in hand are done")]
    public static partial void Stopping(this ILogger logger);

    [LoggerMessage(LogLevel.Information, "Listening on {Url}")]
    public static partial void Listening(this ILogger logger, string url);
}
