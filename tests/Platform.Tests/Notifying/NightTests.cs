using HivPipeline.Contracts.Studies;
using HivPipeline.Platform.Tests.Cluster;
using HivPipeline.Storage.Databases;
using HivPipeline.Storage.Schedules;

namespace HivPipeline.Platform.Tests.Notifying;

public sealed class NightTests(ClusterFixture fixture) : ClusterTest(fixture)
{
    [Theory]
    [InlineData(Medium.Webhook, "failed nightly")]
    [InlineData(Medium.Mail, "ann+hiv@example.test ben@example.test")]
    public async Task A_failed_night_is_told_although_Ingest_is_killed_before_and_while_it_tells(Medium medium, string to)
    {
        await using var inbox = await Inbox.OpenAsync(medium);
        await using var collector = await Collector.StartAsync();
        (Settings["HIVPIPE_NOTIFY"], Settings[Timing.Variable]) = (inbox.Address, "3");
        Round.Write(Folder, "nightly", "1", [Round.Households], heading: "schedule: {cron: '0 0 29 2 *', time_zone: UTC}");
        Database.Migrate();
        new ScheduleStore(Database).Put(
            "nightly/study.yaml", "nightly", new Schedule("0 0 29 2 *", "UTC"), DateTimeOffset.UtcNow.AddYears(-9));
        Execute("alter table survey_estimates_rows add constraint broken check (false)");
        Child StartIngest() => Start("ingest", "--studies", Folder.Root);

        var ingest = StartIngest();
        await ingest.PrintsAsync("Started run");
        await ingest.StopAsync("KILL");
        Start("sae");
        await Eventually.Holds("the run failed", () => Ask<string>("select state from runs") == "failed");
        Assert.Empty(inbox.Letters);

        ingest = StartIngest();
        await Eventually.Holds("it was being told", () => !inbox.Letters.IsEmpty);
        await ingest.StopAsync("KILL");
        (Settings["OTEL_EXPORTER_OTLP_ENDPOINT"], Settings["OTEL_EXPORTER_OTLP_PROTOCOL"]) = (collector.Url, "http/protobuf");
        Settings["OTEL_METRIC_EXPORT_INTERVAL"] = "1000";
        ingest = StartIngest();
        await Eventually.Holds("it was accepted", () => Ask<long>("select count(*) from notifications") == 0);

        Assert.InRange(inbox.Letters.Count, 3, int.MaxValue);
        var letter = Assert.Single(inbox.Letters.Distinct());
        Assert.Equal(("hivpipe: the scheduled run of nightly failed", to), (letter.Subject, letter.To));
        Assert.Contains($"Run {Ask<string>("select id from runs")} failed", letter.Text);
        Assert.Contains("- households: It met a fault", letter.Text);

        var (status, _, log) = await Child.RunAsync(Settings, "schedules");
        Assert.Equal(1, status);
        Assert.Contains("The last run of nightly/study.yaml failed", log);
        string[] gauges = ["hivpipe.backlog", "hivpipe.schedule.age", "hivpipe.notifications.unsent"];
        await Eventually.Holds("the gauges were exported", () => !gauges.Except(collector.MetricNames).Any());
        await DrainAsync(ingest);
        Assert.DoesNotContain(Inbox.Secret, Logs + collector.All("traces") + collector.All("logs"));
    }
}
