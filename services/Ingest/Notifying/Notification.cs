namespace HivPipeline.Ingest.Notifying;

internal enum NightEvent { Failed, Refused, Moved }

/// <summary>What someone is told of a scheduled run. A webhook gets it as JSON, and an email has its subject and text.</summary>
/// <param name="Id">The same each time, should it be sent twice.</param>
/// <param name="Text">All of it in words. Chat services show a field of this name.</param>
internal sealed record Notification(
    string Id, NightEvent Event, string Study, string? Round, string? RunId, DateTimeOffset Tick, string Subject, string Text);
