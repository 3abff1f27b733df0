using System.Security.Cryptography;
using System.Text;

namespace HivPipeline.Hosting.Web;

/// <summary>The operator's own token, which is an admin's, if the server has one.</summary>
internal sealed class AccessToken(string? secret)
{
    public const string Variable = "HIVPIPE_TOKEN";

    private readonly byte[]? digest = string.IsNullOrWhiteSpace(secret) ? null : Digest(secret);

    public bool IsSet => digest is not null;

    // Digests are compared so that the time taken reveals nothing, not even the length.
    public bool Matches(string? offered) =>
        digest is not null && offered is not null && CryptographicOperations.FixedTimeEquals(digest, Digest(offered));

    /// <summary>A mark that only a holder of the secret can put on the text.</summary>
    public string Sign(string text) => Convert.ToHexStringLower(HMACSHA256.HashData(digest!, Encoding.UTF8.GetBytes(text)));

    // A secret read from a file often ends in a line break.
    private static byte[] Digest(string text) => SHA256.HashData(Encoding.UTF8.GetBytes(text.Trim()));
}
