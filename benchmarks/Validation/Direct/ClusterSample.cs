using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Results;
using HivPipeline.Statistics.Numerics;

namespace HivPipeline.Validation.Direct;

/// <summary>A simulated household survey: its design, and everyone's true status.</summary>
internal sealed record ClusterSample(SurveyFrame Frame, bool[] Positive, double Prevalence)
{
    public const string Description = """
        The population has three strata, with 20%, 40% and 40% of its people and 1.4, 1 and 0.8 times its prevalence. Each
        gives 31 clusters of 20 people, which fall in areas of 16, 8, 4, 2 and 1 clusters. A cluster's prevalence is lognormal
        around its stratum's (σ = 0.5), and its weight is its stratum's times a number between 0.5 and 1.5.
        """;

    private const int ClusterSize = 20;
    private const double Sigma = 0.5;

    private static readonly int[] AreaSizes = [16, 8, 4, 2, 1];

    /// <summary>The total (null), then the areas by their number of clusters.</summary>
    public static IReadOnlyList<int?> Domains { get; } = [null, .. AreaSizes];

    public static IReadOnlyList<(string Name, double Share, double Risk)> Strata { get; } =
        [("a", 0.2, 1.4), ("b", 0.4, 1), ("c", 0.4, 0.8)];

    private static SurveyFrame Layout { get; } = LayOut();

    public static ClusterSample Draw(double prevalence, RandomStream random)
    {
        var rows = Layout.Cluster!.Length;
        var (weights, positive) = (new double[rows], new bool[rows]);
        for (var first = 0; first < rows; first += ClusterSize)
        {
            var (_, share, risk) = Strata[Layout.Stratum!.Index[first]];
            var chance = prevalence * risk * PortableMath.Exp(Sigma * random.NextNormal() - Sigma * Sigma / 2);
            weights.AsSpan(first, ClusterSize).Fill(share * (0.5 + random.NextDouble()));
            foreach (ref var person in positive.AsSpan(first, ClusterSize))
                person = random.NextDouble() < chance;
        }

        return new ClusterSample(Layout with { Weight = weights }, positive, prevalence);
    }

    public static string NameOf(int? domain) =>
        domain switch { null => "the total", 1 => "1 cluster", _ => $"{domain} clusters" };

    /// <summary>The trials of each of <see cref="Domains"/>.</summary>
    public Trial[][] Trials(IReadOnlyList<IPrevalenceRow> rows) =>
        [.. Domains.Select(size => Trial.Of(rows.Where(row => Is(row, size)), TruthOf))];

    private static bool Is(IPrevalenceRow row, int? areaSize) =>
        areaSize is null ? row.Level == Level.Total : row.Level == Level.Area && row.Id == AreaName(row.Id[..1], areaSize.Value);

    private double TruthOf(IPrevalenceRow row) =>
        Prevalence * (row.Level == Level.Total ? 1 : Strata.First(stratum => stratum.Name[0] == row.Id[0]).Risk);

    private static string AreaName(string stratum, int clusters) => $"{stratum}{clusters:00}";

    private static SurveyFrame LayOut()
    {
        var rows = (
            from stratum in Strata.Index()
            from cluster in AreaSizes.SelectMany(size => Enumerable.Repeat(size, size)).Index()
            from _ in Enumerable.Range(0, ClusterSize)
            select (Stratum: stratum.Index, Cluster: cluster.Index, Area: AreaName(stratum.Item.Name, cluster.Item))).ToArray();
        string[] areas = [.. rows.Select(row => row.Area).Distinct().Order(StringComparer.Ordinal)];
        return new SurveyFrame(
            null,
            new Labels([.. Strata.Select(stratum => stratum.Name)], [.. rows.Select(row => row.Stratum)]),
            [.. rows.Select(row => row.Cluster)],
            [.. Strata.Select(_ => AreaSizes.Sum())],
            new Labels(areas, [.. rows.Select(row => Array.IndexOf(areas, row.Area))]));
    }
}
