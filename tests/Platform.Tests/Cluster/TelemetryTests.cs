using System.Text.Json;
using Dapper;

namespace HivPipeline.Platform.Tests.Cluster;

public sealed class TelemetryTests(ClusterFixture fixture) : ClusterTest(fixture)
{
    [Fact]
    public async Task One_trace_leads_from_the_request_to_the_SQL_of_all_four_services()
    {
        await using var collector = await Collector.StartAsync();
        ExportTo(collector);
        Child[] servers = [.. StartWorkers(), await StartIngestAsync()];

        var (status, _, log) = await Child.RunAsync(Settings, "submit", Fixture.Study, "--out", Folder.PathOf("out"));
        await DrainAsync(servers);

        Assert.True(status == 0, log);
        Assert.Equal(Fixture.Expected, Round.TablesIn(Folder.PathOf("out")));
        var traceId = JsonElement.Parse(File.ReadAllText(Folder.PathOf("out/run.json"))).GetProperty("trace_id").GetString();
        var trace = collector.Spans.Where(span => span.TraceId == traceId).ToDictionary(span => span.Id);
        IEnumerable<Span> Lineage(Span span) => span.ParentId == "" ? [span] : Lineage(trace[span.ParentId]).Append(span);

        var queries = trace.Values.Where(span => span.Source == "Npgsql").ToList();
        Assert.Equal(
            ["hivpipe-ingest", "hivpipe-rds", "hivpipe-rr", "hivpipe-sae"],
            queries.Select(span => span.Service).Distinct().Order());
        Assert.All(queries, query => Assert.Equal("POST /api/v1/runs", Lineage(query).First().Name));
        Assert.All(queries.Where(query => query.Service != "hivpipe-ingest"), query =>
            Assert.Contains(Lineage(query).SkipWhile(span => span.Name != "outbox"), span => span.Source == "MassTransit"));
        Assert.Equal([traceId], collector.Spans.Where(span => span.Name == "job").Select(job => job.TraceId).Distinct());
        Assert.All(servers[..3], worker => Assert.Contains(traceId, worker.Log));
        Assert.Superset(
            new HashSet<string> { "hivpipe.jobs", "hivpipe.job.wait", "hivpipe.job.duration", "hivpipe.replicates" },
            collector.MetricNames.ToHashSet());
    }

    [Fact]
    public async Task A_marker_in_ids_and_in_an_unused_column_reaches_no_table_message_log_or_trace()
    {
        await using var collector = await Collector.StartAsync();
        Settings["HIVPIPE_LOG_LEVEL"] = "trace";
        ExportTo(collector);
        Child[] servers = [await StartIngestAsync()];
        await using var tap = await Wiretap.OnAsync(Fixture.Broker);
        var repeatedId = Round.FilesIn(Fixture.Study);
        repeatedId["network.csv"] =
            [.. repeatedId["network.csv"], .. System.Text.Encoding.UTF8.GetBytes($"{Round.Marker}9,seed,,5,1\n")];

        // The rows are deleted on success, so they are read while they wait for the workers.
        var runId = Client.Start(Fixture.Study);
        var inputs = Ask<string>("select string_agg(encode(content, 'escape'), ' ') from inputs");
        servers = [.. servers, .. StartWorkers()];
        await AssertSameTablesAsync(runId);
        var (_, problems) = Client.Submit(repeatedId, "study.yaml", reuse: false);
        await DrainAsync(servers);

        Assert.Equal("network.csv", Assert.Single(problems).File);
        var output = Directory.GetFiles(Folder.PathOf("out"), "*", SearchOption.AllDirectories);
        (string Place, string Text, string Control)[] places =
        [
            ("database", Dump(), Round.District),
            ("stored inputs", inputs, "outcome"),
            ("output", string.Concat(output.Select(File.ReadAllText)), runId),
            ("messages", string.Concat((await tap.TakeAsync()).Select(message => message.Whole)), runId),
            ("logs", Logs, runId),
            ("exported logs", collector.All("logs"), runId),
            ("traces", collector.All("traces"), runId),
            ("metrics", collector.All("metrics"), "hivpipe.jobs"),
        ];
        var password = new Uri(Settings["HIVPIPE_DATABASE"]).UserInfo.Split(':')[1];
        Assert.Empty(places.Where(place => !place.Text.Contains(place.Control)).Select(place => place.Place).ToList());
        foreach (var secret in new[] { Round.Marker, password })
            Assert.Empty(places.Where(place => place.Text.Contains(secret)).Select(place => place.Place).ToList());
    }

    private void ExportTo(Collector collector)
    {
        Settings["OTEL_EXPORTER_OTLP_ENDPOINT"] = collector.Url;
        Settings["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf";
    }

    private string Dump() => Database.Read(connection => string.Concat(connection
        .Query<string>("select tablename from pg_tables where schemaname = 'public'")
        .SelectMany(table => connection.Query<string>($"select t::text from {table} t"))));
}
