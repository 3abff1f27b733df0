namespace HivPipeline.Contracts.Runs;

/// <summary>Each role has the rights of those before it.</summary>
internal enum UserRole { Viewer, Analyst, Admin }

internal sealed record User(string Name, UserRole Role, DateTimeOffset Added);

/// <param name="Token">Shown this once: only its hash is stored.</param>
internal sealed record NewUser(string Name, UserRole Role, string Token);

/// <param name="Who">A user's name or, in brackets, what acted without one.</param>
/// <param name="Subject">A run's id, a study, a schedule's path or a user's name.</param>
internal sealed record AuditEntry(DateTimeOffset Time, string Who, string Action, string Subject, string? Detail);
