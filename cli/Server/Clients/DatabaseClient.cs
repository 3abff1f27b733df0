using System.Data.Common;
using HivPipeline.Contracts.Runs;
using HivPipeline.Ingest.Api;
using HivPipeline.Ingest.Scheduling;
using HivPipeline.Storage.Access;
using HivPipeline.Storage.Databases;
using HivPipeline.Storage.Inputs;
using HivPipeline.Storage.Runs;
using HivPipeline.Storage.Schedules;

namespace HivPipeline.Cli.Server.Clients;

/// <summary>The database that <c>hivpipe run</c> writes to.</summary>
internal sealed class DatabaseClient : IRunClient
{
    private readonly Database database = Database.FromEnvironment();

    public IReadOnlyList<RunSummary> Runs(string? study, string? round, int limit) =>
        Use(() => new Catalogue(database).Runs(study, round, offset: 0, limit));

    public IReadOnlyList<RoundSummary> Rounds(string study) => Use(() => new Catalogue(database).Rounds(study));

    public IReadOnlyList<ScheduleStatus> Schedules() => Use(new Timetable(new ScheduleStore(database)).All);

    public RunProgress Progress(string runId) => Use(() => new RunQueries(database).Progress(runId));

    public RunBundle Results(string runId) => Use(() => RunBundle.Of(new RunQueries(database), runId));

    public void Cancel(string runId) => Use(() => new RunStore(database).Cancel(runId));

    public ForgottenRound Forget(string study, string round) => Use(() => new RunStore(database).Forget(study, round));

    public int Rekey() => Use(new RespondentRows(database).Rekey);

    public IReadOnlyList<ScheduleStatus> RemoveSchedule(string path) =>
        Use(() => new Timetable(new ScheduleStore(database)).Remove(path, by: null));

    public IReadOnlyList<User> Users() => Use(new UserStore(database).All);

    public NewUser AddUser(string name, UserRole role) => Use(() => new UserStore(database).Add(name, role, by: null));

    public void RemoveUser(string name) => Use(() => new UserStore(database).Remove(name, by: null));

    public IReadOnlyList<AuditEntry> Audit(string? who, int limit) =>
        Use(() => new AuditTrail(database).Entries(who, offset: 0, limit));

    public void Dispose() => database.Dispose();

    private void CancelKilledRuns()
    {
        try
        {
            new OrphanedRuns(database).Cancel();
        }
        catch (DbException)
        {
            // Someone who may only read the database can still look at it.
        }
    }

    private void Use(Action work) => Use(() =>
    {
        work();
        return true;
    });

    private T Use<T>(Func<T> work)
    {
        try
        {
            database.Migrate();
            CancelKilledRuns();
            return work();
        }
        catch (Exception fault) when (database.IsToBlame(fault))
        {
            throw database.Unusable(fault);
        }
    }
}
