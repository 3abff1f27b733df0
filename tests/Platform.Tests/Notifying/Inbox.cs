using System.Buffers;
using System.Collections.Concurrent;
using System.Net;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using MimeKit;
using SmtpServer;
using SmtpServer.Protocol;
using SmtpServer.Storage;

namespace HivPipeline.Platform.Tests.Notifying;

public enum Medium { Webhook, Mail }

internal sealed record Letter(string Id, string Subject, string Text, string To);

/// <summary>
/// A webhook or a mail server on loopback. It leaves the first letter unanswered, refuses the second, and takes the rest.
/// </summary>
internal sealed class Inbox : MessageStore, IAsyncDisposable
{
    public const string Secret = "hush-Zq7";

    private readonly CancellationTokenSource closed = new();
    private WebApplication app;

    public string Address { get; private set; }

    public ConcurrentQueue<Letter> Letters { get; } = new();

    public static async Task<Inbox> OpenAsync(Medium medium)
    {
        var inbox = new Inbox();
        inbox.Address = medium == Medium.Webhook ? await inbox.ServeHttpAsync() : inbox.ServeSmtp();
        return inbox;
    }

    public override async Task<SmtpResponse> SaveAsync(
        ISessionContext context, IMessageTransaction transaction, ReadOnlySequence<byte> buffer,
        CancellationToken cancellationToken)
    {
        using var message = await MimeMessage.LoadAsync(new MemoryStream(buffer.ToArray()), cancellationToken);
        var to = string.Join(' ', transaction.To.Select(mailbox => $"{mailbox.User}@{mailbox.Host}"));
        return await AcceptsAsync(new Letter(message.MessageId, message.Subject, message.TextBody, to))
            ? SmtpResponse.Ok
            : SmtpResponse.TransactionFailed;
    }

    public async ValueTask DisposeAsync()
    {
        await closed.CancelAsync();
        if (app is not null)
            await app.DisposeAsync();
        closed.Dispose();
    }

    private async Task<bool> AcceptsAsync(Letter letter)
    {
        Letters.Enqueue(letter);
        if (Letters.Count == 1)
            await Task.Delay(Timeout.Infinite, closed.Token);
        return Letters.Count > 2;
    }

    private async Task<string> ServeHttpAsync()
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        builder.Services.AddRouting();
        app = builder.Build();
        app.MapPost($"/{Secret}", async (JsonElement body) =>
        {
            string Field(string name) => body.GetProperty(name).GetString();
            var letter = new Letter(Field("id"), Field("subject"), Field("text"), $"{Field("event")} {Field("study")}");
            return Results.StatusCode(await AcceptsAsync(letter) ? 204 : 500);
        });
        await app.StartAsync();
        return $"{app.Urls.Single()}/{Secret}";
    }

    private string ServeSmtp()
    {
        var port = Support.Server.FreePort();
        var options = new SmtpServerOptionsBuilder().ServerName("localhost")
            .Endpoint(endpoint => endpoint.Endpoint(new IPEndPoint(IPAddress.Loopback, port))
                .AuthenticationRequired().AllowUnsecureAuthentication())
            .Build();
        var services = new SmtpServer.ComponentModel.ServiceProvider();
        services.Add(this);
        services.Add((SmtpServer.Authentication.IUserAuthenticator)new SmtpServer.Authentication.DelegatingUserAuthenticator(
            (user, password) => (user, password) == ("hivpipe", Secret)));
        _ = new SmtpServer.SmtpServer(options, services).StartAsync(closed.Token);
        return $"smtp://hivpipe:{Secret}@127.0.0.1:{port}?from=hivpipe@example.test&to=ann+hiv@example.test,ben@example.test";
    }
}
