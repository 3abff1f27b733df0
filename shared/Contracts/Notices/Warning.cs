using System.Text.Json.Serialization;
using HivPipeline.Contracts.Results;

namespace HivPipeline.Contracts.Notices;

/// <summary>Something that does not stop an analysis, and what to do about it. Both are whole sentences.</summary>
internal sealed record Warning
{
    /// <summary>The code of a warning that 0.1.0 stored, which is text alone.</summary>
    public const string Uncoded = "uncoded";

    // Each of 0.1.0's warnings that tells of results has one of these.
    private static readonly string[] UncodedOutcomeWords = ["positive", "negative", "yes answers", "direct estimate"];

    /// <summary>A warning that the report never shows, as it does not declare what it reveals.</summary>
    public Warning(string code, Phrase finding, Phrase advice) => (Code, Finding, Advice) = (code, finding, advice);

    /// <summary>From storage, where one of 0.1.0 has only a message and a remedy.</summary>
    [JsonConstructor]
    public Warning(
        string? code, string message, string remedy, Phrase? finding, Phrase? advice, IReadOnlyList<Domain>? reveals)
        : this(code ?? Uncoded, finding ?? Phrase.Verbatim(message), advice ?? Phrase.Verbatim(remedy)) =>
        Reveals = code is not null ? reveals : UncodedOutcomeWords.Any(message.Contains) ? [Domain.Any] : [];

    /// <summary>The same in every language and release.</summary>
    public string Code { get; }

    /// <summary><see cref="Finding"/> in English.</summary>
    public string Message => Finding.ToString();

    /// <summary><see cref="Advice"/> in English.</summary>
    public string Remedy => Advice.ToString();

    public Phrase Finding { get; init; }

    public Phrase Advice { get; }

    /// <summary>The domains whose respondents' results it tells something of; null if that is not declared.</summary>
    public IReadOnlyList<Domain>? Reveals { get; init; }

    /// <summary>A warning that tells nothing of any respondent's result.</summary>
    public static Warning Safe(string code, Phrase finding, Phrase advice) => About([], code, finding, advice);

    /// <summary>A warning of results. The report drops the withheld domains from its <see cref="Phrase.Names"/>.</summary>
    public static Warning About(IEnumerable<Domain> domains, string code, Phrase finding, Phrase advice) =>
        new(code, finding, advice) { Reveals = [.. domains] };

    public bool Equals(Warning? other) => (Code, Message, Remedy) == (other?.Code, other?.Message, other?.Remedy);

    public override int GetHashCode() => HashCode.Combine(Code, Message);
}
