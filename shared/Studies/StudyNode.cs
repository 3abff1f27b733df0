namespace HivPipeline.Studies;

/// <summary>
/// A value of a study, from YAML or from command-line flags. Scalars stay as typed, so <c>001</c> and <c>no</c> survive.
/// </summary>
/// <param name="Line">Null for a flag.</param>
internal abstract record StudyNode(int? Line);

/// <param name="Text">Null for a key that is left empty, or set to <c>~</c> or <c>null</c>.</param>
internal sealed record ScalarNode(string? Text, int? Line = null) : StudyNode(Line);

internal sealed record ListNode(IReadOnlyList<StudyNode> Items, int? Line = null) : StudyNode(Line);

internal sealed record MapNode(IReadOnlyList<MapEntry> Entries, int? Line = null) : StudyNode(Line);

internal sealed record MapEntry(string Key, StudyNode Value, int? Line = null);
