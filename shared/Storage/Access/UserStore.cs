using Dapper;
using HivPipeline.Contracts.Runs;
using HivPipeline.Storage.Databases;
using HivPipeline.Storage.Runs;

namespace HivPipeline.Storage.Access;

/// <summary>The people whom a server admits. Nothing is cached, so that a removal holds at once in every process.</summary>
internal sealed class UserStore(Database database)
{
    private const int LongestName = 64;

    /// <summary>Whether a user has ever been added.</summary>
    public bool IsInUse() =>
        database.Read(connection => connection.ExecuteScalar<bool>("select exists (select 1 from users)"));

    public IReadOnlyList<User> All() => Where("token_hash is not null order by name", tokenHash: null);

    public User? WithTokenHash(string tokenHash) => Where("token_hash = @tokenHash", tokenHash).SingleOrDefault();

    /// <param name="by">See <see cref="AuditTrail.Record"/>.</param>
    public NewUser Add(string name, UserRole role, string? by)
    {
        if (name.Length is 0 or > LongestName || !char.IsLetterOrDigit(name[0])
            || !name.All(c => char.IsLetterOrDigit(c) || c is '.' or '_' or '-' or '@'))
        {
            throw new RefusalException(
                Refusal.Malformed,
                $"A user's name is up to {LongestName} letters, digits and . _ - @, and starts with a letter or a digit.");
        }

        var token = Secret.Create();
        return database.Write(connection =>
        {
            var added = connection.Execute(
                """
                insert into users (name, role, token_hash, added) values (@name, @role, @hash, @now)
                on conflict (name) do update set role = @role, token_hash = @hash, added = @now where users.token_hash is null
                """,
                new { name, role = role.Sql(), hash = Secret.Hash(token), now = DateTime.UtcNow });
            if (added == 0)
            {
                throw new RefusalException(
                    Refusal.Conflict, $"There is a user '{name}' already. For a new role or token, remove that user first.");
            }

            AuditTrail.Record(connection, by, "add user", name, role.Sql());
            return new NewUser(name, role, token);
        });
    }

    public void Remove(string name, string? by) => database.Write(connection =>
    {
        const string Removal = "update users set token_hash = null where name = @name and token_hash is not null";
        if (connection.Execute(Removal, new { name = name.Sql() }) == 0)
            throw new RefusalException(Refusal.NotFound, $"There is no user '{name}'. `hivpipe users list` lists them.");
        AuditTrail.Record(connection, by, "remove user", name);
    });

    private List<User> Where(string condition, string? tokenHash) => database.Read(connection => connection
        .Query<Row>($"select name, role, added from users where {condition}", new { tokenHash })
        .Select(row => new User(row.Name, row.Role, row.Added.Utc()))
        .ToList());

    internal sealed record Row
    {
        public required string Name { get; init; }
        public UserRole Role { get; init; }
        public DateTime Added { get; init; }
    }
}
