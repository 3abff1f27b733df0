using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using HivPipeline.Storage;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace HivPipeline.Hosting.Web;

/// <summary>Where the web server listens.</summary>
internal static class Listening
{
    public const string CertificateVariable = "HIVPIPE_TLS_CERTIFICATE";
    public const string KeyVariable = "HIVPIPE_TLS_KEY";

    /// <param name="urls">Separated by semicolons.</param>
    /// <param name="certificate">A PEM file: the server's certificate, then any intermediate ones.</param>
    /// <exception cref="SetupException">An address is malformed, or is open to the network without a token.</exception>
    public static void ListenOn(this IWebHostBuilder web, string urls, AccessToken token, string? certificate, string? key)
    {
        var each = urls.Split(';', StringSplitOptions.TrimEntries);
        var addresses = Array.ConvertAll(each, Parse);
        if (!token.IsSet && Array.Find(addresses, address => !Guard.IsLoopback(address.Host)) is { } open)
        {
            throw new SetupException(
                $"{open} can be reached from other machines, so it needs a token. Set {AccessToken.Variable} to a long "
                + "random secret, such as the output of `openssl rand -hex 32`, or listen on 127.0.0.1.");
        }

        web.UseKestrelCore().UseUrls(each).ConfigureKestrel(kestrel => kestrel.AddServerHeader = false);
        if (Array.Exists(addresses, address => address.Scheme == Uri.UriSchemeHttps))
        {
            var (own, chain) = Load(certificate, key);
            web.UseKestrelHttpsConfiguration().ConfigureKestrel(kestrel =>
                kestrel.ConfigureHttpsDefaults(https => (https.ServerCertificate, https.ServerCertificateChain) = (own, chain)));
        }
    }

    private static BindingAddress Parse(string url)
    {
        // Kestrel reads a host that it cannot make sense of as "every address", so only plain ones may pass.
        var plain = Uri.TryCreate(url.Replace("//*", "//any").Replace("//+", "//any"), UriKind.Absolute, out var parsed)
            && parsed is { Scheme: "http" or "https", PathAndQuery: "/", UserInfo: "", Fragment: "" }
            && parsed is not { Host: "localhost", Port: 0 };
        return plain
            ? BindingAddress.Parse(url)
            : throw new SetupException($"--urls has '{url}'. Give an address such as http://127.0.0.1:8080.");
    }

    private static (X509Certificate2 Own, X509Certificate2Collection Chain) Load(string? certificate, string? key)
    {
        var remedy = $"Set {CertificateVariable} and {KeyVariable} to PEM files.";
        if (string.IsNullOrEmpty(certificate))
            throw new SetupException($"An https address needs a certificate. {remedy}");
        try
        {
            X509Certificate2Collection chain = [];
            chain.ImportFromPemFile(certificate);
            using var own = X509Certificate2.CreateFromPemFile(certificate, string.IsNullOrEmpty(key) ? null : key);
            // Windows cannot serve TLS with a key that came straight from PEM.
            return (X509CertificateLoader.LoadPkcs12(own.Export(X509ContentType.Pkcs12), password: null), chain);
        }
        catch (Exception fault)
            when (fault is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException)
        {
            throw new SetupException($"The certificate cannot be loaded: {fault.Message} {remedy}", fault);
        }
    }
}
