using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;

namespace HivPipeline.Formats.Maps;

/// <summary>Finds the areas that are drawn over others, as a region is over its districts. Rings need not be valid.</summary>
internal static class Nesting
{
    /// <summary>A town or two may be drawn on top of a district with no hole cut, but not this many, nor half of it.</summary>
    private const int ManyTowns = 3;

    /// <summary>How far a district may stray beyond its region's bounds, as a share of their size.</summary>
    private const double Slack = 0.02;

    /// <param name="areas">By area, its polygons, if it has any.</param>
    public static IEnumerable<int> Covering(double[][][][] areas)
    {
        var shapes = areas.Index().Where(area => area.Item.Length > 0).Select(area => new Shape(area.Index, area.Item)).ToList();
        var index = new STRtree<Shape>();
        shapes.ForEach(shape => index.Insert(shape.Box, shape));
        foreach (var shape in shapes)
        {
            var bounds = shape.Box.Copy();
            bounds.ExpandBy(Slack * bounds.Width, Slack * bounds.Height);
            var covered = index.Query(bounds)
                .Where(other => other != shape && bounds.Contains(other.Box) && other.Surface <= shape.Surface)
                .Where(other => other.InnerPoint() is var (x, y) && shape.Contains(x, y))
                .Take(ManyTowns).ToList();
            if (covered.Count == ManyTowns || covered.Sum(other => other.Surface) > shape.Surface / 2) yield return shape.Area;
        }
    }

    private sealed class Shape(int area, double[][][] polygons)
    {
        public int Area => area;

        public Envelope Box { get; } = polygons.Select(rings => Ring.Envelope(rings[0])).Aggregate((a, b) => a.ExpandedBy(b));

        public double Surface { get; } = polygons.Sum(SurfaceOf);

        public bool Contains(double x, double y) =>
            polygons.Any(rings => rings.Count(ring => Ring.Contains(ring, x, y)) % 2 == 1);

        /// <summary>The middle of the widest stretch across its largest polygon. A centroid may lie outside.</summary>
        public (double X, double Y)? InnerPoint()
        {
            var rings = polygons.MaxBy(SurfaceOf)!;
            var y = Ring.Envelope(rings[0]).Centre.Y;
            var stretches = rings.SelectMany(ring => Crossings(ring, y)).Order().Chunk(2).ToList();
            return stretches.MaxBy(ends => ends[^1] - ends[0]) is { } widest ? (widest.Average(), y) : null;
        }

        private static double SurfaceOf(double[][] rings) =>
            Math.Max(0, Math.Abs(Ring.SignedArea(rings[0])) - rings.Skip(1).Sum(hole => Math.Abs(Ring.SignedArea(hole))));

        private static IEnumerable<double> Crossings(double[] ring, double y)
        {
            for (var i = 2; i < ring.Length; i += 2)
            {
                var (x0, y0, x1, y1) = (ring[i - 2], ring[i - 1], ring[i], ring[i + 1]);
                if (y0 > y != y1 > y) yield return x0 + (y - y0) / (y1 - y0) * (x1 - x0);
            }
        }
    }
}
