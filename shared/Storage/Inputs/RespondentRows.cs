using System.Data.Common;
using Dapper;
using HivPipeline.Contracts.Studies;
using HivPipeline.Storage.Access;
using HivPipeline.Storage.Databases;
using HivPipeline.Storage.Runs;

namespace HivPipeline.Storage.Inputs;

/// <summary>The stored inputs that say who has HIV: when they go, and which key they are under.</summary>
internal sealed class RespondentRows(Database database)
{
    private const string Unused = "not exists (select 1 from analyses where kept_input = hash)";

    /// <summary>SQL that picks the analyses whose inputs they are.</summary>
    public static string OfKind { get; } =
        $"kind in ({string.Join(", ", Kinds.All.Where(each => each.HoldsRespondents).Select(each => $"'{each.Kind.Sql()}'"))})";

    /// <summary>Lets go of an analysis's rows, and deletes them unless another analysis still needs them.</summary>
    public void Release(DbConnection connection, string runId, AnalysisRecord analysis)
    {
        connection.Execute(
            "update analyses set kept_input = null where run_id = @runId and id = @Id", new { runId, analysis.Id });
        DeleteIfUnused(connection, analysis.InputHash);
    }

    /// <summary>Two analyses that let go of the same rows at the same moment each leave them to the other.</summary>
    public void DeleteLeftovers()
    {
        const string Leftovers = $"select hash from inputs where short_lived and {Unused}";
        foreach (var hash in database.Read(connection => connection.Query<string>(Leftovers)))
            database.Write(connection => DeleteIfUnused(connection, hash));
    }

    /// <summary>Puts all that are in the clear or under the old key under the present one, and scrubs the table.</summary>
    /// <returns>How many inputs were encrypted.</returns>
    public int Rekey()
    {
        var keys = database.Keys;
        if (keys.CurrentId is null)
            throw new SetupException($"Set {RowKeys.Variable} to the key to encrypt with.");
        DeleteLeftovers();
        var stale = database.Read(connection => connection.Query<string>(
            $"""
            select hash from inputs
            where coalesce(key_id, '') <> @CurrentId and hash in (select kept_input from analyses where {OfKind})
            """,
            new { keys.CurrentId }));
        var done = stale.Count(hash => database.Write(connection =>
            StoredInput.Find(connection, hash, keys) is { } input && input.Encrypt(connection, keys)));
        database.Write(connection => AuditTrail.Record(connection, who: null, "rekey", $"key {keys.CurrentId}"));
        database.Scrub("inputs");
        return done;
    }

    // A run that is being stored has locked the row, and will let go of it in its turn. One that has just been stored shows
    // only to a statement that begins once the lock is held.
    private void DeleteIfUnused(DbConnection connection, string hash)
    {
        var locking = database.ForUpdate is "" ? "" : $"{database.ForUpdate} skip locked";
        const string Doomed = $"from inputs where hash = @hash and {Unused}";
        if (connection.ExecuteScalar<string>($"select hash {Doomed} {locking}", new { hash }) is not null)
            connection.Execute($"delete {Doomed}", new { hash });
    }
}
