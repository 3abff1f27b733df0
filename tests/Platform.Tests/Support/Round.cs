namespace HivPipeline.Platform.Tests.Support;

/// <summary>A synthetic study on disk, with work for every service.</summary>
internal static class Round
{
    /// <summary>It is in every respondent's id, and in a column that no analysis uses.</summary>
    public const string Marker = "Zq7Marker";

    public const string District = "Lakeside";

    public const string Households =
        "households: {kind: survey, data: people.csv, outcome: hiv, weight: wt, cluster: ea, area: district}";

    public const string Answers =
        "answers: {kind: rr, data: people.csv, answer: said, design: forced, p_yes: 0.1, p_no: 0.1, area: district}";

    public const string Districts =
        "districts: {kind: sae, from: households, data: districts.csv, area: district, covariates: [anc], population: adults}";

    private const string Pooled = "pooled: {kind: sae, from: [households, answers], data: districts.csv, area: district}";

    private const string Network = "network: {kind: rds, data: network.csv, outcome: hiv}";

    public const string Grid =
        "grid: {kind: sweep, sample: 80, mean_degree: [6, 8, 10, 12], weights: [uniform, discrete(3)], replicates: 20}";

    private const int Areas = 12;

    /// <returns>The study's folder.</returns>
    public static string WriteWhole(ScratchFolder scratch) =>
        Write(scratch, "whole", "2024", [Households, Answers, Network, Grid, Districts, Pooled]);

    /// <param name="seed">Decides who is sampled.</param>
    /// <param name="heading">More lines for the top of the study.</param>
    /// <returns>The study's folder.</returns>
    public static string Write(
        ScratchFolder scratch, string name, string round, string[] analyses, int seed = 1, string heading = "")
    {
        var random = new Random(seed);
        int Draw(double chance) => random.NextDouble() < chance ? 1 : 0;
        void Table(string file, string header, int rows, Func<int, FormattableString> row) => scratch.Write(
            $"{name}/{file}",
            header + "\n" + string.Concat(Enumerable.Range(0, rows).Select(i => FormattableString.Invariant(row(i)) + "\n")));

        Table("people.csv", "person,name,district,ea,wt,hiv,said", 100 * Areas, i =>
            $"{Marker}{i},Mrs {Marker},{District}{i / 100},{i / 10},{1 + i % 3},{Draw(0.1 + i / 6e3)},{Draw(0.2 + i / 7e3)}");
        Table("districts.csv", "district,anc,adults", Areas, i =>
            $"{District}{i},{0.1 + i * 0.02 + i % 3 * 0.01:0.00},{50_000 + 999 * i}");
        Table("network.csv", "id,recruiter,name,degree,hiv", 200, i =>
            $"{Marker}{i},{(i < 4 ? "seed" : $"{Marker}{(i - 4) / 2}")},Mr {Marker},{random.Next(3, 20)},{Draw(0.3)}");
        return Path.GetDirectoryName(scratch.Write(
            $"{name}/study.yaml",
            $"study: {name}\nround: \"{round}\"\n{heading}\nanalyses:\n  {string.Join("\n  ", analyses)}\n"));
    }

    /// <summary>The files of a study's folder, as they are sent to a server.</summary>
    public static Dictionary<string, byte[]> FilesIn(string folder) =>
        Directory.GetFiles(folder).ToDictionary(Path.GetFileName, File.ReadAllBytes);

    /// <summary>The tables of an output folder. Latin-1 gives each byte a character, so equal text means equal bytes.</summary>
    public static SortedDictionary<string, string> TablesIn(string folder) => new(Directory
        .GetFiles(folder, "*.csv", SearchOption.AllDirectories)
        .ToDictionary(file => Path.GetRelativePath(folder, file), file => File.ReadAllText(file, System.Text.Encoding.Latin1)));
}
