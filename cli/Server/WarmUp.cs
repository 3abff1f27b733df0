using HivPipeline.Cli.Output;
using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Studies;
using HivPipeline.Hosting.Jobs;
using HivPipeline.Statistics.SmallArea;
using HivPipeline.Storage.Inputs;
using Microsoft.Data.Sqlite;
using Spectre.Console;

namespace HivPipeline.Cli.Server;

/// <summary>
/// Most of a small run's time goes on loading code. So while the study is read, other cores use the database, bus and table
/// libraries once, in memory. Nothing waits for this, and nothing depends on it.
/// </summary>
internal static class WarmUp
{
    public static void BeginIfAnalysing(string[] args)
    {
        if (args is not ["run" or "survey" or "rr" or "rds" or "sweep" or "sae", ..] || Environment.ProcessorCount == 1)
            return;
        _ = OwnThread.Run(() => UseStorage(args[0]));
        _ = OwnThread.Run(() =>
        {
            if (!args.Contains("--format"))
                UseTables();
        });
    }

    /// <summary>The sparse algebra is compiled for the processor in hand, which can be done while the study is stored.</summary>
    public static void BeginFor(CheckedStudy study)
    {
        if (Environment.ProcessorCount > 1 && study.Analyses.Any(analysis => analysis.Input is SaeInput { Links: not null }))
            _ = OwnThread.Run(FitOnMap);
    }

    private static void FitOnMap()
    {
        DirectEstimate?[] direct = [new(1, 1), new(4, 1), new(9, 1), new(8, 1), new(3, 1), new(0, 1)];
        var row = Neighbours.FromPairs(direct.Length, [(0, 1), (1, 2), (2, 3), (3, 4), (4, 5)]);
        _ = FayHerriot.Fit(direct, [], new FayHerriotOptions { Neighbours = row });
    }

    private static void UseStorage(string command)
    {
        using var connection = new SqliteConnection("Data Source=:memory:");
        connection.Open();
        StoredJson.Prepare(kind: command);
        _ = StoredInput.Of(StoredJson.Read<Provenance>("{}"));
        _ = TableSchema.Of(Enum.TryParse(command, ignoreCase: true, out AnalysisKind kind) ? kind : AnalysisKind.Survey);
    }

    private static void UseTables() => Terminal.Create(TextWriter.Null, redirected: true)
        .Write(new Table().Border(TableBorder.Simple).AddColumn(new TableColumn(new Text("a"))).AddRow(new Text("b")));
}
