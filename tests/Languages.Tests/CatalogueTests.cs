using System.Text.RegularExpressions;
using HivPipeline.Contracts.Languages;
using HivPipeline.Languages.Tests.Extraction;

namespace HivPipeline.Languages.Tests;

/// <summary>Holds languages/*.po to the source. scripts/catalogues refreshes them first.</summary>
public class CatalogueTests
{
    private static readonly Lazy<List<SourceMessage>> Source = new(() => SourceMessages.Under(Repository.Root));

    public static TheoryData<string, string> Catalogues =>
    [
        .. from name in (string[])["pages", "messages"]
           from language in Language.All.Skip(1)
           select (name, language.Code),
    ];

    [Theory]
    [MemberData(nameof(Catalogues))]
    public void A_catalogue_translates_the_source_and_nothing_else(string name, string language)
    {
        var path = $"languages/{name}.{language}.po";
        var file = new CatalogueFile(Repository.PathOf(path), Source.Value.Where(message => message.Catalogue == name));
        if (Environment.GetEnvironmentVariable("REFRESH_CATALOGUES") is not null) file.Refresh();

        var faults = Faults(file.Wanted, file.Read()).ToList();

        Assert.True(faults is [], $"Run scripts/catalogues, and complete {path}:\n{string.Join('\n', faults)}");
    }

    [Theory]
    [InlineData("msgid \"Use {0} in `by`.\"\nmsgstr \"Mettez {0} dans `by`.\"")]
    [InlineData("", "missing")]
    [InlineData("msgid \"Use {0} in `by`.\"\nmsgstr \"\"", "untranslated")]
    [InlineData("#, fuzzy\nmsgid \"Use {0} in `by`.\"\nmsgstr \"Mettez {0} dans `by`.\"", "untranslated")]
    [InlineData("msgid \"Use {0} in `by`.\"\nmsgstr \"Mettez {1} dans `by`.\"", "placeholders")]
    [InlineData("msgid \"Use {0} in `by`.\"\nmsgstr \"Mettez {0} dans `par`.\"", "code")]
    [InlineData("msgid \"Use {0}.\"\nmsgstr \"Mettez {0}.\"", "missing", "stale")]
    public void Each_fault_of_a_catalogue_is_found(string catalogue, params string[] expected)
    {
        var source = SourceMessages.In("shared/Studies/A.cs", "class A { string M(int x) => $\"Use {x} in `by`.\"; }");

        var faults = Faults(source, PoFile.Read(new StringReader(catalogue)));

        Assert.Equal(expected, faults.Select(fault => fault.Split(':')[0]));
    }

    [Fact]
    public void A_sentence_with_a_choice_of_words_is_found_whole()
    {
        const string Code =
            """class A { string M(bool b, int n) => $"It has {n:N0} " + $"{(b ? "rows" : "lines")}.{More()}"; }""";

        Assert.Equal(
            ["It has {0:N0} rows.", "It has {0:N0} lines."],
            SourceMessages.In("shared/Formats/A.cs", Code).Select(message => message.Id));
    }

    /// <summary>A plain string there would be shown as it is, whatever the catalogues held.</summary>
    [Fact]
    public void A_report_section_has_no_words_outside_a_translation()
    {
        string[] folders = ["Report", "Charts", "Maps", "Explorer"];

        var plain = Source.Value.Where(message => message.Catalogue == "messages"
            && folders.Any(folder => message.File.StartsWith($"shared/Reporting/{folder}/", StringComparison.Ordinal))
            && Path.GetFileName(message.File) != "Withholding.cs");

        Assert.Empty(plain.Select(message => $"{message.File}: {message.Id}"));
    }

    /// <summary>Fails if one message could be taken for another, which would give a reader the wrong advice.</summary>
    [Fact]
    public void Every_sentence_is_recognised_as_itself()
    {
        var sentences = Phrasebook.Embedded("messages.fr.po").All
            .Where(translation => translation.English.Literals[^1] is [.., '.' or '?'] && translation.Forms.Count == 1).ToList();

        Assert.NotEmpty(sentences);
        Assert.All(sentences, translation =>
        {
            string Argument(int hole) => translation.English.Holes[hole].IsNumber ? $"{hole + 2}" : $"X{hole}";
            Assert.Equal(translation.Forms[0].Fill(Argument), Language.French.Retell(translation.English.Fill(Argument)));
        });
    }

    private static IEnumerable<string> Faults(IEnumerable<SourceMessage> source, List<PoEntry> entries)
    {
        static IEnumerable<int> Holes(string text) => new Template(text).Holes.Select(hole => hole.Index).Distinct().Order();
        static IEnumerable<string> Code(string text) => Regex.Matches(text, "`[^`]*`").Select(match => match.Value);

        var wanted = source.Select(message => (message.Id, message.PluralId)).ToList();
        var known = entries.Where(entry => entry.Id != "").ToDictionary(entry => (entry.Id, entry.PluralId));
        foreach (var (id, _) in wanted.Except(known.Keys))
            yield return $"missing: {id}";
        foreach (var (id, _) in known.Keys.Except(wanted))
            yield return $"stale: {id}";
        foreach (var entry in known.Values)
        {
            var forms = new[] { entry.Id, entry.PluralId }.OfType<string>().ToList();
            var pairs = forms.Zip(entry.Translations).ToList();
            if (!entry.IsTranslated || entry.Translations.Count != forms.Count)
                yield return $"untranslated: {entry.Id}";
            else if (pairs.Exists(pair => !Holes(pair.First).SequenceEqual(Holes(pair.Second))))
                yield return $"placeholders: {entry.Id}";
            else if (pairs.Exists(pair => Code(pair.First).Except(Code(pair.Second)).Any()))
                yield return $"code: {entry.Id}";
        }
    }
}
