using Cronos;
using HivPipeline.Contracts.Studies;
using HivPipeline.Formats;

namespace HivPipeline.Studies;

internal static class ScheduleReader
{
    public static IReadOnlyList<StudyKey> ScheduleKeys { get; } =
    [
        new("cron", KeyType.Text, "Minute, hour, day of the month, month and day of the week, such as \"0 2 * * *\".")
        {
            Required = true,
        },
        new("time_zone", KeyType.Text, "The IANA time zone of those hours, such as Africa/Blantyre.") { Default = "UTC" },
    ];

    public static Schedule? Read(Keys study)
    {
        if (study.Node("schedule") is not { } node) return null;
        var map = node as MapNode ?? new MapNode([new MapEntry("cron", node, node.Line)]);
        if (study.Section(new MapEntry("schedule", map, node.Line), ScheduleKeys) is not { } keys) return null;
        if (keys.Text("cron") is not { } cron || keys.Text("time_zone") is not { } zone) return null;

        if (!TimeZoneInfo.TryFindSystemTimeZoneById(zone, out _))
        {
            var nearest = Spelling.Suggest(zone, TimeZoneInfo.GetSystemTimeZones().Select(known => known.Id));
            keys.Refuse(
                "time_zone",
                $"{Spelling.Quote(zone)} is not a time zone.{nearest}",
                "Use an IANA name, such as Africa/Blantyre.");
        }
        if (Parse(cron)?.GetNextOccurrence(DateTime.UtcNow) is null)
        {
            keys.Refuse(
                "cron",
                $"{Spelling.Quote(cron)} is not a cron expression that ever comes round.",
                "For 02:00 every night, write \"0 2 * * *\".");
        }
        return keys.Refused.Count == 0 ? new Schedule(cron, zone) : null;
    }

    /// <summary>The first tick after a time; null if there is none.</summary>
    public static DateTimeOffset? NextAfter(this Schedule schedule, DateTimeOffset time) =>
        Parse(schedule.Cron)?.GetNextOccurrence(time, TimeZoneInfo.FindSystemTimeZoneById(schedule.TimeZone));

    /// <summary>A sixth field, in front, is the second.</summary>
    private static CronExpression? Parse(string cron)
    {
        var fields = cron.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries).Length;
        var format = fields == 6 ? CronFormat.IncludeSeconds : CronFormat.Standard;
        return CronExpression.TryParse(cron, format, out var expression) ? expression : null;
    }
}
