using HivPipeline.Cli.Server.Clients;
using HivPipeline.Contracts.Runs;

namespace HivPipeline.Platform.Tests.Support;

internal static class ApiClientExtensions
{
    /// <returns>The run's id.</returns>
    public static string Start(this ApiClient client, string folder, bool reuse = false)
    {
        var (run, problems) = client.Submit(Round.FilesIn(folder), "study.yaml", reuse);
        Assert.Empty(problems);
        return run.RunId;
    }

    public static async Task<RunProgress> EndAsync(this ApiClient client, string runId)
    {
        await Eventually.Holds($"run {runId} ended", () => client.TryProgress(runId) is { State: not RunState.Running });
        return client.Progress(runId);
    }

    /// <summary>Null while the server or its database is away.</summary>
    public static RunProgress TryProgress(this ApiClient client, string runId)
    {
        try
        {
            return client.Progress(runId);
        }
        catch (ServerAwayException)
        {
            return null;
        }
    }
}
