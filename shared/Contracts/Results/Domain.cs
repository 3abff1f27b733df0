using System.Text.Json.Serialization;

namespace HivPipeline.Contracts.Results;

/// <summary>Whom a figure is about: a place, groups of its people, a time, and what was measured.</summary>
/// <param name="Level">A <see cref="Results.Level"/>, or a column of parents.</param>
/// <param name="Period">A year; null where it is not known.</param>
/// <param name="Indicator">Null for the analysis's own outcome.</param>
internal sealed record Domain(string Level, string Id, Groups Groups = default, double? Period = null, string? Indicator = null)
{
    // The OpenAPI document cannot be written for a constructor in which a struct has a default.
    [JsonConstructor]
    internal Domain(Groups groups, string level, string id, double? period, string? indicator)
        : this(level, id, groups, period, indicator)
    {
    }

    public static Domain Total { get; } = new(Results.Level.Total, Results.Level.All);

    /// <summary>For a warning that may tell of any of an analysis's domains.</summary>
    public static Domain Any { get; } = new("*", "*");

    public static Domain Area(string id) => new(Results.Level.Area, id);

    /// <summary>A stratum or site. The only one has the id <c>all</c>, and is the total.</summary>
    public static Domain Of(string level, string id) => id == Results.Level.All ? Total : new(level, id);
}
