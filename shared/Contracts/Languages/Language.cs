using System.Globalization;
using HivPipeline.Contracts.Notices;

namespace HivPipeline.Contracts.Languages;

/// <summary>
/// A reader's language: its words, plurals and numbers. It uses no culture of the machine, so a report is the same everywhere.
/// English reads no catalogue.
/// </summary>
internal sealed class Language
{
    private static readonly AsyncLocal<Language?> Scoped = new();

    private readonly Lazy<Phrasebook> pages, messages;
    private readonly Lazy<Recogniser> recogniser;

    private Language(string code, string tag, string name)
    {
        (Code, Tag, Name) = (code, tag, name);
        pages = new(() => Phrasebook.Embedded($"pages.{code}.po"));
        messages = new(() => Phrasebook.Embedded($"messages.{code}.po"));
        recogniser = new(() => new(this, messages.Value));
    }

    public static Language English { get; } = new("en", "en-GB", "English");

    public static Language French { get; } =
        new("fr", "fr", "Français") { Thousands = "\u202f", Decimal = ",", Percent = "\u202f%", ZeroIsSingular = true };

    public static Language Portuguese { get; } = new("pt", "pt-PT", "Português") { Thousands = "\u00a0", Decimal = "," };

    public static IReadOnlyList<Language> All { get; } = [English, French, Portuguese];

    /// <summary>That of the rendering under way: see <see cref="Use"/>. English outside one.</summary>
    public static Language Current => Scoped.Value ?? English;

    /// <summary>As <c>language</c> and <c>--language</c> spell it.</summary>
    public string Code { get; }

    /// <summary>For HTML's <c>lang</c>.</summary>
    public string Tag { get; }

    /// <summary>In itself.</summary>
    public string Name { get; }

    public string Percent { get; private init; } = "%";

    private string Thousands { get; init; } = ",";

    private string Decimal { get; init; } = ".";

    private bool ZeroIsSingular { get; init; }

    /// <summary>By its code or any tag of it, such as pt-MZ; null if there is no such language.</summary>
    public static Language? Find(string? tag) =>
        All.FirstOrDefault(language => language.Code.Equals(tag?.Split('-')[0], StringComparison.OrdinalIgnoreCase));

    /// <summary>Makes it current for this call and those that it makes, and for no other reader's, until disposed.</summary>
    public IDisposable Use()
    {
        var scope = new Scope(Scoped.Value);
        Scoped.Value = this;
        return scope;
    }

    /// <summary>A number that was formatted in the invariant culture, with this language's separators.</summary>
    public string Number(string invariant) => this == English
        ? invariant
        : string.Concat(invariant.Replace(" %", "%")
            .Select(c => c switch { ',' => Thousands, '.' => Decimal, '%' => Percent, _ => c.ToString() }));

    /// <summary>Words of a page or a report. Their text arguments are the reader's already, and are left alone.</summary>
    public string Translate(Phrase phrase) => this != English && pages.Value.Find(phrase.Template) is { } translation
        ? Form(translation, phrase.Quantity).Fill(i => Argument(phrase.Arguments[i], text => text, Translate))
        : phrase.ToString();

    /// <summary>A warning or another message that was made in English, before its reader was known.</summary>
    public string Retell(Phrase phrase)
    {
        if (this == English) return phrase.ToString();
        var english = new Template(phrase.Template);
        var form = messages.Value.Find(phrase.Template) is { } translation ? Form(translation, phrase.Quantity)
            : english.Literals.Exists(literal => literal.Any(char.IsLetter)) ? null
            : english;
        string Text(int i, string text) => i < english.Holes.Count && english.IsQuoted(i) ? text : Retell(text);
        return form?.Fill(i => Argument(phrase.Arguments[i], text => Text(i, text), Retell)) ?? Retell(phrase.ToString());
    }

    /// <summary>The same for a message that is kept as English text. What is not recognised stays English.</summary>
    public string Retell(string english) => this == English ? english : recogniser.Value.Retell(english);

    internal Template Form(Translation translation, double quantity) =>
        translation.Forms[quantity == 1 || (quantity == 0 && ZeroIsSingular) ? 0 : ^1];

    private string Argument(PhraseArgument argument, Func<string, string> text, Func<Phrase, string> phrase) => argument switch
    {
        { Number: { } number } => Number(number.ToString(argument.Format, CultureInfo.InvariantCulture)),
        { Text: { } words } => text(words),
        { Phrase: { } inner } => phrase(inner),
        _ => Phrase.English(argument),
    };

    private sealed class Scope(Language? outer) : IDisposable
    {
        public void Dispose() => Scoped.Value = outer;
    }
}
