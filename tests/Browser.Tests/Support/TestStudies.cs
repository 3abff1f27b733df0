namespace HivPipeline.Browser.Tests.Support;

/// <summary>Small synthetic studies.</summary>
internal static class TestStudies
{
    public const string North = "<i>North</i>";
    public const string TinySweep = "{kind: sweep, population: 100, sample: 20, replicates: 5}";

    private static readonly string[] Areas = [North, "Lake", "Hill", "Port", "Mine", "Plain"];

    public static string Scheduled(string name, string cron, string analysis) =>
        Of(name, analysis) + $"schedule: {{cron: \"{cron}\", time_zone: UTC}}\n";

    public static string Of(string name, string analysis) => $"study: {name}\nround: \"1\"\nanalyses:\n  only: {analysis}\n";

    /// <summary>
    /// A survey with a model, an RR survey and an RDS sample, in each of which <see cref="North"/> is a place. The survey has 100
    /// people in each of six areas, of whom <paramref name="positivesInNorth"/>, 8, 12, 16, 20 and 24 are positive.
    /// </summary>
    /// <param name="data">The folder of the data files, if they are not beside the study.</param>
    /// <returns>The paths of the files.</returns>
    public static string[] Write(ScratchFolder folder, string name, string round, int positivesInNorth, string data = "") =>
    [
        folder.Write("study.yaml", $$"""
            study: "{{name}}"
            round: "{{round}}"
            analyses:
              households: {kind: survey, data: {{data}}people.csv}
              districts:
                {kind: sae, from: households, data: {{data}}areas.csv, boundaries: {{data}}map.geojson, boundary_id: area}
              masked: {kind: rr, design: warner, p: 0.8, data: {{data}}tallies.csv}
              network: {kind: rds, data: {{data}}chains.csv}
            """),
        folder.Write(data + "people.csv", Table("area,outcome", 600, i =>
            $"{Areas[i / 100]},{(i % 100 < (i < 100 ? positivesInNorth : 4 + i / 100 * 4) ? 1 : 0)}")),
        folder.Write(data + "areas.csv", Table("area,population", 6, i => $"{Areas[i]},{10_000 * (i + 1)}")),
        folder.Write(data + "tallies.csv", $"stratum,n,yes\n{North},400,130\nLake,400,110\n"),
        folder.Write(data + "chains.csv", Table("id,recruiter,degree,outcome,area", 160, i =>
            $"{i + 1},{(i % 80 == 0 ? 0 : i / 80 * 80 + (i % 80 + 1) / 2)},{2 + i % 7},{(i % 3 == 0 ? 1 : 0)},{Areas[i / 80]}")),
        folder.Write(
            data + "map.geojson",
            $$"""{"type": "FeatureCollection", "features": [{{string.Join(',', Areas.Select(Square))}}]}"""),
    ];

    /// <summary>Those, and a model by sex over two years, a step of the cascade, a size and a sweep.</summary>
    public static string[] WriteEveryKind(ScratchFolder folder, string name, string round)
    {
        var files = Write(folder, name, round, positivesInNorth: 40);
        File.AppendAllText(files[0], $$$$"""

              sexes: {kind: survey, data: adults.csv, by: sex, indicators: {aware: {among: {outcome: 1}}}, recent: recent}
              cells: {kind: sae, from: sexes, data: cells.csv, by: sex, period: year, thresholds: 0.5, boundaries: map.geojson}
              step: {kind: sae, from: sexes, indicator: aware, population_from: cells, data: areas.csv, population: ~}
              size: {kind: size, captures: lists.csv, lists: [a, b, c], model: independent}
              sweep: {{{{TinySweep}}}}
            """);
        static string Sex(int i) => i % 2 == 0 ? "female" : "male";
        return
        [
            .. files,
            folder.Write("adults.csv", Table("area,sex,outcome,aware,recent", 720, i =>
                $"{Areas[i / 120]},{Sex(i)},"
                + (i % 120 < 54 + i / 120 * 4 ? $"1,{Math.Sign(i % 5)},{(i % 9 == 0 ? 1 : 0)}" : "0,,"))),
            folder.Write("cells.csv", Table("area,sex,year,population", 24, i =>
                $"{Areas[i / 4]},{Sex(i)},{(i % 4 < 2 ? "2015" : round)},{5000 + 100 * i}")),
            folder.Write("lists.csv", Table("a,b,c", 140, i => $"{(i % 7 + 1) & 1},{(i % 7 + 1) >> 1 & 1},{(i % 7 + 1) >> 2}")),
        ];
    }

    private static string Table(string header, int rows, Func<int, string> row) =>
        string.Join('\n', Enumerable.Range(0, rows).Select(row).Prepend(header));

    private static string Square(string area, int index)
    {
        var (x, y) = (index % 3, index / 3);
        return $$"""
            {"type": "Feature", "properties": {"area": "{{area}}"}, "geometry": {"type": "Polygon", "coordinates":
              [[[{{x}}, {{y}}], [{{x + 1}}, {{y}}], [{{x + 1}}, {{y + 1}}], [{{x}}, {{y + 1}}], [{{x}}, {{y}}]]]} }
            """;
    }
}
