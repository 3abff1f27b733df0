using System.Security.Cryptography;
using System.Text;

namespace HivPipeline.Storage.Inputs;

/// <summary>
/// Encrypts respondents' rows with AES-256-GCM, as nonce, tag and ciphertext. The input's hash is authenticated with them,
/// so one input's rows cannot be passed off as another's.
/// </summary>
internal sealed class RowKeys
{
    public const string Variable = "HIVPIPE_KEY";
    public const string OldVariable = "HIVPIPE_OLD_KEY";

    private const int KeyBytes = 32;
    private const int NonceBytes = 12;
    private const int TagBytes = 16;

    private readonly Dictionary<string, byte[]> byId = [];

    /// <param name="old">A key that only decrypts, while it is being replaced.</param>
    /// <exception cref="SetupException">A key is malformed.</exception>
    public RowKeys(string? current, string? old = null)
    {
        CurrentId = Add(current, Variable);
        if (Add(old, OldVariable) is not null && CurrentId is null)
            throw new SetupException($"{OldVariable} is set, and {Variable} is not. Set {Variable} to the new key.");
    }

    public static RowKeys None { get; } = new(null);

    /// <summary>Names the key that encrypts, and reveals nothing of it. Null without a key.</summary>
    public string? CurrentId { get; }

    public static RowKeys FromEnvironment() =>
        new(Environment.GetEnvironmentVariable(Variable), Environment.GetEnvironmentVariable(OldVariable));

    /// <summary>Without a key, the content as it is.</summary>
    public byte[] Encrypt(string hash, byte[] content)
    {
        if (CurrentId is null)
            return content;
        var stored = new byte[NonceBytes + TagBytes + content.Length];
        var nonce = stored.AsSpan(0, NonceBytes);
        RandomNumberGenerator.Fill(nonce);
        using var aes = new AesGcm(byId[CurrentId], TagBytes);
        aes.Encrypt(nonce, content, stored.AsSpan(NonceBytes + TagBytes), stored.AsSpan(NonceBytes, TagBytes), Bytes(hash));
        return stored;
    }

    /// <exception cref="RefusalException">This process lacks the key, or the stored bytes have been changed.</exception>
    public byte[] Decrypt(string hash, string? keyId, byte[] stored)
    {
        if (keyId is null)
            return stored;
        if (!byId.TryGetValue(keyId, out var key))
        {
            throw new RefusalException(Refusal.Conflict, CurrentId is null
                ? $"The stored rows are encrypted (key {keyId}), and {Variable} is not set. Give every role the key, and retry."
                : $"{Variable} is the wrong key: it is key {CurrentId}, and the stored rows are encrypted with key {keyId}. "
                    + $"Give every role the same key or, if it was changed, the earlier one as {OldVariable}, and retry.");
        }

        try
        {
            var content = new byte[stored.Length - NonceBytes - TagBytes];
            using var aes = new AesGcm(key, TagBytes);
            aes.Decrypt(
                stored.AsSpan(0, NonceBytes), stored.AsSpan(NonceBytes + TagBytes), stored.AsSpan(NonceBytes, TagBytes),
                content, Bytes(hash));
            return content;
        }
        catch (Exception fault) when (fault is AuthenticationTagMismatchException or OverflowException)
        {
            throw new RefusalException(
                Refusal.Conflict, "The key is right, but the stored rows are damaged. Forget the round, and submit it again.");
        }
    }

    private static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);

    private string? Add(string? hex, string variable)
    {
        if (string.IsNullOrWhiteSpace(hex))
            return null;
        if (hex.Trim() is not { Length: 2 * KeyBytes } digits || !digits.All(char.IsAsciiHexDigit))
            throw new SetupException($"{variable} must be {KeyBytes} bytes in hex. `openssl rand -hex 32` makes such a key.");
        var key = Convert.FromHexString(digits);
        var id = Convert.ToHexStringLower(HMACSHA256.HashData(key, "hivpipe key id"u8), 0, 6);
        byId[id] = key;
        return id;
    }
}
