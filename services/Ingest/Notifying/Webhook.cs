using System.Net.Http.Headers;
using System.Text;
using System.Text.Json;
using HivPipeline.Ingest.Api;

namespace HivPipeline.Ingest.Notifying;

internal sealed class Webhook(Uri url) : Recipient
{
    public override async Task SendAsync(Notification notification, CancellationToken cancellation)
    {
        // A redirect would take it somewhere that nobody chose. Tracing would export the address, which is often the secret.
        using var http = new HttpClient(
            new SocketsHttpHandler { AllowAutoRedirect = false, UseProxy = !url.IsLoopback, ActivityHeadersPropagator = null });
        using var request = new HttpRequestMessage(HttpMethod.Post, url)
        {
            Content = new StringContent(
                JsonSerializer.Serialize(notification, ApiJson.Options), Encoding.UTF8, "application/json"),
        };
        if (url.UserInfo != "")
        {
            request.Headers.Authorization = new AuthenticationHeaderValue(
                "Basic", Convert.ToBase64String(Encoding.UTF8.GetBytes(Uri.UnescapeDataString(url.UserInfo))));
        }

        using var response = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation);
        response.EnsureSuccessStatusCode();
    }
}
