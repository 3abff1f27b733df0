using System.Globalization;
using HivPipeline.Contracts.Runs;
using HivPipeline.Ingest.Scheduling;
using HivPipeline.Platform.Tests.Storage;
using HivPipeline.Storage.Runs;
using HivPipeline.Storage.Schedules;
using Microsoft.Extensions.Logging.Abstractions;

namespace HivPipeline.Platform.Tests.Scheduling;

/// <summary>The test keeps the clock. Blantyre is two hours ahead of UTC all year, so its 03:00 is 01:00 UTC.</summary>
public sealed class SchedulerTests(PostgresServer postgres) : StorageTest(postgres)
{
    private const string Nightly = "schedule: {cron: '0 3 * * *', time_zone: Africa/Blantyre}";

    private ScheduleStatus Status => Assert.Single(new Timetable(new ScheduleStore(Database)).All());

    private int RunCount => Query<string>("select id from runs").Count;

    [Theory, MemberData(nameof(Engines))]
    public void A_study_runs_at_its_local_time_and_not_before(Engine engine)
    {
        Use(engine);
        Write();
        Round.Write(Folder, "unscheduled", "1", [Round.Households]);

        Assert.Equal(At("2030-01-02 01:00"), Advance("2030-01-01 12:00"));
        Advance("2030-01-02 00:59");
        Assert.Equal(0, RunCount);

        Assert.Equal(At("2030-01-03 01:00"), Advance("2030-01-02 01:00"));
        Advance("2030-01-02 01:01");
        Assert.Equal(1, RunCount);
    }

    [Theory, MemberData(nameof(Engines))]
    public void A_week_of_missed_ticks_is_caught_up_once_however_many_processes_start(Engine engine)
    {
        Use(engine);
        Write();
        Advance("2030-01-01 12:00");

        var next = Race(4, process => Advance($"2030-01-08 12:0{process}"));

        Assert.Equal(1, RunCount);
        Assert.All(next, tick => Assert.Equal(At("2030-01-09 01:00"), tick));
    }

    [Theory, MemberData(nameof(Engines))]
    public void Each_tick_reads_the_files_again_and_computes_only_what_changed(Engine engine)
    {
        Use(engine);
        var study = Write();
        Advance("2030-01-01 12:00");
        List<string> Night(int day)
        {
            Advance($"2030-01-0{day} 01:00");
            return Finish(Status.LastRunId);
        }

        Assert.Equal(["households", "districts"], Night(2));
        Assert.Empty(Night(3));
        Edit(study, "districts.csv", "50000", "51000");
        Assert.Equal(["districts"], Night(4));
        Edit(study, "study.yaml", "weight: wt,", "");
        Assert.Equal(["households", "districts"], Night(5));
        Assert.Equal(4, RunCount);
    }

    [Theory, MemberData(nameof(Engines))]
    public void Bad_data_is_reported_without_its_values_and_last_nights_results_stand(Engine engine)
    {
        Use(engine);
        var study = Write();
        Advance("2030-01-01 12:00");
        Advance("2030-01-02 01:00");
        var lastNight = Status.LastRunId;
        Finish(lastNight);
        File.AppendAllText(Path.Combine(study, "people.csv"), $"x,y,{Round.District}1,10,{Round.Marker},1,1\n");

        Advance("2030-01-03 01:00");

        var problem = Assert.Single(Status.Problems);
        Assert.Equal(("people.csv", 1202, "wt"), (problem.File, problem.Row, problem.Column));
        Assert.DoesNotContain(Round.Marker, Query<string>("select problems from schedules")[0]);
        Assert.Equal(lastNight, new Catalogue(Database).Rounds("nightly")[0].ResultsRunId);
        Assert.Equal(1, RunCount);

        Write();
        Advance("2030-01-04 01:00");
        Assert.Empty(Status.Problems);
        Assert.Equal(2, RunCount);
    }

    [Theory, MemberData(nameof(Engines))]
    public void A_broken_study_file_keeps_its_schedule_and_one_without_a_schedule_loses_it(Engine engine)
    {
        Use(engine);
        var study = Write();
        Advance("2030-01-01 12:00");
        Edit(study, "study.yaml", "Blantyre}", "Blantyre");

        Advance("2030-01-02 01:00");
        Assert.Equal("study.yaml", Status.Problems[0].File);

        File.WriteAllText(Path.Combine(study, "study.yaml"), "");
        Assert.NotNull(Advance("2030-01-02 02:00"));

        Round.Write(Folder, "nightly", "1", [Round.Households]);
        Assert.Null(Advance("2030-01-03 01:00"));
        Assert.Equal(0, RunCount);
    }

    [Theory, MemberData(nameof(Engines))]
    public void A_missing_study_is_reported_and_keeps_its_schedule_until_that_is_removed(Engine engine)
    {
        Use(engine);
        var study = Write();
        Advance("2030-01-01 12:00");
        Directory.Delete(study, recursive: true);

        Advance("2030-01-01 13:00");
        Assert.Equal([Timetable.Missing], Status.Problems);
        Write();
        Advance("2030-01-01 14:00");
        Assert.Empty(Status.Problems);

        // As when a volume is not mounted.
        new Scheduler(Folder.PathOf("absent"), new ScheduleStore(Database, notifies: true), NullLogger.Instance)
            .Advance(At("2030-01-02 01:00"));
        Assert.Equal((0, 1), (RunCount, new NotificationOutbox(Database).Count()));
        Assert.Equal([Timetable.Missing], Status.Problems);
        Assert.Empty(new Timetable(new ScheduleStore(Database)).Remove(Status.Path, by: null));
    }

    [Theory, MemberData(nameof(Engines))]
    public void A_study_that_has_moved_is_not_missing_and_a_tick_that_nobody_fires_is_overdue(Engine engine)
    {
        Use(engine);
        var study = Write();
        Advance("2020-01-01 12:00");
        Directory.Move(study, Folder.PathOf("renamed"));

        Advance("2020-01-01 13:00");

        Assert.Equal(("renamed/study.yaml", 0, true), (Status.Path, Status.Problems.Count, Status.Overdue));
    }

    [Theory, MemberData(nameof(Engines))]
    public void New_times_owe_no_tick_from_before_the_edit(Engine engine)
    {
        Use(engine);
        var study = Write();
        Advance("2030-01-01 12:00");
        Edit(study, "study.yaml", "0 3 * * *", "0 15 * * *");

        Assert.Equal(At("2030-01-02 13:00"), Advance("2030-01-01 14:00"));
        Assert.Equal(0, RunCount);
    }

    private static DateTimeOffset At(string utc) => DateTimeOffset.Parse(utc + "Z", CultureInfo.InvariantCulture);

    private static void Edit(string study, string file, string from, string to) =>
        File.WriteAllText(Path.Combine(study, file), File.ReadAllText(Path.Combine(study, file)).Replace(from, to));

    private string Write() => Round.Write(Folder, "nightly", "1", [Round.Households, Round.Districts], heading: Nightly);

    // A new scheduler each time, as after a restart: all that it knows must be in the database.
    private DateTimeOffset? Advance(string utc) =>
        new Scheduler(Folder.Root, new ScheduleStore(Database), NullLogger.Instance).Advance(At(utc));
}
