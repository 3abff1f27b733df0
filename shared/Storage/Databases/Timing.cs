using System.Globalization;

namespace HivPipeline.Storage.Databases;

/// <summary>How long processes wait for each other. All follows from one setting, so no bound can undercut another.</summary>
/// <param name="Lease">How long a worker may be silent before its job goes to another.</param>
internal sealed record Timing(TimeSpan Lease)
{
    public const string Variable = "HIVPIPE_LEASE";

    private const int FewestSeconds = 2;
    private const int MostSeconds = 3600;

    public static Timing Default { get; } = new(TimeSpan.FromSeconds(30));

    /// <summary>The pause between renewals of a lease, between sweeps, and between checks of the broker.</summary>
    public TimeSpan Beat => TimeSpan.FromSeconds(Math.Min(2, Lease.TotalSeconds / 10));

    /// <summary>A job's worker, or its message, is looked for after this long.</summary>
    public TimeSpan Overdue => Lease / 2;

    /// <summary>The longest wait for the broker's answer. The relay waits inside a transaction.</summary>
    public TimeSpan BrokerWait => Lease / 2;

    /// <summary>PostgreSQL ends a transaction whose process has been silent for this long.</summary>
    public TimeSpan IdleTransaction => Lease;

    /// <summary>Long enough to outlast a frozen holder of the lock.</summary>
    public TimeSpan LockWait => Lease * 2;

    /// <summary>A step that should be bounded, and has lasted this long, will never end.</summary>
    public TimeSpan Hang => Lease * 20;

    public static Timing Parse(string? seconds) =>
        string.IsNullOrWhiteSpace(seconds) ? Default
        : int.TryParse(seconds, CultureInfo.InvariantCulture, out var lease) && lease is >= FewestSeconds and <= MostSeconds
            ? new(TimeSpan.FromSeconds(lease))
            : throw new SetupException(
                $"{Variable} is '{seconds}'. Give a whole number of seconds from {FewestSeconds} to {MostSeconds}.");
}
