using System.Globalization;
using System.Text;
using HivPipeline.Browser.Tests.Support;
using HivPipeline.Contracts;
using HivPipeline.Formats;
using HivPipeline.Reporting.Report;
using HivPipeline.Studies;
using HivPipeline.Studies.Analyses;
using HivPipeline.Studies.Tables;

namespace HivPipeline.Browser.Tests;

public sealed class FormTests(Chromium chromium, Server server) : IDisposable
{
    private const string First = "key-analyses-0", Second = "key-analyses-1";

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Raw_DHS_files_become_a_district_map_by_sex_and_the_saved_study_gives_the_same_bytes()
    {
        // Another country's download has other names.
        string Copy(string file, string name)
        {
            File.Copy(Example(file), folder.PathOf(name));
            return folder.PathOf(name);
        }
        var download = Directory.GetFiles(Example("dhs"), "XX*").Select(path => Copy(path, "ZZ" + Path.GetFileName(path)[2..]));
        var census = File.ReadLines(Example("national-round/districts.csv")).Select(line => line.Split(',')).ToList();
        var (district, adults) = (Array.IndexOf(census[0], "district"), Array.IndexOf(census[0], "adults"));
        var people = folder.Write("people.csv", "name,sex,people\n" + string.Concat(census.Skip(1).SelectMany(
            _ => (string[])["female", "male"],
            (row, sex) => $"{row[district]},{sex},{int.Parse(row[adults], CultureInfo.InvariantCulture) / 2}\n")));
        await using var tab = await OpenAsync();

        await tab.DropAsync([.. download]);
        Assert.Contains("These are DHS files", await tab.TextAsync());
        Assert.Equal("ZZMR81FL.DTA", await tab.ValueAsync("key-tables-1-file-0"));
        Assert.Equal(["study is missing.", "round is missing."], await tab.TextsAsync("#problems li span"));
        await tab.TypeAsync("key-study-0", "Form DHS");
        await tab.TypeAsync("key-round-0", "2026");
        Assert.Equal(["No problems"], await tab.TextsAsync(".toolbar .succeeded"));
        Assert.Contains("0: hiv negative", await tab.TextsAsync($"#{First}-positive-0 option"));

        await tab.DropAsync(people, Copy("national-round/districts.geojson", "map.geojson"));
        await tab.ClickAsync("Small-area model");
        await tab.ChooseAsync($"{Second}-from-0", "adults");
        await tab.ChooseAsync($"{Second}-data-0", "people.csv");
        Assert.Contains("area is not set", Assert.Single(await tab.TextsAsync($"#{Second}-area .problems")));
        Assert.Equal(["sae › area"], await tab.TextsAsync($"#problems a[href='#{Second}-area']"));
        await tab.AssertAccessibleAsync("form");
        await tab.ChooseAsync($"{Second}-area-0", "name");
        await tab.ChooseAsync($"{Second}-by-0", "sex");
        await tab.ChooseAsync($"{Second}-population-0", "people");
        await tab.ChooseAsync($"{Second}-boundaries-0", "map.geojson");
        Assert.Empty(await tab.TextsAsync("#problems li"));

        await tab.ClickAsync("Review the inputs");
        await AssertReviewAsync(tab);
        File.WriteAllBytes(folder.PathOf("study.yaml"), await tab.FetchAsync(tab.Address.Replace("review", "study.yaml")));
        await tab.PressAsync("Run the study");
        Assert.Equal("succeeded", await tab.EndOfRunAsync());

        await Tool.RunAsync(folder, "run", "study.yaml", "--out", "out");
        var tables = Directory.GetDirectories(folder.PathOf("out")).SelectMany(Directory.GetFiles)
            .Select(path => Path.GetRelativePath(folder.PathOf("out"), path).Replace('\\', '/')).ToList();
        Assert.Contains("sae/breakdown.csv", tables);
        foreach (var table in tables)
            Assert.Equal(File.ReadAllBytes(folder.PathOf($"out/{table}")), await tab.FetchAsync($"{tab.Address}/files/{table}"));

        await tab.PressAsync("Open the report");
        await tab.Page.WaitForSelectorAsync("#explore:not([hidden])");
        var women = await MapAsync(tab, "female");
        Assert.NotEqual(women, await MapAsync(tab, "male"));
        Assert.Equal(census.Count - 1, women.Length);
        Assert.Empty(tab.Faults);
    }

    [Fact]
    public async Task Every_key_of_every_kind_and_of_a_table_has_a_field()
    {
        await using var tab = await OpenAsync();
        await tab.ClickAsync("Start without files");
        await tab.ClickAsync("Add to tables");
        foreach (var reader in AnalysisReader.All)
            await tab.ClickAsync(KindReport.Of(reader.Kind).Name);

        IEnumerable<string> expected =
        [
            .. StudyReader.TopKeys.Select(key => $"key-{key.Name}"),
            .. TableKeys.All.Select(key => $"key-tables-0-{key.Name}"),
            .. AnalysisReader.All.SelectMany((reader, i) => reader.Keys.Skip(1).Select(key => $"key-analyses-{i}-{key.Name}")),
        ];
        var ids = await tab.Page.EvaluateExpressionAsync<string[]>("[...document.querySelectorAll('[id]')].map(each => each.id)");
        Assert.Empty(expected.Except(ids));
        Assert.Distinct(ids);

        await tab.ClickAsync("Remove survey");
        Assert.Equal(
            AnalysisReader.All.Skip(1).Select(reader => reader.Kind.Word()), await tab.TextsAsync("#key-analyses summary b"));
        Assert.Empty(tab.Faults);
    }

    [Fact]
    public async Task A_study_that_is_opened_and_saved_says_what_it_said()
    {
        const string Awkward = """
            study: "It's: <b>#1</b>"
            round: "007"
            misspelt: {a: [1, {b: c}]}
            tables:
              t: {file: "a b.xlsx#Sheet 1", lengthen: {columns: ["F_*", "M_*"]}, join: [{table: u, match: {a: b}}, {}]}
            analyses:
              a: {kind: survey, weight: ~, missing: ["", "~", "null"], where: {sex: [F, M], age: ..49, x: ~}, title: "[draft]"}
              b: {kind: sae, covariates: [x, log(y)], candidates: {none: {covariates: []}, same: {}}, confidence: [1, 2]}
              c: {kind: size, model: [[a, b], [a, c]]}
              d: {kind: unknown, data: x.csv}
            """;
        var examples = Directory.GetFiles(Example(""), "study.yaml", SearchOption.AllDirectories);
        await using var tab = await OpenAsync();
        foreach (var path in examples.Append(folder.Write("awkward.yaml", Awkward)))
        {
            await tab.DropAsync(path);
            Assert.Equal(Meaning(File.ReadAllText(path)), Meaning(await tab.YamlAsync()));
        }
        Assert.Contains("is not a key here", Assert.Single(await tab.TextsAsync("#key-other-0 .problems")));
    }

    [Fact]
    public async Task A_problem_stands_beside_its_field_until_it_is_mended_and_no_row_is_shown_or_written()
    {
        var rows = Enumerable.Range(0, 60).Select(i => $"Secret{i:00},{(i % 4 == 0 ? "R" : "NR")},{(i == 7 ? -1 : 2)},2\n");
        await using var tab = await OpenAsync();
        await tab.DropAsync(
            folder.Write("people.csv", "name,result,wt,weight\n" + string.Concat(rows)), folder.Write("empty.csv", ""));
        Assert.StartsWith("empty.csv:", Assert.Single(await tab.TextsAsync(".file .problems")));
        await tab.ClickAsync("Survey");
        await tab.TypeAsync("key-study-0", "Form problems");
        await tab.TypeAsync("key-round-0", "1");

        await tab.ChooseAsync($"{First}-outcome-0", "result");
        Assert.Equal(["NR", "R"], await tab.OptionsAsync($"{First}-positive-0"));
        await tab.ChooseAsync($"{First}-positive-0", "R");
        await tab.ChooseAsync($"{First}-weight-0", "wt");
        Assert.StartsWith("people.csv, row 9, column wt:", Assert.Single(await tab.TextsAsync($"#{First}-weight .problems p")));
        await tab.ChooseAsync($"{First}-where-0-name", "name");
        Assert.Single(await tab.TextsAsync($"#{First}-where .problems p"));
        Assert.DoesNotContain("Secret", await tab.Page.GetContentAsync());
        await tab.ClickAsync("Review the inputs");
        Assert.DoesNotContain("review", tab.Address);

        await tab.Page.SelectAsync($"#{First}-where-0-name", "");
        await tab.ChooseAsync($"{First}-weight-0", "~");
        Assert.Contains("    weight: ~\n", await tab.YamlAsync());
        await tab.ClickAsync("Review the inputs");
        Assert.Contains("survey result R positive 15", await tab.TextsAsync("tr"));
        Assert.DoesNotContain("Secret", await tab.Page.GetContentAsync());
        await tab.PressAsync("Run the study");
        Assert.Equal("succeeded", await tab.EndOfRunAsync());
        // Other tests' runs may hold their lock files there, which are empty.
        var written = Directory.GetFiles(Path.GetDirectoryName(server.Database), "*.db*");
        foreach (var file in written.Where(file => !file.StartsWith($"{server.Database}-run-", StringComparison.Ordinal)))
        {
            using var stored = new StreamReader(
                new FileStream(file, FileMode.Open, FileAccess.Read, FileShare.ReadWrite), Encoding.Latin1);
            Assert.DoesNotContain("Secret0", stored.ReadToEnd());
        }
        Assert.Empty(tab.Faults);
    }

    [Fact]
    public async Task PHIA_files_fill_in_their_template_and_a_discarded_form_keeps_only_what_was_typed()
    {
        File.Copy(Directory.GetFiles(Example("phia"), "*.csv").Single(), folder.PathOf("biomarkers.csv"));
        await using var tab = await OpenAsync();
        await tab.DropAsync(folder.PathOf("biomarkers.csv"));
        await tab.TypeAsync("key-study-0", "Form PHIA");
        await tab.TypeAsync("key-round-0", "2026");
        Assert.Contains("These are PHIA files", await tab.TextAsync());
        Assert.Empty(await tab.TextsAsync("#problems li"));
        Assert.Equal("btwt???", await tab.ValueAsync($"{First}-replicate_weights-0"));

        await tab.Page.EvaluateFunctionAsync(
            "address => fetch(address + '/discard', { method: 'POST' }).then(() => 0)", tab.Address);
        await tab.ClickAsync("Check");

        Assert.Equal("Form PHIA", await tab.ValueAsync("key-study-0"));
        Assert.Contains("no such file", Assert.Single(await tab.TextsAsync("#key-tables-0-file .problems p")));
    }

    private static string Example(string path) => Path.Combine(Repository.Root, "examples", path);

    /// <summary>The order of keys means nothing, one value is a list of one, and {a: a} matches as [a] does.</summary>
    private static string Meaning(string yaml)
    {
        static string Of(StudyNode node) => node switch
        {
            MapNode { Entries: [_, ..] pairs } when pairs.All(pair => Keys.TextsOf(pair.Value).SequenceEqual([pair.Key])) =>
                Of(new ListNode([.. pairs.Select(pair => pair.Value)])),
            MapNode map => $"{{{string.Join(", ", map.Entries.Select(each => $"{each.Key}: {Of(each.Value)}").Order())}}}",
            ListNode { Items: [var only and not ListNode] } => Of(only),
            ListNode list => $"[{string.Join(", ", list.Items.Select(Of))}]",
            _ => ((ScalarNode)node).Text is { } text ? $"'{text}'" : "null",
        };
        return Of(StudyYaml.Parse(yaml, "study.yaml", new Problems()));
    }

    private static async Task AssertReviewAsync(Tab tab)
    {
        var sampled = new TableReader(new FolderFiles(Example("dhs"))).Read("XXGE81FL.dbf", ReadOptions.Detect, [], new())
            .Find("ADM1NAME", "", new()).Counts().Count(clusters => clusters > 0);
        var text = await tab.TextAsync();
        Assert.Contains($"Areas with a sample: {sampled} of 52.", text);
        Assert.Contains("Every area matches a shape on the map.", text);
        Assert.Contains("How codes were read", text);
        Assert.DoesNotContain("0.1.0", text);
        Assert.Contains("no result", text);
        Assert.Equal(52 - sampled, (await tab.TextsAsync("svg.map .hatched use")).Length);
    }

    private static async Task<string[]> MapAsync(Tab tab, string sex)
    {
        await tab.Page.SelectAsync("#explore-by0", sex);
        Assert.Contains($"Sex: {sex}", Assert.Single(await tab.TextsAsync("#explore-title")));
        return await tab.Page.EvaluateExpressionAsync<string[]>(
            "[...document.querySelectorAll('#explore-maps svg:not([hidden]) use')].map(area => getComputedStyle(area).fill)");
    }

    private async Task<Tab> OpenAsync()
    {
        var tab = await chromium.OpenAsync(server);
        await tab.SignInAsync("/new");
        return tab;
    }
}
