using System.Text;
using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Studies;
using HivPipeline.Formats;

namespace HivPipeline.Studies.Tests;

public class TableTests
{
    private const string Women = "v1,v2,hiv\n1,20,0\n2,30,1\n", Men = "hiv,mv2,mv1\n1,40,1\n0,50,3\n";
    private const string Census = "district,sex,young,old\nA,F,10,1\nA,M,20,2\nB,F,30,3\nB,M,40,4\n";

    private readonly Problems problems = new();
    private readonly List<TableStep> steps = [];

    [Fact]
    public void Steps_happen_in_their_own_order_however_they_are_written()
    {
        var table = Make(
            """
            t: {ratio: {share: [people, known]}, within: [district], sum: [people, known], where: {band: adult},
                recode: {band: {from: age, to: {adult: old, child: young}}}, join: [{table: b.csv, match: {district: d}}],
                set: {unit: 1}, lengthen: {columns: [young, old], names: age, values: people}, rename: {place: district},
                missing: {old: 4}, file: a.csv}
            """,
            Census.Replace("district", "place"), "d,known\nA,6\nB,2\n");

        Assert.Equal("district,people,known,share|A,3,12,0.25|B,3,4,0.75", Shown(table));
        Assert.Equal(
            "read 4, missing 4, rename 4, lengthen 8, set 8, read 2, join 8, recode 8, where 4, sum 2, ratio 2",
            string.Join(", ", steps.Select(step => $"{step.Step} {step.RowsOut}")));
        Assert.Contains("1 row", Assert.Single(problems.Warnings, warning => warning.Code == "empty-cells-in-sum").Message);
    }

    [Fact]
    public void Stacked_columns_are_matched_by_name() => Assert.Equal(
        "v1,v2,hiv,sex|1,20,0,f|2,30,1,f|1,40,1,m|3,50,0,m",
        Shown(Make(
            "w: {file: a.csv, set: {sex: f}}\nm: {file: b.csv, rename: {MV*: v*}, set: {sex: m}}\nt: {stack: [w, m]}",
            Women, Men)));

    [Fact]
    public void A_column_that_one_part_lacks_is_warned_of_only_if_it_is_used()
    {
        var table = Make("t: {stack: [a.csv, b.csv]}", Women, Men);

        table.Find("hiv", "key", problems);
        Assert.Empty(problems.Warnings);
        table.Find("v2", "key", problems);
        Assert.Contains("'b.csv' have no value of v2", Assert.Single(problems.Warnings).Message);
    }

    /// <summary>In the Stata file, hiv is 1 for "no" and 2 for "yes".</summary>
    [Fact]
    public void Parts_that_code_one_label_differently_are_refused_until_they_are_recoded()
    {
        Table Stacked(string steps) => StudyReader.ReadTables(
            new SubmittedFiles(new Dictionary<string, byte[]>
            {
                ["study.yaml"] = Encoding.UTF8.GetBytes($"tables: {{u: {{file: a.dta, {steps}}}, t: {{stack: [u, b.csv]}}}}"),
                ["a.dta"] = File.ReadAllBytes(Repository.PathOf("tests/Formats.Tests/Samples/foreign-110.dta")),
                ["b.csv"] = Encoding.UTF8.GetBytes("hiv\nyes\n"),
            }),
            "study.yaml",
            problems).Read("t", ReadOptions.Detect, [], problems, steps: []);

        Assert.Equal("yes", Stacked("recode: {hiv: {from: hiv, to: {yes: yes, no: no}}}").Find("hiv", "key", problems)[0].Text);
        Assert.Null(Stacked("").Find("hiv", "key", problems));
        Assert.Contains("`recode`", Assert.Single(problems.ToList()).Remedy);
    }

    [Fact]
    public void Stacked_ids_that_differ_by_zeros_are_warned_of()
    {
        Make("t: {stack: [a.csv, b.csv]}", "ea\n001\n010\n", "ea\n1\n10\n").Find("ea", "key", problems);

        Assert.Equal("ids-differ-by-zeros", Assert.Single(problems.Warnings).Code);
    }

    [Fact]
    public void Each_stacked_file_keeps_its_own_decimal_mark()
    {
        var table = Make("t: {stack: [a.csv, b.csv]}", "w;x\n1.234;a\n0,5;a\n", "w;x\n1.234;a\n0.5;a\n");

        Assert.Equal([1234, 0.5, 1.234, 0.5], table.Find("w", "key", problems).Numbers(table.AllRows(), problems));
    }

    [Theory]
    [InlineData("t: {stack: [a.csv, b.csv]}", "x", "b.csv", 3, "X")]
    [InlineData("u: {file: b.csv, rename: {x: y}, where: {k: 2}}\nt: {stack: [u, a.csv]}", "y", "b.csv", 3, "X")]
    [InlineData("t: {file: b.csv, lengthen: {columns: [k, x], values: v}}", "v", "b.csv", 3, "X")]
    [InlineData("u: {file: a.csv, rename: {x: z}}\nt: {file: u, join: {table: b.csv, match: k}}", "x", "b.csv", 3, "X")]
    [InlineData("t: {file: b.csv, recode: {r: {from: k, to: {1: 1, bad: 2}}}}", "r", "b.csv", 3, "k")]
    [InlineData("t: {file: b.csv, where: {k: 1}, set: {s: bad}}", "s", "study.yaml", 2, "s")]
    public void A_bad_value_is_traced_to_its_file_row_and_column(string tables, string name, string file, int row, string column)
    {
        var table = Make(tables, "k,x\n2,5\n1,6\n", "k,X\n1,7\n2,bad\n");

        table.Find(name, "key", problems).Numbers(table.AllRows(), problems);

        var problem = Assert.Single(problems.ToList());
        Assert.Equal((file, row, column), (problem.File, problem.Row, problem.Column));
    }

    [Theory]
    [InlineData("missing: {c*: 999, d: 97..99}", "c1,c2,d|,1,|2,,96")]
    [InlineData("rename: {c1: c2, c2: c1}", "c2,c1,d|999,1,98|2,999,96")]
    [InlineData("rename: {\"*\": x_*, d: e}", "x_c1,x_c2,e|999,1,98|2,999,96")]
    [InlineData("lengthen: {columns: c?}", "d,name,value|98,c1,999|98,c2,1|96,c1,2|96,c2,999")]
    [InlineData("recode: {d: {from: d, to: {low: ..97, high: 98}}}", "c1,c2,d|999,1,high|2,999,low")]
    [InlineData("sum: [c*]", "c1,c2|1001,1000")]
    public void A_step_does_what_it_says(string step, string expected) =>
        Assert.Equal(expected, Shown(Make($"t: {{file: a.csv, {step}}}", "c1,c2,d\n999,1,98\n2,999,96\n")));

    [Fact]
    public void Values_that_a_recode_does_not_list_are_counted_and_rare_ones_are_not_quoted()
    {
        Make("t: {file: a.csv, recode: {r: {from: x, to: {a: 1}}}}", "x\n1\nAmina\nNA\n9\n9\n9\n9\n9\n");

        var warning = Assert.Single(problems.Warnings).Message;
        Assert.Matches("6 rows .*'9'", warning);
        Assert.DoesNotContain("Amina", warning);
    }

    [Fact]
    public void Rows_of_totals_are_not_added_to_their_parts()
    {
        var table = Make("t: {file: a.csv, sum: young, within: district}", Census + "A,Total,30,3\nB,Total,70,7\nC,Total,5,5\n");

        Assert.Equal("district,young|A,30|B,70|C,5", Shown(table));
        Assert.Equal("rows-of-totals", Assert.Single(problems.Warnings).Code);
    }

    [Fact]
    public void Rows_that_a_sum_cannot_place_are_warned_of()
    {
        Make("t: {file: a.csv, sum: n, within: d}", "d,sex,n\nA,F,12\n,M,11\nB,F,23\n,M,20\n");

        Assert.Contains("d is empty or NA on 2 rows", Assert.Single(problems.Warnings).Message);
    }

    [Fact]
    public void A_total_under_another_name_is_noticed_by_its_size()
    {
        Make("t: {file: a.csv, sum: n, within: d}", "d,sex,n\nA,F,1200\nA,M,1100\nA,T,2300\n");

        Assert.Contains("'T'", Assert.Single(problems.Warnings).Message);
    }

    [Fact]
    public void A_clinic_named_like_a_sum_is_added_like_any_other() => Assert.Equal(
        "d,n|A,15", Shown(Make("t: {file: a.csv, sum: n, within: d}", "d,clinic,n\nA,Soma,4\nA,Jali,5\nA,Pakali,6\n")));

    [Theory]
    [InlineData("t: {file: u}\nu: {file: a.csv, join: [{table: t, match: sex}]}", "t → u → t")]
    [InlineData("t: {file: t}", "t → t")]
    [InlineData("t: {set: {a: 1}}", "nothing to start from")]
    [InlineData("t: {file: a.csv, stack: [a.csv]}", "both set")]
    [InlineData("t: {file: a.csv, summ: [old]}", "Did you mean 'sum'?")]
    [InlineData("t: {file: a.csv, within: [sex]}", "nothing to add up")]
    [InlineData("t: {file: censos}\ncensus: {file: a.csv}", "Did you mean 'census'?")]
    [InlineData("t: {file: a.csv}\na.csv: {file: a.csv}", "taken for a file")]
    [InlineData("t: {file: a.csv, rename: {z*: y*}}", "No column has a name like 'z*'")]
    [InlineData("t: {file: a.csv, rename: {sex: s*}}", "one * in the old name")]
    [InlineData("t: {file: a.csv, join: [a.csv]}", "must hold keys")]
    [InlineData("t: {file: a.csv, join: [{table: a.csv, match: []}]}", "names no column")]
    [InlineData("t: {file: a.csv, join: [{table: a.csv, match: [district, sexe]}]}", "Did you mean 'sex'?")]
    [InlineData("t: {file: a.csv, lengthen: {columns: [old], names: sex}}", "already a column 'sex'")]
    [InlineData("t: {file: a.csv, recode: {r: {from: old, to: {a: 1..2, b: 2..4}}}}", "'2' belongs to both 'a' and 'b'")]
    [InlineData("t: {file: a.csv, recode: {r: {from: sex, to: {F: women}}}}", "new value first")]
    [InlineData("t: {file: a.csv, where: {sex: X}}", "No row")]
    [InlineData("t: {file: a.csv, ratio: {r: [old]}}", "two columns")]
    [InlineData("t: {file: b.csv, sum: n}", "reads like a total")]
    public void A_faulty_table_is_refused_once(string tables, string cause)
    {
        Assert.Null(TryMake(tables, Census, "sex,n\nF,10\nTotal,25\n"));

        var problem = Assert.Single(problems.ToList());
        Assert.Contains(cause, $"{problem.Message} {problem.Remedy}");
    }

    [Fact]
    public void Tables_that_double_past_the_limit_are_refused_without_being_copied()
    {
        var doubling = Enumerable.Range(1, 60).Select(i => $"d{i}: {{stack: [d{i - 1}, d{i - 1}]}}\n");
        var before = GC.GetAllocatedBytesForCurrentThread();

        Assert.Null(TryMake($"d0: {{file: a.csv}}\n{string.Concat(doubling)}t: {{file: d60}}", Census));

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, Limits.Rows.Most * sizeof(int));
        Assert.Contains(Limits.Rows.Counts, Assert.Single(problems.ToList()).Message);
    }

    [Fact]
    public void An_analysis_reads_a_table_as_it_would_a_file_and_gets_its_steps()
    {
        var reading = TypedStudy.Read(
            "{study: s, round: 1, tables: {t: {stack: [a.csv, b.csv]}, idle: {file: absent.csv}}, "
            + "analyses: {s: {kind: survey, data: t, outcome: hiv}}}",
            ("a.csv", Women), ("b.csv", Men));

        Assert.Equal([0, 1, 1, 0], reading.Input<SurveyInput>().Outcome);
        Assert.Equal(["read", "read", "stack"], reading.Provenance().Steps.Select(step => step.Step));
        Assert.Equal(StudyFiles.Sha256(Encoding.UTF8.GetBytes(Men)), reading.Provenance().Steps[1].Sha256);
    }

    [Fact]
    public void The_files_to_send_are_those_behind_the_tables()
    {
        var files = Files(
            "{study: s, round: 1, tables: {t: {stack: [a.csv, u], join: [{table: c.xlsx#x, match: k}]}, u: {file: b.csv}}, "
            + "analyses: {s: {kind: survey, data: t, join: d.csv}}}");

        Assert.Equal(["a.csv", "b.csv", "c.xlsx", "d.csv"], StudyReader.FilesNamed(files, "study.yaml").Order());
    }

    private static SubmittedFiles Files(string study, params string[] texts) => new(
        texts.Select((text, i) => ($"{(char)('a' + i)}.csv", text)).Append(("study.yaml", study))
            .Select(file => KeyValuePair.Create(file.Item1, Encoding.UTF8.GetBytes(file.Item2))));

    private static string Shown(Table table)
    {
        var columns = table.ColumnsAt([.. Enumerable.Range(0, table.Names.Count)]);
        return string.Join('|', table.AllRows().Select(row => string.Join(',', columns.Select(column => column[row].Text)))
            .Prepend(string.Join(',', table.Names)));
    }

    /// <summary>The table t, from the files a.csv, b.csv and so on.</summary>
    private Table TryMake(string tables, params string[] files) =>
        StudyReader.ReadTables(Files("tables:\n  " + tables.Replace("\n", "\n  "), files), "study.yaml", problems)
            ?.Read("t", ReadOptions.Detect, [], problems, steps);

    private Table Make(string tables, params string[] files)
    {
        var table = TryMake(tables, files);
        Assert.Empty(problems.ToList());
        return table;
    }
}
