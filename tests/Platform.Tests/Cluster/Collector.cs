using System.Collections.Concurrent;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;

namespace HivPipeline.Platform.Tests.Cluster;

/// <param name="Source">The library that made it, such as Npgsql.</param>
internal sealed record Span(string Service, string Source, string TraceId, string Id, string ParentId, string Name);

/// <summary>Receives OTLP over HTTP. The field numbers are those of OTLP's trace.proto and metrics.proto.</summary>
internal sealed class Collector : IAsyncDisposable
{
    private readonly ConcurrentQueue<(string Signal, byte[] Body)> received = new();
    private readonly WebApplication app;

    private Collector()
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        builder.Services.AddRouting();
        app = builder.Build();
        app.MapPost("/v1/{signal}", async (string signal, Stream body) =>
        {
            using var content = new MemoryStream();
            await body.CopyToAsync(content);
            received.Enqueue((signal, content.ToArray()));
        });
    }

    public string Url => app.Urls.Single();

    public IEnumerable<Span> Spans =>
        from resource in Requests("traces").SelectMany(request => Fields(request, 1))
        let attributes = Fields(Field(resource, 1), 1)
        let service = Text(Field(Field(attributes.Single(pair => Text(Field(pair, 1)) == "service.name"), 2), 1))
        from scope in Fields(resource, 2)
        from span in Fields(scope, 2)
        select new Span(
            service, Text(Field(Field(scope, 1), 1)),
            Hex(Field(span, 1)), Hex(Field(span, 2)), Hex(Field(span, 4)), Text(Field(span, 5)));

    public IEnumerable<string> MetricNames =>
        from resource in Requests("metrics").SelectMany(request => Fields(request, 1))
        from metric in Fields(resource, 2).SelectMany(scope => Fields(scope, 2))
        select Text(Field(metric, 1));

    public static async Task<Collector> StartAsync()
    {
        var collector = new Collector();
        await collector.app.StartAsync();
        return collector;
    }

    /// <summary>Every byte of a signal, as text.</summary>
    public string All(string signal) => string.Concat(Requests(signal).Select(Text));

    public ValueTask DisposeAsync() => app.DisposeAsync();

    private static string Text(byte[] bytes) => Encoding.UTF8.GetString(bytes);

    private static string Hex(byte[] bytes) => Convert.ToHexStringLower(bytes);

    private static byte[] Field(byte[] message, int number) => Fields(message, number).FirstOrDefault([]);

    /// <summary>The length-delimited fields of that number in a protobuf message.</summary>
    private static IEnumerable<byte[]> Fields(byte[] message, int number)
    {
        using var reader = new BinaryReader(new MemoryStream(message));
        while (reader.BaseStream.Position < message.Length)
        {
            var (field, wireType) = Math.DivRem(reader.Read7BitEncodedInt(), 8);
            if (wireType == 0)
            {
                reader.Read7BitEncodedInt64();
                continue;
            }

            var value = reader.ReadBytes(wireType switch { 1 => 8, 5 => 4, _ => reader.Read7BitEncodedInt() });
            if (field == number)
                yield return value;
        }
    }

    private IEnumerable<byte[]> Requests(string signal) =>
        received.Where(each => each.Signal == signal).Select(each => each.Body);
}
