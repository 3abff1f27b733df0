using Dapper;
using HivPipeline.Storage.Databases;

namespace HivPipeline.Storage.Access;

/// <summary>Browsers' sessions. Each names the credential that began it, and is worth no more than that is now.</summary>
internal sealed class SessionStore(Database database)
{
    private static readonly TimeSpan Lifetime = TimeSpan.FromHours(12);

    public void Start(string cookie, string credential, DateTime now) => database.Write(connection =>
    {
        connection.Execute("delete from sessions where ends <= @now", new { now });
        connection.Execute(
            "insert into sessions (cookie_hash, credential, ends) values (@hash, @credential, @ends)",
            new { hash = Secret.Hash(cookie), credential, ends = now + Lifetime });
    });

    public string? CredentialOf(string cookie, DateTime now) => database.Read(connection => connection.ExecuteScalar<string>(
        "select credential from sessions where cookie_hash = @hash and ends > @now", new { hash = Secret.Hash(cookie), now }));

    public void End(string cookie) => database.Write(connection =>
        connection.Execute("delete from sessions where cookie_hash = @hash", new { hash = Secret.Hash(cookie) }));
}
