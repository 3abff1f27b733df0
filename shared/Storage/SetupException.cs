namespace HivPipeline.Storage;

/// <summary>A setting, or the database that it names, cannot be used. The message gives the remedy and holds no secret.</summary>
internal class SetupException(string message, Exception? cause = null) : Exception(message, cause);
