using HivPipeline.Hosting.Observability;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace HivPipeline.Hosting.Web;

/// <summary>What every role's server has.</summary>
internal static class WebDefaults
{
    private static readonly TimeSpan LongestDrain = TimeSpan.FromMinutes(5);

    /// <summary>Logs go to standard error: a line of text each on a terminal, and of JSON otherwise.</summary>
    public static void AddLogs(this IHostApplicationBuilder builder, string service, LogLevel level)
    {
        var logging = builder.Logging;
        var libraries = level < LogLevel.Debug || level > LogLevel.Warning ? level : LogLevel.Warning;
        logging.SetMinimumLevel(libraries).AddFilter(Instruments.Name, level);
        // `serve` itself says why it could not start, without a stack trace.
        logging.AddFilter("Microsoft.Extensions.Hosting", LogLevel.Critical);
        logging.Configure(
            options => options.ActivityTrackingOptions = ActivityTrackingOptions.TraceId | ActivityTrackingOptions.SpanId);
        logging.AddConsole(options => options.LogToStandardErrorThreshold = LogLevel.Trace);
        if (Console.IsErrorRedirected)
            logging.AddJsonConsole(json => (json.IncludeScopes, json.UseUtcTimestamp, json.TimestampFormat) = (true, true, "O"));
        else
            logging.AddSimpleConsole(text => (text.SingleLine, text.TimestampFormat) = (true, "HH:mm:ss "));
        Telemetry.ExportLogs(builder, service);
    }

    public static void AddWebDefaults(this IServiceCollection services)
    {
        services.AddRouting().AddProblemDetails();
        services.Configure<RouteHandlerOptions>(options => options.ThrowOnBadRequest = true);
        services.Configure<HostOptions>(options => options.ShutdownTimeout = LongestDrain);
    }

    public static void UseWebDefaults(this WebApplication app)
    {
        app.UseExceptionHandler();
        app.UseStatusCodePages();
        app.UseRouting();
        app.UseMiddleware<Guard>();
        app.UseMiddleware<Faults>();
        Health.Map(app);
    }
}
