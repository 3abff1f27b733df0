using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json.Serialization;

namespace HivPipeline.Contracts.Notices;

/// <summary>
/// Words for a user, kept as a template and its arguments until they are shown. Write one as an interpolated string. A plain
/// string does not convert, since its arguments could no longer be told from its words.
/// </summary>
[InterpolatedStringHandler]
internal sealed class Phrase
{
    private readonly StringBuilder template;
    private readonly List<PhraseArgument> arguments;

    public Phrase(int literalLength, int formattedCount) => (template, arguments) = (new(literalLength), new(formattedCount));

    [JsonConstructor]
    public Phrase(string template, IReadOnlyList<PhraseArgument> arguments) =>
        (this.template, this.arguments) = (new(template), [.. arguments]);

    /// <summary>In English, with {0}, {1} and so on for the arguments.</summary>
    public string Template => template.ToString();

    public IReadOnlyList<PhraseArgument> Arguments => arguments;

    /// <summary>The template for more or fewer than one <see cref="Quantity"/>, where the words depend on that.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? PluralTemplate { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public long Quantity { get; init; }

    /// <summary>Text that no language changes, such as a column's name.</summary>
    public static Phrase Verbatim(string text) => $"{text}";

    /// <param name="many">Its arguments begin with those of <paramref name="one"/>, in the same order.</param>
    public static Phrase Plural(long quantity, Phrase one, Phrase many) =>
        new(one.Template, many.Arguments) { PluralTemplate = many.Template, Quantity = quantity };

    /// <summary>"'a', 'b' and 3 more".</summary>
    public static Phrase Names(IReadOnlyCollection<string> names, int most = 20)
    {
        var listed = new Phrase("{0}", [new PhraseArgument { Names = [.. names.Take(most)] }]);
        if (names.Count <= most) return listed;
        return $"{listed} and {names.Count - most:N0} more";
    }

    /// <summary>The same words, less some of the names that it lists.</summary>
    public Phrase Without(IReadOnlySet<string> names) =>
        new(Template, [.. arguments.Select(argument => argument with
        {
            Names = argument.Names?.Where(name => !names.Contains(name)).ToArray(),
            Phrase = argument.Phrase?.Without(names),
        })])
        { PluralTemplate = PluralTemplate, Quantity = Quantity };

    public void AppendLiteral(string text) => template.Append(text.Replace("{", "{{").Replace("}", "}}"));

    public void AppendFormatted(string? text) => Append(new PhraseArgument { Text = text ?? "" });

    public void AppendFormatted(double number, string? format = null) =>
        Append(new PhraseArgument { Number = number, Format = format });

    public void AppendFormatted(Phrase? phrase) => Append(new PhraseArgument { Phrase = phrase });

    /// <summary>In English.</summary>
    public override string ToString() => string.Format(
        CultureInfo.InvariantCulture, Quantity == 1 ? Template : PluralTemplate ?? Template, [.. arguments.Select(English)]);

    internal static string English(PhraseArgument argument) =>
        argument.Number?.ToString(argument.Format, CultureInfo.InvariantCulture)
        ?? argument.Text
        ?? argument.Phrase?.ToString()
        ?? string.Join(", ", argument.Names?.Select(name => $"'{name}'") ?? []);

    private void Append(PhraseArgument argument)
    {
        template.Append('{').Append(arguments.Count).Append('}');
        arguments.Add(argument);
    }
}

/// <summary>One of: text as it stands, a finite number with its format, a further phrase, or a list of names.</summary>
internal sealed record PhraseArgument
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Text { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Number { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Format { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Phrase? Phrase { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string[]? Names { get; init; }
}
