using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Studies;
using HivPipeline.Ingest.Notifying;
using HivPipeline.Platform.Tests.Storage;
using HivPipeline.Storage;
using HivPipeline.Storage.Jobs;
using HivPipeline.Storage.Runs;
using HivPipeline.Storage.Schedules;

namespace HivPipeline.Platform.Tests.Notifying;

public sealed class NotificationTests(PostgresServer postgres) : StorageTest(postgres)
{
    private const string Path = "nightly/study.yaml";

    private DateTimeOffset clock = new(2030, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private ScheduleStore Schedules => new(Database, notifies: true);

    private NotificationOutbox Notifications => new(Database);

    [Theory, MemberData(nameof(Engines))]
    public void Only_an_estimate_that_the_report_shows_is_told_of_when_it_leaves_its_interval(Engine engine)
    {
        Use(engine);
        Assert.Null(Night("2024", city: 0.101, islet: 0.101));
        Assert.Null(Night("2024", city: 0.119, islet: 0.777));

        var moved = Night("2024", city: 0.141, islet: 0.333);

        Assert.Equal((NightEvent.Moved, "hivpipe: the scheduled run of study moved 1 estimate"), (moved.Event, moved.Subject));
        Assert.EndsWith("\n\n- survey, City: 14.1%, from 11.9% (9.9 to 13.9)\n", moved.Text);
        Assert.Contains("12.0%, from 14.1%", Night("2025", city: 0.1201, islet: 0.333).Text);
    }

    [Theory, MemberData(nameof(Engines))]
    public void A_refusal_tells_where_its_problems_are_and_quotes_none(Engine engine)
    {
        Use(engine);
        Tick(null, new Problem("people.csv", 12, "hiv", $"'{Round.Marker}' is not a result.", "Correct it."));

        var refused = Told();

        Assert.Equal(NightEvent.Refused, refused.Event);
        Assert.Contains("- people.csv, row 12, hiv", refused.Text);
        Assert.DoesNotContain(Round.Marker, refused.Text);
    }

    [Theory, MemberData(nameof(Engines))]
    public void A_tick_waits_for_its_run_and_goes_to_one_process_at_a_time(Engine engine)
    {
        Use(engine);
        var run = new NewRun(TestStudies.Of(TestStudies.Survey("survey")), Outbox.Served, reuse: false);
        Tick(run);
        Assert.Null(Notifications.Take(TimeSpan.FromHours(1)));

        Store.Cancel(run.Id);

        var taken = Assert.Single(Race(4, _ => Notifications.Take(TimeSpan.FromHours(1))), tick => tick is not null);
        Assert.Null(new NightReport(Runs, new Catalogue(Database)).Of(taken));
    }

    [Theory, MemberData(nameof(Engines))]
    public void A_schedules_age_runs_from_its_last_success_or_else_from_its_first_sighting(Engine engine)
    {
        Use(engine);
        var first = clock;
        Tick(null);
        Told();
        Assert.Equal(first, Schedules.LastSuccesses()[Path]);

        Night("2024", 0.1, 0.1);
        var good = Runs.Summary(Schedules.All()[0].LastRunId).Started;
        Tick(new NewRun(TestStudies.Of(TestStudies.Survey("survey")), Outbox.Served, reuse: false));
        Jobs.Fail(Claim(Schedules.All()[0].LastRunId, "survey"), "Nobody answered.");

        Assert.Equal(good, Schedules.LastSuccesses()[Path]);
    }

    // The addresses are only read. Nothing is sent.
    [Theory]
    [InlineData("http://hooks.example/hunter2", "not encrypted")]
    [InlineData("hooks.example/hunter2", "cannot be read")]
    [InlineData("ftp://hooks.example/hunter2", "cannot be read")]
    [InlineData("smtp://ann:hunter2@mail.example", "names nobody")]
    [InlineData("smtp://ann:hunter2@mail.example?to=ann", "email address")]
    [InlineData("smtp://ann:hunter2@mail.example?too=ann@mail.example", "a setting other than")]
    [InlineData("smtp://ann:hunter2@mail.example?to=ann@mail.example&tls=off", "cannot go with a password")]
    public void An_address_that_cannot_work_is_refused_without_being_quoted(string address, string reason)
    {
        var refusal = Assert.Throws<SetupException>(() => Recipient.At(address)).ToString();

        Assert.Contains(reason, refusal);
        Assert.DoesNotContain("hunter2", refusal);
    }

    private void Tick(NewRun run, params Problem[] problems)
    {
        Schedules.Put(Path, "study", new Schedule("0 0 * * *", "UTC"), clock);
        clock = clock.AddDays(1);
        Assert.True(Schedules.Fire(Path, clock, clock, run, problems));
    }

    private Notification Told()
    {
        var tick = Notifications.Take(TimeSpan.FromHours(1));
        Notifications.Remove(tick);
        return new NightReport(Runs, new Catalogue(Database)).Of(tick);
    }

    private Notification Night(string round, double city, double islet)
    {
        static SurveyEstimateRow Row(string id, long n, double estimate) =>
            new(Level.Area, id, n, estimate, 0.01, estimate - 0.02, estimate + 0.02, 1, n, n, null);
        var run = new NewRun(TestStudies.Of(TestStudies.Survey("survey")) with { Round = round }, Outbox.Served, reuse: false);
        Tick(run);
        var rows = ResultTable.Of([Row("Town", 300, 0.2001), Row("City", 400, city), Row("Islet", 12, islet)]);
        Jobs.Complete(Claim(run.Id, "survey"), new AnalysisResult([rows], []));
        return Told();
    }
}
