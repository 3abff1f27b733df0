using System.Data.Common;
using System.Reflection;
using Dapper;

namespace HivPipeline.Storage.Databases;

/// <summary>Brings a database up to this version's schema. Any number of processes may do so at once.</summary>
internal static class Migrator
{
    public const string Journal = "schemaversions";

    private static readonly Assembly Scripts = typeof(Migrator).Assembly;

    /// <exception cref="DbException">The database is away for now; see <see cref="Database.IsTransient"/>.</exception>
    /// <exception cref="SetupException">It cannot be used.</exception>
    public static void Migrate(this Database database)
    {
        try
        {
            if (database.Read(connection => Pending(database, connection)).Count > 0)
                Upgrade(database);
        }
        catch (DbException fault) when (!database.IsTransient(fault))
        {
            throw Unusable(database, fault);
        }
    }

    public static SetupException Unusable(this Database database, Exception fault) => new(
        $"The database ({database.Description}) cannot be used: {fault.Message.TrimEnd('.')}. Check {Database.Variable}.", fault);

    private static List<string> Pending(Database database, DbConnection connection)
    {
        var known = Scripts.GetManifestResourceNames();
        var applied = database.Has(connection, Journal) ? connection.Query<string>($"select scriptname from {Journal}") : [];
        if (applied.Except(known).FirstOrDefault() is { } newer)
        {
            throw new SetupException(
                $"The database ({database.Description}) was upgraded by a later hivpipe ({newer}). "
                + $"Upgrade this one, or set {Database.Variable} to another database.");
        }

        return [.. known.Except(applied).Order(StringComparer.Ordinal)];
    }

    // A migration library would take longer to load than a first small run takes to compute.
    private static void Upgrade(Database database) => database.ChangeSchema(connection =>
    {
        connection.Execute($"create table if not exists {Journal} (scriptname text primary key, applied timestamptz not null)");
        foreach (var name in Pending(database, connection))
        {
            using var script = new StreamReader(Scripts.GetManifestResourceStream(name)!);
            var sql = script.ReadToEnd()
                .Replace("$identity$", database.IdentityKey).Replace("$extend_view$", database.ExtendView);
            connection.ExecuteUntimed(sql);
            connection.Execute($"insert into {Journal} (scriptname, applied) values (@name, current_timestamp)", new { name });
        }
    });
}
