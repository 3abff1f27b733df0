namespace HivPipeline.Statistics;

/// <summary>Something that weakens an estimate without preventing it. Both parts are sentences fit to show a user.</summary>
/// <param name="Message">What was found.</param>
/// <param name="Remedy">What to do about it.</param>
public sealed record EstimationWarning(string Message, string Remedy);
