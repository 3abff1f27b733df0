using HivPipeline.Contracts.Runs;
using HivPipeline.Ingest.Api;

namespace HivPipeline.Cli.Server.Clients;

/// <summary>Stored runs and users, on a server or in this machine's database.</summary>
internal interface IRunClient : IDisposable
{
    IReadOnlyList<RunSummary> Runs(string? study, string? round, int limit);

    IReadOnlyList<RoundSummary> Rounds(string study);

    IReadOnlyList<ScheduleStatus> Schedules();

    RunProgress Progress(string runId);

    RunBundle Results(string runId);

    void Cancel(string runId);

    ForgottenRound Forget(string study, string round);

    IReadOnlyList<ScheduleStatus> RemoveSchedule(string path);

    IReadOnlyList<User> Users();

    NewUser AddUser(string name, UserRole role);

    void RemoveUser(string name);

    IReadOnlyList<AuditEntry> Audit(string? who, int limit);
}
