using HivPipeline.Formats.Tables;
using static HivPipeline.Formats.Tests.Reading;

namespace HivPipeline.Formats.Tests;

/// <summary>What a value is taken to mean, where a guess would give a plausible number about the wrong people.</summary>
public class MeaningTests
{
    private readonly Problems problems = new();

    [Theory]
    [InlineData("0=HIV+ 1=HIV-", "yes no")]
    [InlineData("0=VIH+ 1=VIH−", "yes no")]
    [InlineData("0=Reactive 1=Non-reactive", "yes no")]
    [InlineData("1=1._Yes 2=2_-_HIV_Negative", "yes no")]
    [InlineData("1=0 2=1", "no yes")]
    [InlineData("1=yes 0=", "yes no")]
    [InlineData("0=HIV+ 1=", "yes ?")]
    [InlineData("1=yes 2=no 0=", "yes no ?")]
    [InlineData("0=case 1=control", "? ?")]
    [InlineData("0=infected 1=", "? ?")]
    public void Labels_decide_and_codes_under_labels_that_are_not_understood_mean_nothing(string labels, string expected) =>
        Assert.Equal(expected, string.Join(' ', Labelled(labels).YesNo()[1..].Select(yes => yes switch
        {
            true => "yes",
            false => "no",
            null => "?",
        })));

    [Fact]
    public void Numbers_that_were_stored_as_labels_are_read_from_the_labels()
    {
        var column = Labelled("1=0 2=1 3=25");

        Assert.Equal([0, 1, 25], column.Numbers([0, 1, 2], problems));
        Assert.Equal([false, false, true, false], column.Matching(["1"]));
    }

    [Fact]
    public void Files_that_number_their_regions_differently_are_joined_by_the_labels()
    {
        static Table Of(Column column, string name) =>
            new("t", "", [name], column.Codes.Length, column.PlaceOf, _ => [column.Renamed(name)]);

        var join = TableJoin.Left(
            Of(Labelled("1=North 2=South"), "a"), Of(Labelled("1=South 2=North"), "b"), [("a", "b")], problems);

        Assert.Equal(["North", "South"], join.Table.Cells("b").Select(cell => cell.Name));
    }

    [Theory]
    [InlineData("Phrae Nan Tak", false)]
    [InlineData("PHRAE NAN TAK", false)]
    [InlineData("Phrae NaN Tak", true)]
    [InlineData("Phrae nan Tak", true)]
    [InlineData("1.5 Nan 2", true)]
    [InlineData("yes Na no", true)]
    [InlineData("1 ##N/A## 2", true)]
    [InlineData("1 -999999999 2", true)]
    [InlineData("1 --- 2", true)]
    [InlineData("+ - +", false)]
    public void A_mark_of_no_value_is_told_from_a_name(string cells, bool isMissing) =>
        Assert.Equal(isMissing, Read("x\n" + cells.Replace(' ', '\n'), "x").Cells("x")[1].IsMissing);

    [Theory]
    [InlineData("Gao,10 Kayes,20 Soma,30", false, true)]
    [InlineData("Gao,10 Kayes,20 Soma,7", false, false)]
    [InlineData("Gao,10 Kayes,20 Somme,7", false, false)]
    [InlineData("Gao,1 Kayes,1 Soma,1 Soma,1", true, false)]
    [InlineData("Gao,10 Kayes,20 National,", false, true)]
    [InlineData("Gao,1 National,0 National,1", true, false)]
    [InlineData("Gao,1 Gao,1 National,2", true, true)]
    [InlineData("Gao,1 Total,1 Total,1", true, true)]
    public void A_row_of_totals_is_told_from_a_place(string rows, bool ofPeople, bool lastIsTotal)
    {
        var table = Read("place,n\n" + rows.Replace(' ', '\n'), "place");
        var column = table.Column("place");

        Assert.Equal(lastIsTotal, TotalRows.In(table, column, table.AllRows(), ofPeople)[column.Codes[^1]]);
    }

    [Theory]
    [InlineData("3 5 20 998", "998")]
    [InlineData("3 5 80 99 99", "99")]
    [InlineData("3 500 100 100 99 99 99 99", "99")]
    [InlineData("3 5 -9 9999", "-9 9999")]
    [InlineData("3 500 100 100 100 100 100 99", "")]
    [InlineData("95 96 97 98 99 99 101 102", "")]
    [InlineData("-12 -9 4 7 8 9 9 9 9", "")]
    public void A_heap_at_a_code_for_no_value_is_noticed(string numbers, string codes)
    {
        var table = Read("x\n" + numbers.Replace(' ', '\n'), "x");

        NoValueCodes.WarnOfHeaps(table.Column("x"), table.AllRows(), table.Numbers("x"), problems);

        Assert.Equal(codes, string.Join(' ', problems.Warnings.Select(warning => warning.Message.Split(' ')[2])));
    }

    [Fact]
    public void A_number_that_is_labelled_as_unknown_is_noticed()
    {
        var column = Labelled("3= 40= 8=Don't_know");

        NoValueCodes.WarnOfHeaps(column, [0, 1, 2], column.Numbers([0, 1, 2], problems), problems);

        Assert.Contains("{x: 8}", Assert.Single(problems.Warnings).Remedy);
    }

    [Fact]
    public void One_cause_is_told_once_with_its_count_and_first_rows()
    {
        var problem = Read("x\n" + string.Join('\n', Enumerable.Range(0, 1200).Select(i => $"id{i}")), "x").NumbersRefusal("x");

        Assert.Equal(
            (2, "'id0' is not a number. 1,199 more rows have this fault: 3, 4, 5, 6, 7, 8, 9, 10, 11, …"),
            (problem.Row, problem.Message));
    }

    [Fact]
    public void A_few_different_slips_are_each_told()
    {
        var table = Read("x\n1\n2o\n3\n4O\n", "x");

        table.Column("x").Numbers(table.AllRows(), problems);

        Assert.Equal([3, 5], problems.ToList().Select(problem => problem.Row));
    }

    /// <param name="labels">A row for each code=label, with _ for a space.</param>
    private static Column Labelled(string labels)
    {
        var cells = labels.Split(' ').Select(pair => pair.Split('=')).Select(pair =>
            Cell.OfNumber(int.Parse(pair[0], null)) with { Label = pair[1] == "" ? null : pair[1].Replace('_', ' ') }).ToList();
        return new Column(
            "x", "t", new CodedCells([.. Enumerable.Range(1, cells.Count)], [default, .. cells]), row => new("t", row));
    }
}
