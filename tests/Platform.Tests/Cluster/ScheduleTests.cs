using Dapper;

namespace HivPipeline.Platform.Tests.Cluster;

public sealed class ScheduleTests(ClusterFixture fixture) : ClusterTest(fixture)
{
    [Fact]
    public async Task Two_Ingest_processes_start_one_run_for_each_tick()
    {
        Round.Write(
            Folder, "nightly", "1", [Round.Households], heading: "schedule: {cron: '* * * * * *', time_zone: Africa/Blantyre}");
        var first = Start("ingest", "--studies", Folder.Root);
        var second = await StartIngestAsync("ingest", "--studies", Folder.Root);
        await first.PrintsAsync("Ready, with");
        Database.Write(connection => connection.Execute(
            """
            create table ticks (at timestamptz);
            create function tick() returns trigger language plpgsql as
              'begin insert into ticks values (new.last_tick); return new; end';
            create trigger tick after update of last_run_id on schedules for each row execute function tick()
            """));

        await Eventually.Holds("there had been four ticks", () => Ask<long>("select count(*) from ticks") >= 4);

        await DrainAsync(first, second);
        Assert.Equal(
            Ask<long>("select count(*) from ticks"), Ask<long>("select count(distinct date_trunc('second', at)) from ticks"));
    }
}
