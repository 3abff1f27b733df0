using System.Text.Json.Serialization;

namespace HivPipeline.Contracts.Inputs;

/// <summary>All that one analysis computes from, stored by the hash of its content. No number in it is NaN or infinite.</summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(SurveyInput), "survey")]
[JsonDerivedType(typeof(RrInput), "rr")]
[JsonDerivedType(typeof(RdsInput), "rds")]
[JsonDerivedType(typeof(SweepInput), "sweep")]
[JsonDerivedType(typeof(SaeInput), "sae")]
[JsonDerivedType(typeof(CellInput), "cells")]
[JsonDerivedType(typeof(SizeInput), "size")]
internal abstract record AnalysisInput
{
    /// <summary>What readers call each area id, where the study gives <c>area_name</c>.</summary>
    public IReadOnlyDictionary<string, string>? AreaNames { get; init; }

    /// <summary>For the column <c>name</c>.</summary>
    public string? NameOf(string level, string id) => level == Results.Level.Area ? AreaNames?.GetValueOrDefault(id) : null;
}

/// <summary>A column of labels, such as areas.</summary>
/// <param name="Names">The distinct labels, sorted.</param>
/// <param name="Index">Each row's place in <paramref name="Names"/>, or -1 for no label.</param>
internal sealed record Labels(string[] Names, int[] Index);

/// <summary>How an outcome or an answer is stored.</summary>
internal static class Outcome
{
    public const sbyte Missing = -1;
    public const sbyte Negative = 0;
    public const sbyte Positive = 1;

    public static bool? AsBoolean(sbyte outcome) => outcome == Missing ? null : outcome == Positive;
}
