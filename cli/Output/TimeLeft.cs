using HivPipeline.Contracts.Runs;

namespace HivPipeline.Cli.Output;

/// <summary>Goes by the pace since an analysis was first seen: shards end in bursts, so a recent pace would mislead.</summary>
internal sealed class TimeLeft
{
    private readonly Dictionary<string, (TimeSpan At, int Done)> firstSeen = [];

    /// <summary>", about 40 s left", or nothing while there is no pace to go by.</summary>
    public string Of(AnalysisProgress analysis, TimeSpan now)
    {
        firstSeen.TryAdd(analysis.Id, (now, analysis.JobsDone));
        var (since, doneThen) = firstSeen[analysis.Id];
        var (done, left) = (analysis.JobsDone - doneThen, analysis.Jobs - analysis.JobsDone);
        if (done <= 0 || left <= 0 || analysis.State > AnalysisState.Running) return "";
        var seconds = Math.Ceiling((now - since).TotalSeconds * left / done);
        return seconds < 120 ? $", about {seconds} s left" : $", about {Math.Round(seconds / 60)} min left";
    }
}
