using System.Diagnostics.CodeAnalysis;
using HivPipeline.Contracts.Notices;

namespace HivPipeline.Contracts.Languages;

/// <summary>Words in the language of the rendering under way. Never keep one in a static field.</summary>
internal static class Translating
{
    /// <inheritdoc cref="Language.Translate"/>
    public static string Tr(Phrase phrase) => Language.Current.Translate(phrase);

    /// <inheritdoc cref="Phrase.Plural"/>
    public static string Tr(long quantity, Phrase one, Phrase many) => Tr(Phrase.Plural(quantity, one, many));

    /// <inheritdoc cref="Language.Retell(Phrase)"/>
    public static string Retold(Phrase message) => Language.Current.Retell(message);

    /// <inheritdoc cref="Language.Retell(string)"/>
    [return: NotNullIfNotNull(nameof(english))]
    public static string? Retold(string? english) => english is null ? null : Language.Current.Retell(english);
}
