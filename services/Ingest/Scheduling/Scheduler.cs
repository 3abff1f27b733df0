using System.Data.Common;
using HivPipeline.Contracts.Studies;
using HivPipeline.Formats;
using HivPipeline.Hosting.Observability;
using HivPipeline.Storage.Jobs;
using HivPipeline.Storage.Runs;
using HivPipeline.Storage.Schedules;
using HivPipeline.Studies;
using Microsoft.Extensions.Logging;

namespace HivPipeline.Ingest.Scheduling;

/// <summary>Keeps the stored schedules in step with a folder of studies, and starts the runs that are due.</summary>
internal sealed partial class Scheduler(string folder, ScheduleStore store, ILogger logger)
{
    private const string StudyFile = StudyReader.FileName;
    private const string ValidateRemedy = "Run `hivpipe validate` on the study's folder to see what is wrong.";

    // The studies that have been reported as unreadable, so that each is reported once.
    private readonly HashSet<string> unreadable = [];

    /// <summary>Starts one run for each schedule that has had a tick since it last ran, however many were missed.</summary>
    /// <returns>When the next tick is.</returns>
    public DateTimeOffset? Advance(DateTimeOffset now)
    {
        Survey(now);
        foreach (var stored in store.All())
        {
            if (stored.Schedule.NextAfter(stored.Settled.Utc()) is { } tick && tick <= now)
                Fire(stored, tick, now);
        }

        return store.All().Min(stored => stored.Schedule.NextAfter(stored.Settled.Utc()));
    }

    private void Survey(DateTimeOffset now)
    {
        var known = store.All().ToDictionary(stored => stored.Path);
        List<(string Study, Schedule Schedule)> arrivals = [];
        foreach (var path in StudyPaths())
        {
            var heading = Heading(path);
            if (known.Remove(path, out var stored) && stored.Missing)
                store.SetMissing(path, false);
            if (heading.Schedule is { } schedule)
            {
                unreadable.Remove(path);
                var study = heading.Study ?? stored?.Study ?? path;
                if (stored is null)
                    arrivals.Add((study, schedule));
                if (stored?.Schedule != schedule || stored.Study != study)
                    store.Put(path, study, schedule, now);
            }
            else if (heading.Study is null || heading.Problems.Count > 0)
            {
                // A study that someone has broken keeps its times, so that its next tick reports the problems.
                if (unreadable.Add(path))
                    ScheduleUnreadable(path, heading.Problems is [var first, ..] ? first.Row : null);
            }
            else if (stored is not null)
            {
                store.Remove(path, ScheduleStore.Actor);
            }
        }

        // A study that has vanished keeps its times too, since a volume that failed to mount looks just the same.
        foreach (var gone in known.Values)
        {
            if (arrivals.Remove((gone.Study, gone.Schedule)))
            {
                store.Remove(gone.Path, ScheduleStore.Actor);
            }
            else if (!gone.Missing)
            {
                store.SetMissing(gone.Path, true);
                StudyMissing(gone.Path);
            }
        }
    }

    private IEnumerable<string> StudyPaths()
    {
        try
        {
            var search = new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 3 };
            return Directory.GetFiles(folder, StudyFile, search)
                .Select(file => Path.GetRelativePath(folder, file).Replace('\\', '/'));
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }

    private StudyHeading Heading(string path)
    {
        try
        {
            return StudyReader.ReadHeading(FilesOf(path), StudyFile);
        }
        catch (Exception)
        {
            // One study must not hold up the others.
            return new(null, null, []);
        }
    }

    private void Fire(ScheduleRecord schedule, DateTimeOffset tick, DateTimeOffset now)
    {
        using var span = Instruments.StartAlways("schedule");
        var path = schedule.Path;
        var (run, problems) = schedule.Missing ? (null, [Timetable.Missing]) : Read(path);
        if (!store.Fire(path, tick, now, run, problems))
            return;
        if (run is null)
        {
            Instruments.RefusedTicks.Add(1);
            TickRefused(path, problems.Count);
        }
        else
        {
            TickStarted(path, run.Id);
        }
    }

    private (NewRun? Run, IReadOnlyList<Problem> Problems) Read(string path)
    {
        try
        {
            var (study, problems) = StudyReader.Read(FilesOf(path), StudyFile);
            return study is null
                ? (null, [.. problems.Select(WithoutValues)])
                : (new NewRun(store.WithEarlierRounds(study), Outbox.Served, reuse: true, ScheduleStore.Actor), []);
        }
        catch (Exception fault) when (fault is not DbException)
        {
            // One study must not hold up the others, nor be read again every few seconds.
            var message = $"Reading the study failed ({fault.GetType().Name}).";
            return (null, [new Problem(StudyFile, null, null, message, ValidateRemedy)]);
        }
    }

    /// <summary>A problem in a data file may quote a respondent's value, which must be neither stored nor shown.</summary>
    private static Problem WithoutValues(Problem problem) => problem.Row is null || problem.File == StudyFile
        ? problem
        : problem with { Message = "This row has a problem.", Remedy = ValidateRemedy };

    private FolderFiles FilesOf(string path) => new(Path.GetDirectoryName(Path.Combine(folder, path))!);

    [LoggerMessage(LogLevel.Information, "Started run {RunId} of {Path} on schedule")]
    private partial void TickStarted(string path, string runId);

    [LoggerMessage(LogLevel.Error, "{Path} has {Count} problems, so its earlier results stand. `hivpipe schedules` lists them")]
    private partial void TickRefused(string path, int count);

    [LoggerMessage(LogLevel.Error, "{Path} is missing, or its folder cannot be read. Its ticks will be refused")]
    private partial void StudyMissing(string path);

    [LoggerMessage(LogLevel.Warning, "The schedule of {Path} cannot be read (line {Line}). `hivpipe validate` says why")]
    private partial void ScheduleUnreadable(string path, int? line);
}
