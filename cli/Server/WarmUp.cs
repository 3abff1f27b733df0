using Dapper;
using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Messages;
using HivPipeline.Contracts.Studies;
using HivPipeline.Hosting.Jobs;
using HivPipeline.Storage.Inputs;
using HivPipeline.Storage.Jobs;
using MassTransit;
using Microsoft.Data.Sqlite;

namespace HivPipeline.Cli.Server;

/// <summary>
/// Most of a small run's time goes on loading code. So while the study is read, other cores use the database and bus
/// libraries once, in memory. Nothing waits for this, and nothing depends on it.
/// </summary>
internal static class WarmUp
{
    public static void BeginIfAnalysing(string[] args)
    {
        if (args is not ["run" or "survey" or "rr" or "rds" or "sweep" or "sae", ..] || Environment.ProcessorCount == 1)
            return;
        _ = OwnThread.Run(UseStorage);
        _ = OwnThread.Run(UseBus);
    }

    private static void UseStorage()
    {
        using var connection = new SqliteConnection("Data Source=:memory:");
        connection.Open();
        _ = connection.Query<OutboxEntry>("select @id as id, @text as message", new { id = 1, text = "" });
        _ = StoredInput.Of<AnalysisInput>(new SurveyInput(new SurveyFrame(null, null, null, null, null), [], 0));
        _ = StoredJson.Read<Provenance>("{}");
    }

    private static void UseBus()
    {
        var bus = Bus.Factory.CreateUsingInMemory(configure =>
            configure.ReceiveEndpoint("warm-up", endpoint => endpoint.Handler<PrevalenceEstimated>(_ => Task.CompletedTask)));
        bus.Start();
        bus.Publish((object)new PrevalenceEstimated("", "")).GetAwaiter().GetResult();
    }
}
