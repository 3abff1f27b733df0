using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;

namespace HivPipeline.Formats.Maps;

/// <summary>Two areas that are neighbours, with A below B.</summary>
/// <param name="AcrossGap">Whether a sliver lies between them.</param>
internal readonly record struct Contact(int A, int B, bool AcrossGap);

/// <summary>
/// Finds the areas that share a point, overlap, or have only a sliver between them. It measures between edges, so rings
/// need not be valid and neighbours need no vertex in common.
/// </summary>
internal sealed class Contiguity
{
    /// <summary>The widest sliver, as a share of the smaller area's width: 50 m between districts 50 km across.</summary>
    private const double Sliver = 1e-3;

    /// <summary>A gap below this share of a sliver is the rounding of coordinates, and not worth a warning.</summary>
    private const double Rounding = 1e-2;

    private const int EdgesInRun = 16;

    private readonly double[][][][] areas;
    private readonly double[] reach;
    private readonly Dictionary<(int A, int B), bool> acrossGap = [];

    private Contiguity(double[][][][] areas)
    {
        this.areas = areas;
        reach = [.. areas.Select(polygons => Sliver * Math.Sqrt(polygons.Max(polygon => Ring.Envelope(polygon[0]).Area)))];
    }

    private bool TooMany => 2L * acrossGap.Count > Limits.Links.Most;

    /// <summary>Sorted; null if there are more than the limit.</summary>
    /// <param name="areas">By area, at least one polygon.</param>
    public static List<Contact>? Find(double[][][][] areas)
    {
        var search = new Contiguity(areas);
        search.FindNearEdges();
        search.FindEnclosed();
        return search.TooMany
            ? null
            : [.. search.acrossGap.OrderBy(pair => pair.Key).Select(pair => new Contact(pair.Key.A, pair.Key.B, pair.Value))];
    }

    /// <summary>The least distance between two runs' edges, or infinity if it is beyond <paramref name="within"/>.</summary>
    private static double Distance(Run a, Run b, double within)
    {
        var least = double.PositiveInfinity;
        ReadOnlySpan<double> p = a.Points.Span, q = b.Points.Span;
        for (var i = 0; i + 2 < p.Length && least > 0; i += 2)
        {
            for (var j = 0; j + 2 < q.Length; j += 2)
            {
                if (Apart(p[i], p[i + 2], q[j], q[j + 2]) || Apart(p[i + 1], p[i + 3], q[j + 1], q[j + 3]))
                    continue;
                least = Math.Min(least, DistanceComputer.SegmentToSegment(At(p, i), At(p, i + 2), At(q, j), At(q, j + 2)));
            }
        }
        return least;

        bool Apart(double p0, double p1, double q0, double q1) =>
            Math.Min(p0, p1) - Math.Max(q0, q1) > within || Math.Min(q0, q1) - Math.Max(p0, p1) > within;
        static Coordinate At(ReadOnlySpan<double> points, int i) => new(points[i], points[i + 1]);
    }

    private void FindNearEdges()
    {
        var runs =
            areas.SelectMany((polygons, area) => polygons.SelectMany(rings => rings).SelectMany(ring => RunsOf(ring, area)))
                .ToList();
        var index = new STRtree<Run>();
        runs.ForEach(run => index.Insert(run.Box, run));
        foreach (var run in runs.TakeWhile(_ => !TooMany))
        {
            var near = run.Box.Copy();
            near.ExpandBy(reach[run.Area]);
            foreach (var other in index.Query(near))
            {
                var pair = (run.Area, other.Area);
                if (other.Area <= run.Area || !acrossGap.GetValueOrDefault(pair, true))
                    continue;
                var within = Math.Min(reach[run.Area], reach[other.Area]);
                if (Distance(run, other, within) is var distance && distance <= within)
                    acrossGap[pair] = distance > Rounding * within;
            }
        }
    }

    /// <summary>A city drawn on top of the district round it, with no hole cut, shares no edge with it.</summary>
    private void FindEnclosed()
    {
        var polygons = areas.SelectMany((all, area) => all.Select(rings => (Area: area, Rings: rings))).ToList();
        var index = new STRtree<(int Area, double[][] Rings)>();
        polygons.ForEach(polygon => index.Insert(Ring.Envelope(polygon.Rings[0]), polygon));
        foreach (var (area, rings) in polygons.TakeWhile(_ => !TooMany))
        {
            var (x, y) = (rings[0][0], rings[0][1]);
            foreach (var other in index.Query(new Envelope(x, x, y, y)))
            {
                var pair = (Math.Min(area, other.Area), Math.Max(area, other.Area));
                if (other.Area != area && !acrossGap.ContainsKey(pair)
                    && other.Rings.Count(ring => Ring.Contains(ring, x, y)) % 2 == 1)
                    acrossGap[pair] = false;
            }
        }
    }

    private static IEnumerable<Run> RunsOf(double[] ring, int area)
    {
        for (var start = 0; start + 2 < ring.Length; start += 2 * EdgesInRun)
        {
            var points = ring.AsMemory(start, Math.Min(2 * EdgesInRun + 2, ring.Length - start));
            yield return new Run(area, points, Ring.Envelope(points.Span));
        }
    }

    /// <summary>A few consecutive edges of a ring: indexing these takes far less memory than indexing every edge.</summary>
    private sealed record Run(int Area, ReadOnlyMemory<double> Points, Envelope Box);
}
