using System.Data.Common;
using Dapper;

namespace HivPipeline.Storage.Databases;

/// <summary>Brings a database up to this version's schema. Any number of processes may do so at once.</summary>
internal static class Migrator
{
    public const string Journal = "schemaversions";

    /// <exception cref="DbException">The database is away for now; see <see cref="Database.IsTransient"/>.</exception>
    /// <exception cref="SetupException">It cannot be used.</exception>
    public static void Migrate(this Database database)
    {
        try
        {
            // Loading DbUp is a good part of a short run's time, so it is left alone when there is nothing to do.
            if (!IsCurrent(database))
                Upgrade(database);
        }
        catch (DbException fault) when (!database.IsTransient(fault))
        {
            throw Unusable(database, fault);
        }
    }

    public static SetupException Unusable(this Database database, Exception fault) => new(
        $"The database ({database.Description}) cannot be used: {fault.Message.TrimEnd('.')}. Check {Database.Variable}.", fault);

    private static bool IsCurrent(Database database)
    {
        var known = typeof(Migrator).Assembly.GetManifestResourceNames();
        var applied = database.Read(connection =>
            database.Has(connection, Journal) ? connection.Query<string>($"select scriptname from {Journal}").AsList() : []);
        if (applied.Except(known).FirstOrDefault() is { } newer)
        {
            throw new SetupException(
                $"The database ({database.Description}) was upgraded by a later hivpipe ({newer}). "
                + $"Upgrade this one, or set {Database.Variable} to another database.");
        }

        return applied.Count == known.Length;
    }

    private static void Upgrade(Database database) => database.Upgrade(builder =>
    {
        var result = builder.WithScriptsEmbeddedInAssembly(typeof(Migrator).Assembly)
            .WithTransaction()
            .LogToNowhere()
            .Build()
            .PerformUpgrade();
        if (!result.Successful)
            throw result.Error;
    });
}
