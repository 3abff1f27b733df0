using System.Data.Common;
using Dapper;
using HivPipeline.Contracts.Runs;
using HivPipeline.Storage.Databases;
using HivPipeline.Storage.Runs;

namespace HivPipeline.Storage.Access;

/// <summary>Who did what, and when. A change and its entry commit together.</summary>
internal sealed class AuditTrail(Database database)
{
    /// <param name="who">Null for this process's own account, which has the database itself and no token.</param>
    public static void Record(DbConnection connection, string? who, string action, string subject, string? detail = null) =>
        connection.Execute(
            "insert into audit (happened, who, action, subject, detail) values (@now, @who, @action, @subject, @detail)",
            new
            {
                now = DateTime.UtcNow,
                who = who ?? $"(account {Environment.UserName})",
                action,
                subject = subject.Sql(),
                detail = detail?.Sql(),
            });

    public void RecordDownload(string who, string runId, string what) => database.Transact(connection =>
    {
        Record(connection, who, "download", runId, what);
        return true;
    });

    /// <summary>Newest first.</summary>
    public IReadOnlyList<AuditEntry> Entries(string? who, int offset, int limit) => database.Read(connection => connection
        .Query<Row>(
            $"select * from audit {(who is null ? "" : "where who = @who")} order by id desc limit @limit offset @offset",
            new { who = who?.Sql(), offset, limit })
        .Select(row => new AuditEntry(row.Happened.Utc(), row.Who, row.Action, row.Subject, row.Detail))
        .ToList());

    internal sealed record Row
    {
        public DateTime Happened { get; init; }
        public required string Who { get; init; }
        public required string Action { get; init; }
        public required string Subject { get; init; }
        public string? Detail { get; init; }
    }
}
