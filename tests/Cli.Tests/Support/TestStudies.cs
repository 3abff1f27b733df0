using HivPipeline.Cli.Commands;
using HivPipeline.Cli.Server;
using HivPipeline.Contracts.Runs;
using HivPipeline.Reporting;
using HivPipeline.Storage.Databases;

namespace HivPipeline.Cli.Tests.Support;

internal static class TestStudies
{
    /// <summary>Does what <c>hivpipe run</c> does, without the cost of starting a process.</summary>
    /// <returns>The output folder.</returns>
    public static async Task<string> Run(string study, ScratchFolder scratch)
    {
        var reading = StudyArgument.Read(study);
        Assert.Empty(reading.Problems);
        using var database = Database.At(scratch.PathOf("runs.db"));
        var (run, previous) =
            await LocalPipeline.RunAsync(database, reading.Study, _ => { }, TestContext.Current.CancellationToken);
        Assert.All(run.Analyses, analysis => Assert.Null(analysis.Error));
        Assert.Equal(RunState.Succeeded, run.State);
        OutputFiles.WriteTo(scratch.PathOf("out"), run, previous);
        return scratch.PathOf("out");
    }
}
