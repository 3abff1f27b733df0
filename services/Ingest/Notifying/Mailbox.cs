using MailKit.Net.Smtp;
using MailKit.Security;
using MimeKit;

namespace HivPipeline.Ingest.Notifying;

internal sealed class Mailbox : Recipient
{
    private readonly Uri url;
    private readonly SecureSocketOptions security;
    private readonly MailboxAddress from;
    private readonly MailboxAddress[] to;

    public Mailbox(Uri url)
    {
        // Not as a form is read, since an address may hold a plus.
        var query = url.Query.TrimStart('?').Split('&', StringSplitOptions.RemoveEmptyEntries).Select(pair => pair.Split('=', 2))
            .ToLookup(pair => pair[0], pair => Uri.UnescapeDataString(pair.ElementAtOrDefault(1) ?? ""));
        if (query.Any(setting => setting.Key is not ("from" or "to" or "tls")) || query["tls"].Any(value => value != "off"))
            throw Unusable("has a setting other than from, to and tls=off");
        var plain = query.Contains("tls");
        if (plain && (url.UserInfo != "" || url.Scheme == "smtps"))
            throw Unusable("has tls=off, which cannot go with a password or with smtps");

        this.url = url;
        to = [.. query["to"].SelectMany(list => list.Split(',')).Select(Address)];
        if (to.Length == 0)
            throw Unusable("names nobody to write to");
        from = query["from"].Select(Address).FirstOrDefault(to[0]);
        security = url.Scheme == "smtps" ? SecureSocketOptions.SslOnConnect
            : plain || url.IsLoopback ? SecureSocketOptions.None
            : SecureSocketOptions.StartTls;
    }

    public override async Task SendAsync(Notification notification, CancellationToken cancellation)
    {
        using var message = new MimeMessage([from], to, notification.Subject, new TextPart("plain") { Text = notification.Text });
        message.MessageId = $"{notification.Id}@hivpipe.invalid";
        message.Headers.Add("Auto-Submitted", "auto-generated");

        using var client = new SmtpClient();
        var port = url.Port > 0 ? url.Port : security == SecureSocketOptions.SslOnConnect ? 465 : url.UserInfo == "" ? 25 : 587;
        await client.ConnectAsync(url.IdnHost, port, security, cancellation);
        if (Array.ConvertAll(url.UserInfo.Split(':', 2), Uri.UnescapeDataString) is [not "" and var user, .. var password])
            await client.AuthenticateAsync(user, string.Concat(password), cancellation);
        await client.SendAsync(message, cancellation);
        await client.DisconnectAsync(quit: true, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private static MailboxAddress Address(string text) => MailboxAddress.TryParse(text, out var address) && address.Domain != ""
        ? address
        : throw Unusable("has an email address that cannot be read");
}
