using HivPipeline.Contracts.Languages;
using HivPipeline.Contracts.Notices;

namespace HivPipeline.Languages.Tests;

public class LanguageTests
{
    [Theory]
    [InlineData("en", "1,234.5%")]
    [InlineData("fr", "1\u202f234,5\u202f%")]
    [InlineData("pt-MZ", "1\u00a0234,5%")]
    public void Numbers_have_the_languages_separators(string tag, string expected) =>
        Assert.Equal(expected, Language.Find(tag).Number("1,234.5%"));

    [Theory]
    [InlineData("fr", 0, "0 ligne")]
    [InlineData("fr", 1, "1 ligne")]
    [InlineData("fr", 4312, "4\u202f312 lignes")]
    [InlineData("pt", 0, "0 linhas")]
    [InlineData("pt", 1, "1 linha")]
    public void A_count_takes_the_languages_plural_whether_it_was_kept_as_a_phrase_or_as_text(string code, int n, string expected)
    {
        var rows = Phrase.Plural(n, $"{n:N0} row", $"{n:N0} rows");

        Assert.Equal(expected, Language.Find(code).Retell(rows));
        Assert.Equal(expected, Language.Find(code).Retell(rows.ToString()));
    }

    [Theory]
    [InlineData("There is no column 'hvi'. Did you mean 'hiv'?", "Não existe a coluna 'hvi'. Queria dizer 'hiv'?")]
    [InlineData("'1,234' is not a number.", "'1,234' não é um número.")]
    [InlineData("'No positives. Remove it.' is a negative weight.", "'No positives. Remove it.' é um peso negativo.")]
    [InlineData("The id 'a is also in b' is also in row 5.", "O identificador 'a is also in b' também está na linha 5.")]
    [InlineData("This is past the limit of 1,000 areas in an analysis.", "Isto excede o limite de 1\u00a0000 áreas por análise.")]
    [InlineData("Once said by 0.1.0. No positives.", "Once said by 0.1.0. Nenhum positivo.")]
    public void Stored_text_is_translated_around_the_users_own_values(string english, string expected) =>
        Assert.Equal(expected, Language.Portuguese.Retell(english));

    [Fact]
    public async Task Readers_at_the_same_time_each_keep_their_own_language()
    {
        var (begun, all) = (0, new TaskCompletionSource());
        async Task<string> Render(Language language)
        {
            using var scope = language.Use();
            if (Interlocked.Increment(ref begun) == Language.All.Count) all.SetResult();
            await all.Task;
            return Translating.Tr($"Prevalence");
        }

        Assert.Equal(["Prevalence", "Prévalence", "Prevalência"], await Task.WhenAll(Language.All.Select(Render)));
        Assert.Same(Language.English, Language.Current);
    }
}
