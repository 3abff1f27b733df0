using Dapper;
using DotNet.Testcontainers.Containers;
using HivPipeline.Storage.Databases;
using Testcontainers.PostgreSql;

namespace HivPipeline.Platform.Tests.Support;

public sealed class PostgresServer : Server
{
    private const string Binaries = "/usr/lib/postgresql";

    protected override bool IsInstalled =>
        Directory.Exists(Binaries) && Directory.EnumerateFiles(Binaries, "initdb", SearchOption.AllDirectories).Any();

    protected override string Script => "postgres";

    // The tests kill processes, never the machine, so nothing need reach the disk.
    protected override string[] Options => ["-c", "fsync=off"];

    protected override string ReadyLine => "ready to accept connections";

    protected override string StopSignal => "QUIT";

    /// <returns>The URL of a new, empty database.</returns>
    public string NewDatabase()
    {
        var name = $"test_{Guid.NewGuid():N}";
        using var first = Database.At(UrlOf(User));
        first.Read(connection => connection.Execute($"create database {name}"));
        return UrlOf(name);
    }

    protected override void Crash() => Child.Signal("QUIT", Process.Id);

    protected override IContainer BuildContainer() => new PostgreSqlBuilder("postgres:17")
        .WithUsername(User).WithPassword(Password).WithDatabase(User)
        .WithPortBinding(Port, PostgreSqlBuilder.PostgreSqlPort)
        .Build();

    private string UrlOf(string database) => $"postgres://{User}:{Password}@{Host}:{Port}/{database}";
}
