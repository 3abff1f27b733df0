using HivPipeline.Hosting.Web;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using OpenTelemetry;
using OpenTelemetry.Logs;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace HivPipeline.Hosting.Observability;

/// <summary>Exports over OTLP each signal for which the user has named an endpoint, and otherwise nothing.</summary>
internal sealed class Telemetry : IDisposable
{
    private readonly List<IDisposable> providers = [];

    public Telemetry(string service)
    {
        if (IsWanted("TRACES"))
            providers.Add(Traces(service));
        if (IsWanted("METRICS"))
            providers.Add(Metrics(service));
    }

    public static void ExportLogs(IHostApplicationBuilder builder, string service)
    {
        if (IsWanted("LOGS"))
        {
            // The exporter takes its endpoint from the host's configuration, which is empty, and would fall back on localhost.
            builder.Configuration.AddInMemoryCollection(Environment.GetEnvironmentVariables().Keys.Cast<string>()
                .Where(name => name.StartsWith("OTEL_", StringComparison.Ordinal))
                .ToDictionary(name => name, Environment.GetEnvironmentVariable));
            builder.Logging.AddOpenTelemetry(options =>
            {
                options.IncludeFormattedMessage = true;
                options.SetResourceBuilder(Resource(service)).AddOtlpExporter();
            });
        }
    }

    public void Dispose() => providers.ForEach(provider => provider.Dispose());

    private static bool IsWanted(string signal) =>
        Setting($"OTEL_{signal}_EXPORTER") != "none"
        && (Setting("OTEL_EXPORTER_OTLP_ENDPOINT") != "" || Setting($"OTEL_EXPORTER_OTLP_{signal}_ENDPOINT") != "");

    private static string Setting(string name) => Environment.GetEnvironmentVariable(name) ?? "";

    private static TracerProvider Traces(string service) => Sdk.CreateTracerProviderBuilder()
        .SetResourceBuilder(Resource(service))
        .AddSource(Instruments.Name, "MassTransit", "Npgsql")
        .AddAspNetCoreInstrumentation(options => options.Filter = context => !Health.IsAskedBy(context.Request))
        .AddOtlpExporter()
        .Build();

    private static MeterProvider Metrics(string service) => Sdk.CreateMeterProviderBuilder()
        .SetResourceBuilder(Resource(service))
        .AddMeter(Instruments.Name, "Microsoft.AspNetCore.Hosting", "System.Runtime")
        .AddOtlpExporter()
        .Build();

    // The environment comes last, so that OTEL_SERVICE_NAME wins.
    private static ResourceBuilder Resource(string service) =>
        ResourceBuilder.CreateEmpty().AddService(service).AddTelemetrySdk().AddEnvironmentVariableDetector();
}
