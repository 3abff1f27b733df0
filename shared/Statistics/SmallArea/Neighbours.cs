using HivPipeline.Statistics.SmallArea.Linear;
using HivPipeline.Statistics.SmallArea.Sparse;

namespace HivPipeline.Statistics.SmallArea;

/// <summary>
/// The matrix W of a spatial model: the links between areas, with each area's weights divided by their sum.
/// An area with no links is an island. Models that share an instance share the work of analysing the map.
/// </summary>
public sealed class Neighbours
{
    private readonly Lazy<SarStructure> _sar;

    /// <summary>Neighbours from links that each run one way.</summary>
    /// <param name="areas">The number of areas. They are numbered from 0.</param>
    /// <param name="links">Each link once, with a weight of at least 0.</param>
    public Neighbours(int areas, IEnumerable<(int From, int To, double Weight)> links)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(areas);
        ArgumentNullException.ThrowIfNull(links);
        List<long> cells = [];
        List<double> weights = [];
        foreach (var (from, to, weight) in links)
        {
            if (from < 0 || from >= areas || to < 0 || to >= areas || !double.IsFinite(weight) || weight < 0)
            {
                throw new ArgumentException(
                    $"The link from {from} to {to} needs areas from 0 to {areas - 1} and a weight of at least 0.", nameof(links));
            }
            if (weight == 0) continue;
            cells.Add((long)from * areas + to);
            weights.Add(weight);
        }

        Weights = Standardise(areas, [.. cells], [.. weights])
            ?? throw new ArgumentException("A link is given twice.", nameof(links));
        _sar = new(() => new SarStructure(Weights));
    }

    /// <summary>The number of areas.</summary>
    public int Areas => Weights.Size;

    internal SparseMatrix Weights { get; }

    internal SarStructure Sar => _sar.Value;

    internal bool HasLinks => Weights.Index.Length > 0;

    /// <summary>Neighbours from pairs of areas. A pair links both ways, and a repeat counts once.</summary>
    /// <param name="areas">The number of areas. They are numbered from 0.</param>
    /// <param name="pairs">The areas that adjoin.</param>
    public static Neighbours FromPairs(int areas, IEnumerable<(int First, int Second)> pairs) =>
        new(areas, pairs.SelectMany(pair => new[] { (pair.First, pair.Second, 1.0), (pair.Second, pair.First, 1.0) }).Distinct());

    internal bool IsIsland(int area) => Weights.Start[area] == Weights.Start[area + 1];

    /// <summary>
    /// The neighbours for a model of so many areas; null if there are no links, since the effects are then independent.
    /// </summary>
    internal static Neighbours? Checked(Neighbours? neighbours, int areas) => neighbours is null || neighbours.Areas == areas
        ? neighbours is { HasLinks: true } ? neighbours : null
        : throw new ArgumentException(
            $"The neighbours are of {neighbours.Areas} areas, and the model is of {areas}.", nameof(neighbours));

    /// <returns>Null if a cell comes twice.</returns>
    private static SparseMatrix? Standardise(int areas, long[] cells, double[] weights)
    {
        Array.Sort(cells, weights);
        var (start, index, sums) = (new int[areas + 1], new int[cells.Length], new double[areas]);
        for (var link = 0; link < cells.Length; link++)
        {
            if (link > 0 && cells[link] == cells[link - 1]) return null;
            index[link] = (int)(cells[link] % areas);
            start[cells[link] / areas + 1]++;
            sums[cells[link] / areas] += weights[link];
        }

        for (var area = 0; area < areas; area++)
            start[area + 1] += start[area];
        return new SparseMatrix(start, index, Vectors.Of(cells.Length, link => weights[link] / sums[cells[link] / areas]));
    }
}
