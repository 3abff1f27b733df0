using System.Data.Common;
using System.Diagnostics;
using System.Net.Sockets;
using Dapper;
using Npgsql;

namespace HivPipeline.Storage.Databases;

internal sealed class PostgresDatabase : Database
{
    // "hivpipe" in ASCII.
    private const long MigrationLock = 0x68_69_76_70_69_70_65;

    private readonly NpgsqlDataSource source;

    public PostgresDatabase(NpgsqlConnectionStringBuilder settings)
    {
        Description = $"PostgreSQL at {settings.Host}:{settings.Port}/{settings.Database}";
        // Npgsql's default pool of 100 is all that a default server allows, and a cluster has many processes.
        Default(settings, "Maximum Pool Size", 16);
        Default(settings, "Command Timeout", 300);
        Default(settings, "GSS Encryption Mode", GssEncryptionMode.Disable);
        var builder = new NpgsqlDataSourceBuilder(settings.ConnectionString) { Name = "hivpipe" };
        // Polls belong to no request, and each would otherwise be a trace of its own.
        builder.ConfigureTracing(
            tracing => tracing.ConfigureCommandFilter(_ => Activity.Current is not null).EnablePhysicalOpenTracing(false));
        source = builder.Build();
    }

    public override string Description { get; }

    public override string ForUpdate => "for update";

    public override string IdentityKey => "bigint generated always as identity primary key";

    public override string ExtendView => "create or replace view";

    public override DbConnection Open() => source.OpenConnection();

    public override bool IsTransient(Exception fault) =>
        fault is NpgsqlException { IsTransient: true } or SocketException or TimeoutException;

    public override bool Has(DbConnection connection, string table) =>
        connection.ExecuteScalar<bool>("select to_regclass(@table) is not null", new { table });

    public override void ChangeSchema(Action<DbConnection> change) => Write(connection =>
    {
        connection.Execute($"select pg_advisory_xact_lock({MigrationLock})", commandTimeout: 0);
        change(connection);
    });

    public override void Insert(DbConnection connection, string table, IReadOnlyList<string> columns, IEnumerable<object?[]> rows)
    {
        using var copy = ((NpgsqlConnection)connection).BeginBinaryImport(
            $"copy {table} ({string.Join(", ", columns)}) from stdin (format binary)");
        foreach (var row in rows)
            copy.WriteRow(row);
        copy.Complete();
    }

    public override void Lock(DbConnection connection, string table) =>
        connection.Execute($"lock table {table} in exclusive mode");

    // A plain vacuum only marks the space as free. A full one writes the table anew and drops the old file.
    public override void Scrub(string table) => Read(connection => connection.Execute($"vacuum full {table}", commandTimeout: 0));

    public override void Dispose() => source.Dispose();

    private static void Default(NpgsqlConnectionStringBuilder settings, string name, object value)
    {
        if (!settings.ShouldSerialize(name))
            settings[name] = value;
    }
}
