using System.Text.Json.Serialization;
using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Notices;

namespace HivPipeline.Contracts.Studies;

/// <summary>Where an analysis's numbers came from. It holds no respondent's row.</summary>
/// <param name="Settings">The study keys in force, with defaults filled in; a list is joined by ", ".</param>
/// <param name="AreaNames">What readers call each area id, where the study gives <c>area_name</c>.</param>
internal sealed record Provenance(
    IReadOnlyDictionary<string, string> Settings,
    IReadOnlyList<FileUse> Files,
    IReadOnlyList<CodeReading> Codes,
    IReadOnlyList<Warning> Warnings,
    IReadOnlyDictionary<string, string>? AreaNames = null)
{
    /// <summary>Null in what 0.1.0 stored.</summary>
    public Subject? Subject { get; init; }

    /// <summary>The study's <c>language</c>, where it sets one.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Language { get; init; }

    /// <summary>The keys that the study left out, and that took the column of their own name.</summary>
    public IReadOnlyList<string> ColumnsByDefault { get => field ?? []; init; }

    /// <summary>Those that made the tables which the analysis read, in order.</summary>
    public IReadOnlyList<TableStep> Steps { get => field ?? []; init; }

    /// <summary>What <c>earlier_rounds</c> added, each with the run that stands for its round.</summary>
    public IReadOnlyList<EarlierResult> EarlierRounds { get => field ?? []; init; }
}

/// <param name="Key">The study key that names the file, such as <c>data</c>.</param>
/// <param name="LeftOut">Row counts by reason; with <paramref name="RowsUsed"/> they sum to <paramref name="RowsRead"/>.</param>
internal sealed record FileUse(
    string Key, string File, string Sha256, int RowsRead, int RowsUsed, IReadOnlyDictionary<string, int> LeftOut);

/// <param name="ReadAs"><c>positive</c>, <c>negative</c> or <c>missing</c>.</param>
internal sealed record CodeReading(string Column, string Code, string ReadAs, int Count);
