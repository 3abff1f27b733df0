namespace HivPipeline.Contracts;

internal static class Words
{
    /// <summary>A kind or a state as study.yaml and the API spell it.</summary>
    public static string Word(this Enum value) => value.ToString().ToLowerInvariant();
}
