namespace HivPipeline.Statistics.Survey;

/// <summary>How the rows of a survey were sampled, and the areas to estimate. Each list has one entry for each row.</summary>
public sealed class SurveyDesign
{
    /// <summary>Describes a design. With no arguments it is a simple random sample of any size.</summary>
    /// <param name="weights">Sampling weights of at least 0, on any scale. Without them, rows weigh the same.</param>
    /// <param name="strata">Each row's stratum.</param>
    /// <param name="clusters">Each row's first-stage cluster, nested in its stratum. Without them, each row is its own.</param>
    /// <param name="areas">Each row's area. A row whose area is null counts in its stratum and the total only.</param>
    /// <exception cref="ArgumentException">The lists differ in length, or hold a value that is not allowed.</exception>
    public SurveyDesign(
        IReadOnlyList<double>? weights = null,
        IReadOnlyList<string>? strata = null,
        IReadOnlyList<string>? clusters = null,
        IReadOnlyList<string?>? areas = null)
    {
        if (weights?.Any(weight => !double.IsFinite(weight) || weight < 0) == true)
            throw new ArgumentException("Every weight must be a finite number of at least 0.", nameof(weights));
        if (strata?.Any(stratum => stratum is null) == true)
            throw new ArgumentException("Every row needs a stratum.", nameof(strata));
        if (clusters?.Any(cluster => cluster is null) == true)
            throw new ArgumentException("Every row needs a cluster.", nameof(clusters));
        if (new[] { weights?.Count, strata?.Count, clusters?.Count, areas?.Count }.OfType<int>().Distinct().Count() > 1)
            throw new ArgumentException("The weights, strata, clusters and areas must have one entry for each row.");

        Weights = weights?.ToArray();
        Strata = strata is null ? null : Grouping.Of(strata);
        Areas = areas is null ? null : Grouping.Of(areas);
        if (clusters is not null) (Clusters, ClustersInStratum) = Nest(Grouping.Of(clusters).Index);
    }

    /// <summary>A design whose labels are already numbered, and whose strata may have clusters that hold no row.</summary>
    internal SurveyDesign(double[]? weights, Grouping? strata, int[]? clusters, int[]? clustersInStratum, Grouping? areas) =>
        (Weights, Strata, Clusters, ClustersInStratum, Areas) = (weights, strata, clusters, clustersInStratum, areas);

    internal double[]? Weights { get; }

    internal Grouping? Strata { get; }

    /// <summary>By row, numbered from 0 within its stratum.</summary>
    internal int[]? Clusters { get; }

    /// <summary>Without <see cref="Clusters"/>, the people sampled; null if all of them have a row.</summary>
    internal int[]? ClustersInStratum { get; }

    internal Grouping? Areas { get; }

    /// <summary>Where these are set, they give the variances, and the clusters only steady the intervals.</summary>
    internal Replication? Replicates { get; init; }

    /// <summary>By stratum, the clusters in the population, for a finite population correction.</summary>
    internal double[]? PopulationClusters { get; init; }

    internal int StratumCount => Strata?.Names.Length ?? 1;

    internal int StratumOf(int row) => Strata?.Index[row] ?? 0;

    internal string StratumName(int stratum) => Strata?.Names[stratum] ?? DomainEstimate.All;

    internal double WeightOf(int row) => Weights?[row] ?? 1;

    internal void RequireRows(int count, string parameter)
    {
        if ((Weights?.Length ?? Strata?.Index.Length ?? Clusters?.Length ?? Areas?.Index.Length) is { } rows && rows != count)
            throw new ArgumentException($"The design has {rows} rows, but there are {count} {parameter}.", parameter);
    }

    private (int[] Clusters, int[] ClustersInStratum) Nest(int[] ids)
    {
        var counts = new int[StratumCount];
        var keys = ids.Select((id, row) => (Stratum: StratumOf(row), Id: id)).ToArray();
        var numbers = keys.Distinct().Order().ToDictionary(key => key, key => counts[key.Stratum]++);
        return ([.. keys.Select(key => numbers[key])], counts);
    }
}

/// <param name="Names">The distinct labels, sorted.</param>
/// <param name="Index">Each row's place in <paramref name="Names"/>, or -1 for no label.</param>
internal sealed record Grouping(string[] Names, int[] Index)
{
    public static Grouping Of(IReadOnlyList<string?> labels)
    {
        string[] names = [.. labels.OfType<string>().Distinct().Order(StringComparer.Ordinal)];
        var places = names.Index().ToDictionary(name => name.Item, name => name.Index);
        return new Grouping(names, [.. labels.Select(label => label is null ? -1 : places[label])]);
    }

    public static Grouping? From(string[]? names, int[]? index) => names is null || index is null ? null : new(names, index);
}
