using System.Text;
using static HivPipeline.Studies.Tests.TypedStudy;

namespace HivPipeline.Studies.Tests;

/// <summary>Does what each remedy says. Its problem or warning must then be gone, with no problem in its place.</summary>
public class RemedyTests
{
    private const string Survey = "kind: survey, data: d.csv", Rds = "kind: rds, data: d.csv", Sae = "kind: sae, data: d.csv";
    private const string Rr = "kind: rr, data: d.csv, design: warner, p: 0.7";
    private const string Areas = "area,estimate,se,x|A,0.1,0.01,0.1|B,0.2,0.01,0.3|C,0.3,0.02,0.2";
    private const string Chain = "id,recruiter,degree,outcome|1,,3,1|2,1,4,0|3,2,5,0";
    private const string Coupons = Rds + ", coupon: c, coupons: [c1]";

    /// <param name="keys">Of the one analysis.</param>
    /// <param name="files">d.csv and then, after a space and a slash, e.csv. A bar ends a line.</param>
    /// <param name="cure">Between semicolons: old => new replaces, +keys adds to the analysis, and t: {...} is a table.</param>
    [Theory]
    // The study
    [InlineData(
        "kind: survey, data: [d.csv, e.csv]", "outcome|1 /outcome|0", "`stack`",
        "[d.csv, e.csv] => t; t: {stack: [d.csv, e.csv]}")]
    [InlineData(Survey + ", outcome: [a, b]", "a,b|1,0|0,1", "`indicators`", "[a, b] => a, indicators: {b: }")]
    [InlineData(Survey + ", weight: [a, b]", "outcome,a,b|1,1,1", "Give one value", "[a, b] => a")]
    [InlineData(
        Survey + ", join: [e.csv, e.csv], join_on: k", "k|1 /k,outcome|1,1", "under `join`",
        "d.csv, join: [e.csv, e.csv], join_on: k => t; t: {file: d.csv, join: [{table: e.csv, match: k}]}")]
    [InlineData(Survey + ", confidence: 95", "outcome|1|0", "from 0.5", "95 => 0.95")]
    [InlineData(Survey + ", title: a: b", "outcome|1|0", "quotes", "a: b => 'a: b'")]
    // Files
    [InlineData(Survey, "outcome;weight|1;1,234|0;2,345", "Set `decimal`", "+decimal: comma")]
    [InlineData(
        Survey + ", decimal: comma, join: e.csv, join_on: k", "k;outcome|1;1|2;0 /k;weight|1;0.5|2;1.5", "beside each file",
        "join: e.csv => join: t; t: {file: e.csv, decimal: point}")]
    [InlineData(Survey, "outcome,x|1,a,b|0,c", "quotes round", "a,b => \"a,b\"")]
    [InlineData(Survey, "outcome,x|1,a|outcome,x|0,b", "Delete the row", "|outcome,x => ")]
    [InlineData(Survey + ", header_row: 9", "outcome|1|0", "Correct `header_row`", "9 => 1")]
    [InlineData(Survey, "hiv|1|0", "Set it to one of", "+outcome: hiv")]
    [InlineData(
        Survey + ", join: e.csv, join_on: k", "k,outcome|1,1 /k,outcome|1,0", "with `rename`",
        "join: e.csv => join: t; t: {file: e.csv, rename: {outcome: other}}")]
    [InlineData(
        Survey + ", join: e.csv, join_on: [k]", "k,l|1,1|1,2 /k,l,outcome|1,1,1|1,2,0", "tells them apart", "[k] => [k, l]")]
    [InlineData(Survey + ", join: e.csv, join_on: k", "k|01|10 /k,outcome|1,1|10,0", "ids alike", "01 => 1")]
    [InlineData(
        Survey, "outcome,weight|1,2|0,3|,DK", "list it under `missing`", "d.csv => t; t: {file: d.csv, missing: {weight: DK}}")]
    // Respondents
    [InlineData(Survey, "outcome|1|0|9", "list it under `missing`", "+missing: 9")]
    [InlineData(Survey, "outcome|R|NR", "under `positive`", "+positive: R")]
    [InlineData(Survey + ", positive: 1", "outcome|1|2|99", "List under `missing`", "+missing: 99")]
    [InlineData(Survey + ", positive: 1", "outcome,weight|1,5|2,5|99,|99,", "'99' in outcome", "+missing: 99")]
    [InlineData(Survey + ", positive: 1", "outcome,cluster|1,1|2,2|99,|99,", "'99' in outcome", "+missing: 99")]
    [InlineData(Survey, "outcome,weights|1,2|0,3", "Set `weight` to that column", "+weight: weights")]
    [InlineData(Survey, "outcome,weights|1,2|0,3", "leave `weight:` empty", "+weight: ")]
    [InlineData(Survey + ", stratum_size: n", "outcome,weight,n|1,2,9|0,3,9", "leave `weight:` empty", "+weight: ")]
    [InlineData(Survey + ", stratum_size: n", "outcome,s,n|1,a,9|0,b,7", "name the stratum column", "+stratum: s")]
    [InlineData(Survey + ", id: [l]", "outcome,h,l|1,1,1|0,2,1", "list those columns too", "[l] => [h, l]")]
    [InlineData(
        Survey + ", by: [n]", "outcome,n|1,a|0,b", "`rename`", "d.csv, by: [n] => t, by: [g]; t: {file: d.csv, rename: {n: g}}")]
    [InlineData(Survey + ", where: {sex: W}", "outcome,sex|1,F|0,M", "Correct `where`", "W => F")]
    [InlineData(
        Survey + ", weight: w0", "outcome,w0,wt1,wt2,wt3,wt4,wt5,wt6,wt7,wt8|1,2,0,2,2,2,2,2,2,2|0,2,4,2,2,2,2,2,2,2",
        "`replicate_weights: wt*`", "+replicate_weights: wt*, replication: jk2")]
    [InlineData(
        Survey, "outcome,wt1,wt2,wt3,wt4,wt5,wt6,wt7,wt8|1,1,1,1,1,1,1,1,1", "leave `replicate_weights:` empty",
        "+replicate_weights: ")]
    [InlineData(
        Survey + ", replicate_weights: r*", "outcome,weight,r1,r2|1,1,0,2|0,1,2,0", "Set `replication`", "+replication: jk1")]
    [InlineData(Rr, "n,yes,cluster|10,4,1", "leave `cluster:` empty", "+cluster: ")]
    [InlineData(Rr, "n,yes,answer|10,4,1", "Set `answer`", "+answer: answer")]
    [InlineData(Rr, "n,yes,answer|10,4,1", "or `n`", "+n: n")]
    [InlineData(Rr + ", device: n", "n,yes|10,4", "Remove it", ", device: n => ")]
    [InlineData(Rds + ", estimators: gile-ss", Chain, "Set `population`", "+population: 100")]
    [InlineData(Rds, "id,recruiter,degree,outcome,town|1,,3,1,A|1,,4,0,B", "under `area`", "+area: town")]
    [InlineData(Rds, Chain + "|4,3,998,0", "`missing: {degree: 998}`", "d.csv => t; t: {file: d.csv, missing: {degree: 998}}")]
    [InlineData(Rds, Chain + "|4,3,-9,0", "under `missing`", "d.csv => t; t: {file: d.csv, missing: {degree: -9}}")]
    [InlineData(Coupons, "c,c1,degree,outcome|,007,3,1|7,008,3,0", "alike in every column", "|7, => |007,")]
    [InlineData(
        Coupons, "c,c1,degree,outcome|999,11,3,1|11,999,3,0|999,999,3,0", "each column of coupons",
        "d.csv => t; t: {file: d.csv, missing: {c*: 999}}")]
    [InlineData(Coupons + ", recruiter: c", "c,c1,degree,outcome|,7,3,1|7,8,3,0", "Keep `recruiter`, or", ", recruiter: c => ")]
    // Areas
    [InlineData(Sae, "area,estimate,se|A,10,0.5|B,0.5,0.5", "under `percent`", "+percent: [estimate, se]")]
    [InlineData(Sae + ", percent: [estimate]", Areas, "list both", "[estimate] => [estimate, se]")]
    [InlineData(Sae + ", covariates: [logit(x)]", Areas + "|D,0.1,0.01,12", "under `percent`", "+percent: x")]
    [InlineData(Sae + ", covariates: [logit(x)]", Areas + "|D,0.1,0.01,0", "without logit", "logit(x) => x")]
    [InlineData(Sae + ", covariates: [log(x)]", Areas + "|D,0.1,0.01,0", "without log", "log(x) => x")]
    [InlineData(Sae + ", covariates: [x]", Areas + "|D,0.1,0.01,", "take it out", ", covariates: [x] => ")]
    [InlineData(Sae + ", population: x", Areas + "|D,0.1,0.01,", "remove the row", "|D,0.1,0.01, => ")]
    [InlineData(Sae, Areas + "|A,0.1,0.01,0.5", "`where` can pick", "+where: {x: 0..0.4}")]
    [InlineData(Sae, Areas + "|A,0.1,0.01,0.5", "tell them apart", "+area: [x, area]")]
    [InlineData(Sae, Areas + "|Soma,0.1,0.01,7", "call it Total", "Soma => Total")]
    [InlineData(Sae + ", benchmark: 0.1", Areas, "under `population`", "+population: x")]
    [InlineData(Sae + ", effects: sar", Areas + " /from,to|A,B|B,C", "Add `neighbours`", "+neighbours: e.csv")]
    [InlineData(Sae + ", extra_neighbours: e.csv", Areas + " /from,to|A,B|B,C", "call this `neighbours`", "extra_ => ")]
    [InlineData(
        Sae + ", neighbours: e.csv", Areas + " /from,to|A,B", "`extra_neighbours`",
        "+extra_neighbours: t; t: {file: e.csv, set: {to: C}}")]
    [InlineData(Sae + ", neighbours: e.csv", Areas + " /from,to,km|A,B,3|B,C,4", "Head it `weight`", "km => weight")]
    [InlineData(Sae + ", neighbours: e.csv", Areas + " /from,to,ok|A,B,yes|B,C,yes|A,C,no", "`adjacent`", "ok => adjacent")]
    [InlineData(Sae + ", direct: e.csv", "area|A|B /area,estimate,se|A,0.1,0.01|C,0.1,0.01", "add its row", "|A|B => |A|B|C")]
    public void Following_a_remedy_cures_its_fault(string keys, string files, string remedy, string cure)
    {
        Assert.Contains(Remedies(keys, "", files, out _), said => said.Contains(remedy, StringComparison.Ordinal));

        var tables = "";
        foreach (var step in cure.Split("; "))
        {
            if (step is ['+', .. var more]) keys += $", {more}";
            else if (step.Split(" => ") is [var old, var now]) (keys, files) = (keys.Replace(old, now), files.Replace(old, now));
            else tables = step;
        }

        var left = Remedies(keys, tables, files, out var reading);
        Assert.Empty(reading.Problems);
        Assert.DoesNotContain(left, said => said.Contains(remedy, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("sum: [p, n]", "p,n|1,10|,20", "`where: {p: 0..}`", "sum: [p, n], where: {p: 0..}")]
    [InlineData("sum: n", "sex,n|F,10|Total,25", "with `where`", "sum: n, where: {sex: Total}")]
    [InlineData("sum: n", "sex,n|F,10|All,25", "`recode` sex", "sum: n, recode: {sex: {from: sex, to: {F: F, other: All}}}")]
    [InlineData("recode: {r: {from: n, to: {a: 1}}}", "n|1|2", "add their values", "recode: {r: {from: n, to: {a: [1, 2]}}}")]
    [InlineData("lengthen: {columns: n}", "name,n|a,1", "Set `names`", "lengthen: {columns: n, names: column}")]
    public void Following_the_remedy_of_a_tables_step_cures_its_fault(string steps, string file, string remedy, string cured)
    {
        const string Keys = "kind: survey, data: u";
        static string Tables(string own) => $"t: {{file: d.csv, {own}}}, u: {{file: t, set: {{outcome: 1}}}}";

        Assert.Contains(Remedies(Keys, Tables(steps), file, out _), said => said.Contains(remedy, StringComparison.Ordinal));
        Assert.Empty(Remedies(Keys, Tables(cured), file, out _));
    }

    [Theory]
    [InlineData("study: s\nround: 1\n\n# The analyses\n\n\tanalyses:\n  a: {kind: sweep}\n", 6)]
    [InlineData("study: s\nround: 1\nanalyses:\n\ta: {kind: sweep}\n", 4)]
    [InlineData("study: s\nround: 1\nanalyses:\n  a:\n    kind: sweep\n\n  \tsample: 5\n", 7)]
    [InlineData("study: s\r\nround: 1\r\nanalyses:\r\n  a:\r\n\tkind: sweep\r\n", 5)]
    public void A_tab_is_reported_on_its_own_line(string yaml, int line) =>
        Read(yaml).Refused("study.yaml", line, null, "spaces");

    [Fact]
    public void A_study_in_another_code_page_is_not_told_to_set_a_key()
    {
        const string Yaml = "study: Тест\nround: 1\nanalyses: {a: {kind: sweep}}\n";

        var problem = Assert.Single(Read(CodePagesEncodingProvider.Instance.GetEncoding(1251).GetBytes(Yaml)).Problems);

        Assert.Equal("Save the file as UTF-8.", problem.Remedy);
        Assert.Equal("Тест", Read(Yaml).Sound().Study);
    }

    private static List<string> Remedies(string keys, string tables, string files, out StudyReading reading)
    {
        reading = Read(
            $"study: s\nround: 1\ntables: {{{tables}}}\nanalyses:\n  a: {{{keys}}}\n",
            [.. files.Split(" /").Select((text, i) => ($"{(char)('d' + i)}.csv", text.Replace('|', '\n')))]);
        var warnings = reading.Study?.Analyses.SelectMany(analysis => analysis.Provenance.Warnings) ?? [];
        return [.. reading.Problems.Select(problem => problem.Remedy), .. warnings.Select(warning => warning.Remedy)];
    }
}
