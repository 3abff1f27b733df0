namespace HivPipeline.Statistics;

/// <summary>
/// The data cannot give the estimate asked for. The message names the cause and a remedy, and is fit to show a user.
/// </summary>
/// <param name="message">The cause and the remedy.</param>
public sealed class EstimationException(string message) : Exception(message);
