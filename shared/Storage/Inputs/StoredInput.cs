using System.Data.Common;
using System.Security.Cryptography;
using Dapper;
using HivPipeline.Storage.Databases;

namespace HivPipeline.Storage.Inputs;

/// <summary>An analysis's input, or a map, under the hash of its content: a file that has not changed is stored once.</summary>
internal sealed record StoredInput(string Hash, byte[] Content)
{
    public static StoredInput Of(object value)
    {
        var content = StoredJson.WriteUtf8(value);
        return new StoredInput(Convert.ToHexStringLower(SHA256.HashData(content)), content);
    }

    /// <exception cref="RefusalException">It is encrypted, and the keys cannot open it.</exception>
    public static StoredInput? Find(DbConnection connection, string hash, RowKeys keys) =>
        connection.QuerySingleOrDefault<Row>("select key_id, content from inputs where hash = @hash", new { hash }) is { } row
            ? new StoredInput(hash, keys.Decrypt(hash, row.KeyId, row.Content!))
            : null;

    public static T? Load<T>(DbConnection connection, string? hash, RowKeys? keys = null) where T : class =>
        hash is not null && Find(connection, hash, keys ?? RowKeys.None) is { } input
            ? StoredJson.Read<T>(input.Content)
            : null;

    /// <summary>Stores it unless it is there, and keeps it from being deleted until this transaction ends.</summary>
    /// <param name="respondents">Whether it holds respondents' rows.</param>
    public void Save(Database database, DbConnection connection, bool respondents)
    {
        var keys = respondents ? database.Keys : RowKeys.None;
        while (true)
        {
            var held = connection.QuerySingleOrDefault<Row>(
                $"select key_id from inputs where hash = @Hash {database.ForReference}", new { Hash });
            if (held is not null)
            {
                if (keys.CurrentId is not null && held.KeyId != keys.CurrentId)
                    Encrypt(connection, keys);
                return;
            }

            var added = connection.ExecuteWithBytes(
                """
                insert into inputs (hash, content, key_id, short_lived) values (@hash, @content, @key, @respondents)
                on conflict do nothing
                """,
                ("hash", Hash), ("content", keys.Encrypt(Hash, Content)), ("key", keys.CurrentId), ("respondents", respondents));
            if (added == 1)
                return;
        }
    }

    /// <summary>Replaces the stored copy with one under the present key.</summary>
    /// <returns>False if there is none.</returns>
    public bool Encrypt(DbConnection connection, RowKeys keys) => connection.ExecuteWithBytes(
        "update inputs set content = @content, key_id = @key where hash = @hash",
        ("hash", Hash), ("content", keys.Encrypt(Hash, Content)), ("key", keys.CurrentId)) == 1;

    internal sealed record Row
    {
        public string? KeyId { get; init; }
        public byte[]? Content { get; init; }
    }
}
