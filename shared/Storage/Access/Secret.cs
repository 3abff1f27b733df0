using System.Security.Cryptography;
using System.Text;

namespace HivPipeline.Storage.Access;

/// <summary>A token or a cookie. The database holds only its hash, so a backup admits nobody.</summary>
internal static class Secret
{
    public static string Create() => RandomNumberGenerator.GetHexString(64, lowercase: true);

    public static string Hash(string secret) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(secret.Trim())));
}
