namespace HivPipeline.Platform.Tests.Support;

/// <summary>A synthetic study with every kind and every table, in six large districts and three small places.</summary>
internal static class EveryKind
{
    /// <summary>It has seven respondents in each survey.</summary>
    public const string Small = "Islet";

    private const string Asked = "data: people.csv, area: district, by: [sex]";
    private const string Cascade = "art: {among: {hiv: 1}}, suppressed: {among: {art: 1}}";
    private const string Cells = "kind: sae, from: households, data: cells.csv, area: district, by: [sex], period: year";

    /// <summary>Each has one respondent in each survey, and they are alike in all else.</summary>
    public static string[] Lone { get; } = ["Reef", "Skerry"];

    public static string[] Direct { get; } =
    [
        $"households: {{kind: survey, {Asked}, outcome: hiv, weight: wt, cluster: ea, recent: recent, "
            + $"indicators: {{{Cascade}}}}}",
        $"answers: {{kind: rr, {Asked}, answer: said, design: forced, p_yes: 0.1, p_no: 0.1}}",
        "network: {kind: rds, data: network.csv, area: district, by: [sex], outcome: hiv, "
            + $"indicators: {{{Cascade}, clinic: {{}}}}}}",
        "towns: {kind: size, area: district, multipliers: {clinic: {from: network, counts: districts.csv, count: users}}, "
            + "captures: lists.csv, lists: [a, b], count: people, prevalence_from: network}",
        "grid: {kind: sweep, population: 200, sample: 40, replicates: 5}",
    ];

    public static string[] Models { get; } =
    [
        "districts: {kind: sae, from: [households, answers], data: districts.csv, area: district, population: adults, "
            + "candidates: {plain: {}, anc: {covariates: [anc]}}}",
        "numbers: {kind: sae, from: towns, data: districts.csv, area: district, population: adults}",
        "burden: {kind: sae, from: network, data: districts.csv, area: district, population_from: numbers}",
        $"cells: {{{Cells}, population: people, thresholds: [0.2]}}",
        $"treated: {{{Cells}, indicator: art, population_from: cells}}",
    ];

    /// <param name="positive">Which of <see cref="Lone"/> has the respondent who says yes to all. The other says no.</param>
    /// <returns>The study's folder.</returns>
    public static string Write(ScratchFolder scratch, int round, string positive, params string[] analyses)
    {
        var random = new Random(round);
        int Draw(double chance) => random.NextDouble() < chance ? 1 : 0;
        (string Name, int People)[] places =
        [
            .. Enumerable.Range(0, 6).Select(i => ($"{Round.District}{i}", 160 + 20 * i)), (Small, 7), (Lone[0], 1), (Lone[1], 1),
        ];
        void Table(string file, string header, IEnumerable<FormattableString> rows) =>
            scratch.Write($"every/{file}", $"{header}\n{string.Join('\n', rows.Select(FormattableString.Invariant))}\n");

        // sex, hiv, art, suppressed, recent, and a question put to everyone.
        string Results(string place, int person) => $"{(person % 2 == 0 ? "f" : "m")}," + (
            place == positive ? "1,1,,1,1"
            : Lone.Contains(place) ? "0,,,,0"
            : (place == Small ? person < 4 : Draw(0.45) == 1) && Draw(0.8) is var treated
                ? $"1,{treated},{(treated == 1 ? Draw(0.8) : "")},{Draw(0.1)},{(person + 1) % 3 / 2}"
                : $"0,,,,{Draw(0.3)}");
        var people = places.SelectMany(place => Enumerable.Range(0, place.People), (place, i) => (place.Name, Number: i));
        Table("people.csv", "district,ea,wt,sex,hiv,art,suppressed,recent,said", people.Select(FormattableString (each) =>
            $"{each.Name},{each.Name}{each.Number / 5},{1 + each.Number % 7 / 7.3:0.000},{Results(each.Name, each.Number)}"));
        Table("network.csv", "district,id,recruiter,degree,sex,hiv,art,suppressed,recent,clinic",
            from each in people
            let id = each.Number + 1
            select (FormattableString)$"{each.Name},{id},{id / 2},{7 + id * 5 % 11},{Results(each.Name, each.Number)}");
        Table("districts.csv", "district,anc,adults,users", places.Select(FormattableString (place) =>
            $"{place.Name},{0.1 + place.People % 13 * 0.01:0.00},{50_000 + 99 * place.People},{41 + 3 * place.People}"));
        Table("lists.csv", "district,a,b,people",
            [$"{places[0].Name},1,0,200", $"{places[0].Name},0,1,220", $"{places[0].Name},1,1,35"]);
        Table("cells.csv", "district,sex,year,people",
            from place in places
            from sex in "fm"
            from year in new[] { round - 2, round }
            select (FormattableString)$"{place.Name},{sex},{year},{900 + place.People}");
        return Path.GetDirectoryName(scratch.Write(
            "every/study.yaml", $"study: s\nround: {round}\nanalyses:\n  {string.Join("\n  ", analyses)}\n"));
    }
}
