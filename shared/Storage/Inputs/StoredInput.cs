using System.Data.Common;
using System.Security.Cryptography;
using System.Text.Json;
using Dapper;

namespace HivPipeline.Storage.Inputs;

/// <summary>An analysis's input, or a map, under the hash of its content: a file that has not changed is stored once.</summary>
internal sealed record StoredInput(string Hash, byte[] Content)
{
    public static StoredInput Of<T>(T value)
    {
        var content = JsonSerializer.SerializeToUtf8Bytes(value, StoredJson.Options);
        return new StoredInput(Convert.ToHexStringLower(SHA256.HashData(content)), content);
    }

    public static T? Load<T>(DbConnection connection, string? hash) where T : class =>
        hash is not null
            && connection.ExecuteScalar<byte[]>("select content from inputs where hash = @hash", new { hash }) is { } content
            ? JsonSerializer.Deserialize<T>(content, StoredJson.Options)
            : null;

    public void Save(DbConnection connection) =>
        connection.Execute("insert into inputs (hash, content) values (@Hash, @Content) on conflict do nothing", this);
}
