using System.Globalization;
using static HivPipeline.Formats.Tests.Reading;

namespace HivPipeline.Formats.Tests;

public class ValueTests
{
    [Theory]
    [InlineData("a;b\n1,234;x\n", "1.234 or 1234")]
    [InlineData("a;b\n1.234;x\n", "1.234 or 1234")]
    [InlineData("a,b\n\"1,234\",x\n", "1.234 or 1234")]
    [InlineData("a;b;c\n1.234;0,5;0.5\n", "1.234 or 1234")]
    public void A_number_with_two_readings_names_the_key_that_settles_it(string text, string readings)
    {
        var problem = Read(text).NumbersRefusal("a");

        Assert.All(readings.Split(" or "), reading => Assert.Contains(reading, problem.Message));
        Assert.Contains("`decimal`", problem.Remedy);
    }

    [Theory]
    [InlineData("point", 1234)]
    [InlineData("comma", 1.234)]
    public void The_declared_mark_settles_it(string mark, double expected) =>
        Assert.Equal([expected], Read(Utf8("a;b\n1,234;x\n"), options: ReadOptions.Detect.With("decimal", mark)).Numbers("a"));

    [Theory]
    [InlineData("a;b\n1,234;x\n0,5;x\n", 1.234)]
    [InlineData("a;b\n1,234;x\n0.5;x\n", 1234)]
    [InlineData("a;b\n1.234;0,5\n", 1234)]
    [InlineData("a;b\n1.234;0.5\n", 1.234)]
    [InlineData("a,b\n1.234,x\n", 1.234)]
    [InlineData("a\n1.234\n", 1.234)]
    [InlineData("a;b\n0,123;x\n", 0.123)]
    [InlineData("a;b\n\u22121 234,5;x\n", -1234.5)]
    public void The_rest_of_the_file_settles_it(string text, double expected) =>
        Assert.Equal(expected, Read(text).Numbers("a")[0]);

    [Theory]
    [InlineData("1,2,3")]
    [InlineData("12 34")]
    [InlineData("<0.1")]
    [InlineData("1e999")]
    [InlineData("Inf")]
    [InlineData("0x10")]
    [InlineData("1/2")]
    [InlineData("5-")]
    [InlineData("#DIV/0!")]
    [InlineData("12.05.2016")]
    public void What_is_no_number_is_refused(string cell) =>
        Assert.Equal($"'{cell}' is not a number.", Read($"a;b\n{cell};x\n", "a").NumbersRefusal("a").Message);

    [Fact]
    public void A_column_of_both_marks_is_refused() =>
        Assert.Equal(4, Read("a;b\n0.5;x\n0.6;x\n0,7;x\n").NumbersRefusal("a").Row);

    [Fact]
    public void A_bare_number_among_percentages_is_refused() =>
        Assert.Equal(3, Read("a\n12.5%\n0.8\n0\n").NumbersRefusal("a").Row);

    [Theory]
    [InlineData("14.154")]
    [InlineData("14.154%")]
    public void A_declared_percentage_is_divided_once_and_exactly(string cell) =>
        Assert.Equal([0.14154], Read($"a\n{cell}\n").Numbers("a", percent: true));

    [Theory]
    [InlineData("en-US")]
    [InlineData("fr-FR")]
    [InlineData("pt-BR")]
    [InlineData("de-CH")]
    public void Numbers_come_back_as_each_culture_wrote_them(string culture)
    {
        var random = new Random(6);
        double[] numbers =
        [
            .. Enumerable.Range(0, 2000).Select(_ => random.NextInt64(-1L << 40, 1L << 40) % (1L << random.Next(1, 40)) / 1000.0),
        ];
        var text = "a\tb\n"
            + string.Concat(numbers.Select(number => number.ToString("#,0.###", CultureInfo.GetCultureInfo(culture)) + "\tx\n"));

        Assert.Equal(numbers, Read(text).Numbers("a"));
    }

    [Fact]
    public void Decimals_of_any_length_keep_their_text_and_are_rounded_as_the_runtime_rounds_them()
    {
        var random = new Random(7);
        string[] cells = [.. Enumerable.Range(0, 60_000).Select(_ => random.GetString("0123456789", random.Next(1, 19)))
            .Select(digits => digits.Insert(random.Next(digits.Length + 1), "."))];

        var table = Read($"a\n{string.Join('\n', cells)}", "a");

        Assert.Equal(cells.Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)), table.Numbers("a"));
        Assert.Equal(cells, table.Texts("a"));
    }

    [Theory]
    [InlineData(",", "0|12.50|1.234|.|NA||1e-04|0.12345678901234567|7")]
    [InlineData(",", "1.5|007|12345678901234567890|-3|5%")]
    [InlineData(";", "1.234|0,5")]
    public void A_series_of_columns_is_read_as_any_column_is(string delimiter, string cells)
    {
        var text = $"a{delimiter}r1\n" + string.Concat(cells.Split('|').Select(cell => $"x{delimiter}{cell}\n"));
        static double[] Values(Table table) => table.Column("r1").Numbers(table.AllRows(), new Problems());

        var (series, single) = (Read(text, "a r*"), Read(text, "a r1"));

        Assert.Equal(Values(single), Values(series));
        Assert.Equal(single.Texts("r1").Take(6), series.Texts("r1").Take(6));
    }

    [Fact]
    public void A_long_column_of_different_numbers_is_read_as_a_short_one_is()
    {
        double[] numbers = [.. Enumerable.Range(0, 50_000).Select(i => i % 40_000 / 16.0)];
        var text = "a;b\n"
            + string.Concat(numbers.Select(number => number.ToString(CultureInfo.GetCultureInfo("fr-FR")) + ";x\n")) + ".;x\n";

        Assert.Equal([.. numbers, double.NaN], Read(text, "a").Numbers("a"));
    }

    [Theory]
    [InlineData("1", "0")]
    [InlineData("1.0", "0.0")]
    [InlineData("Yes", "NO")]
    [InlineData("oui", "Non")]
    [InlineData("Sim", "Não")]
    [InlineData("Sí", "no")]
    [InlineData("positive", "negative")]
    [InlineData("Positif", "Négatif")]
    [InlineData("positivo", "NEGATIVO")]
    [InlineData("TRUE", "FALSE")]
    [InlineData("VRAI", "FAUX")]
    [InlineData("VERDADEIRO", "FALSO")]
    [InlineData("hiv  positive", "hiv negative")]
    public void Answers_are_read_in_four_languages(string yes, string no) =>
        Assert.Equal([true, false, null], Read($"hiv\n{yes}\n{no}\nNA\n", "hiv").Answers("hiv"));

    [Theory]
    [InlineData("2")]
    [InlineData("10")]
    [InlineData("1.5")]
    [InlineData("positive?")]
    [InlineData("not positive")]
    [InlineData("indeterminate")]
    public void No_other_answer_is_guessed(string cell) => Assert.Equal([null], Read($"hiv\n{cell}\n", "hiv").Answers("hiv"));

    [Theory]
    [InlineData("Ségou", 0)]
    [InlineData(" SÉGOU\u00A0", 0)]
    [InlineData("Se\u0301gou", 0)]
    [InlineData("001", 1)]
    [InlineData("1", 2)]
    [InlineData("01", -1)]
    [InlineData("Segou", -1)]
    public void Area_names_match_despite_case_outer_spaces_and_normal_form(string name, int place) =>
        Assert.Equal(place, new AreaNames(["Ségou", "001", "1"]).IndexOf(name));

    [Theory]
    [InlineData("Segou", "Ségou")]
    [InlineData("Nkhata-Bay", "Nkhata Bay")]
    [InlineData("12", "012")]
    public void Anything_further_is_suggested(string typed, string meant) =>
        Assert.Equal($" Did you mean '{meant}'?", new AreaNames(["Ségou", "Nkhata Bay", "13", "012"]).Suggest(typed));

    [Theory]
    [InlineData("Total", true)]
    [InlineData("TOTAL GÉNÉRAL", true)]
    [InlineData("Ensemble", true)]
    [InlineData("Northern total", true)]
    [InlineData("Totalán", false)]
    [InlineData("National Capital District", false)]
    public void Rows_of_totals_are_noticed(string name, bool isTotal) => Assert.Equal(isTotal, AreaNames.IsTotal(name));

    [Theory]
    [InlineData(@"data\2016\a.csv", "data/2016/a.csv", null)]
    [InlineData(@".\data\..\a.XLSX# Sheet 1", "a.XLSX", "Sheet 1")]
    [InlineData("../round #2.csv", "../round #2.csv", null)]
    public void Paths_are_read_as_typed_on_any_system(string typed, string file, string? sheet) =>
        Assert.Equal(new StudyPath(file, sheet), StudyPath.Parse(typed));
}
