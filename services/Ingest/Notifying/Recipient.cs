using HivPipeline.Storage;

namespace HivPipeline.Ingest.Notifying;

/// <summary>Where notifications go. Its address may hold a secret, so no message or log quotes it.</summary>
internal abstract class Recipient
{
    public const string Variable = "HIVPIPE_NOTIFY";

    /// <returns>Null if none is given.</returns>
    /// <exception cref="SetupException">The address cannot work, or is not encrypted.</exception>
    public static Recipient? At(string? address) =>
        string.IsNullOrWhiteSpace(address) ? null
        : !Uri.TryCreate(address.Trim(), UriKind.Absolute, out var url) || url.Host == "" ? throw Unusable("cannot be read")
        : url.Scheme switch
        {
            "https" => new Webhook(url),
            "http" => url.IsLoopback ? new Webhook(url) : throw Unusable("is not encrypted"),
            "smtp" or "smtps" => new Mailbox(url),
            _ => throw Unusable("cannot be read"),
        };

    /// <summary>Returns once the other side has accepted it, and throws otherwise.</summary>
    public abstract Task SendAsync(Notification notification, CancellationToken cancellation);

    protected static SetupException Unusable(string fault) => new(
        $"{Variable} {fault}. Give a webhook as https://HOST/PATH, or a mail server as "
        + "smtp://USER:PASSWORD@HOST:PORT?from=ADDRESS&to=ADDRESS,ADDRESS, with any special characters percent-encoded.");
}
