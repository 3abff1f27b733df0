using HivPipeline.Cli.Commands;
using HivPipeline.Cli.Server;
using HivPipeline.Contracts.Runs;
using HivPipeline.Contracts.Studies;
using HivPipeline.Hosting.Jobs;
using HivPipeline.Reporting;
using HivPipeline.Storage.Databases;
using HivPipeline.Storage.Runs;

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
        var run = await Run(database, reading.Study);
        Assert.All(run.Analyses, analysis => Assert.Null(analysis.Error));
        Assert.Equal(RunState.Succeeded, run.State);
        OutputFiles.WriteTo(scratch.PathOf("out"), run, new RunQueries(database).PreviousRound(run));
        return scratch.PathOf("out");
    }

    public static Task<RunResults> Run(Database database, CheckedStudy study) =>
        OwnThread.Run(() => LocalPipeline.Run(database, study, _ => { }, TestContext.Current.CancellationToken));
}
