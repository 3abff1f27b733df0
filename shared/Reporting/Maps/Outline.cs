using HivPipeline.Contracts.Studies;
using HivPipeline.Reporting.Charts;
using HivPipeline.Reporting.Markup;

namespace HivPipeline.Reporting.Maps;

/// <summary>An area's rings on the drawing's grid of whole numbers.</summary>
internal sealed record AreaOutline(string Area, IReadOnlyList<Point[]> Rings)
{
    private const int ScanLines = 9;

    public Html Path => Html.Each(
        Rings, ring => $"M{ring[0].X} {ring[0].Y}l{Html.Each(ring[1..], (p, i) => $"{p.X - ring[i].X} {p.Y - ring[i].Y} ")}z");

    /// <summary>A point well inside the area, which a centroid need not be, and the area's width there.</summary>
    public (Point At, double Width) Interior()
    {
        var largest = Rings.MaxBy(ring => (ring.Max(p => p.X) - ring.Min(p => p.X)) * (ring.Max(p => p.Y) - ring.Min(p => p.Y)))!;
        var (top, bottom) = (largest.Min(p => p.Y), largest.Max(p => p.Y));
        var (best, bestScore) = ((At: largest[0], Width: 0.0), 0.0);
        for (var line = 1; line <= ScanLines; line++)
        {
            var share = line / (ScanLines + 1.0);
            var y = Math.Floor(top + share * (bottom - top)) + 0.5;
            var crossings = Rings.SelectMany(ring => Crossings(ring, y)).Order().ToList();
            for (var i = 0; i + 1 < crossings.Count; i += 2)
            {
                var width = crossings[i + 1] - crossings[i];
                var score = width * share * (1 - share);
                if (score > bestScore) (best, bestScore) = ((new(crossings[i] + width / 2, y), width), score);
            }
        }
        return best;
    }

    private static IEnumerable<double> Crossings(Point[] ring, double y) =>
        ring.Select((a, i) => (a, b: ring[(i + 1) % ring.Length]))
            .Where(edge => edge.a.Y < y != edge.b.Y < y)
            .Select(edge => edge.a.X + (y - edge.a.Y) / (edge.b.Y - edge.a.Y) * (edge.b.X - edge.a.X));
}

/// <summary>Boundaries projected to the page, and simplified to what a page can show.</summary>
internal sealed record Outline(int Width, int Height, IReadOnlyList<AreaOutline> Areas)
{
    public const int Size = 1000;
    private const int MostPoints = 80_000;

    // Neighbours simplify their common border separately. The stroke hides a disagreement of this size.
    private const double FinestTolerance = 0.6, CoarsestTolerance = 20;

    /// <summary>Null if there is nothing to draw.</summary>
    public static Outline? Of(AreaMap map)
    {
        var rings = map.Shapes.SelectMany(shape => shape.Polygons).SelectMany(polygon => polygon).ToList();
        var plain = Extent(rings, x => x);
        // A country that straddles the 180th meridian is narrower with its western longitudes moved round.
        Func<double, double> unwrapped = x => x < 0 ? x + 360 : x;
        var straddles = map.Geographic && plain.East - plain.West > 180 && Extent(rings, unwrapped) is var moved
            && moved.East - moved.West < 180;
        var longitude = straddles ? unwrapped : x => x;
        var (west, east, south, north) = straddles ? Extent(rings, unwrapped) : plain;
        if (!(east > west && north > south)) return null;

        var squeeze = map.Geographic ? Math.Cos(double.DegreesToRadians((south + north) / 2)) : 1;
        var scale = Size / Math.Max((east - west) * squeeze, north - south);
        Point Project(double x, double y) =>
            new(Math.Round((longitude(x) - west) * squeeze * scale), Math.Round((north - y) * scale));

        List<AreaOutline> areas =
        [
            .. map.Shapes.Select(
                shape => new AreaOutline(shape.Area, [.. shape.Polygons.SelectMany(p => p).Select(r => Snap(r, Project))]))
                .Where(area => area.Rings.Any(ring => ring.Length > 0)),
        ];
        for (var tolerance = FinestTolerance; ; tolerance *= 1.5)
        {
            var simple = areas.ConvertAll(area => Simplify(area, tolerance));
            if (tolerance > CoarsestTolerance || simple.Sum(area => area.Rings.Sum(ring => ring.Length)) <= MostPoints)
                return new((int)Project(east, south).X, (int)Project(east, south).Y, simple);
        }
    }

    private static (double West, double East, double South, double North) Extent(
        List<double[]> rings, Func<double, double> longitude)
    {
        var (west, east, south, north) = (double.MaxValue, double.MinValue, double.MaxValue, double.MinValue);
        foreach (var ring in rings)
        {
            for (var i = 0; i + 1 < ring.Length; i += 2)
            {
                var x = longitude(ring[i]);
                (west, east) = (Math.Min(west, x), Math.Max(east, x));
                (south, north) = (Math.Min(south, ring[i + 1]), Math.Max(north, ring[i + 1]));
            }
        }
        return (west, east, south, north);
    }

    private static Point[] Snap(double[] ring, Func<double, double, Point> project)
    {
        List<Point> points = [];
        for (var i = 0; i + 1 < ring.Length; i += 2)
        {
            var point = project(ring[i], ring[i + 1]);
            if (points.Count == 0 || points[^1] != point) points.Add(point);
        }
        return [.. points];
    }

    /// <summary>Islets too small to see are dropped, but an area that is all too small keeps a speck.</summary>
    private static AreaOutline Simplify(AreaOutline area, double tolerance)
    {
        List<Point[]> rings = [.. area.Rings.Select(ring => DouglasPeucker(ring, tolerance)).Where(ring => ring.Length >= 3)];
        if (rings.Count > 0) return area with { Rings = rings };
        var (x, y) = area.Rings.First(ring => ring.Length > 0)[0];
        return area with { Rings = [[new(x - 1, y - 1), new(x + 1, y - 1), new(x + 1, y + 1), new(x - 1, y + 1)]] };
    }

    /// <summary>Takes a closed ring, and returns one without its closing point.</summary>
    private static Point[] DouglasPeucker(Point[] ring, double tolerance)
    {
        if (ring.Length < 4) return [];
        var keep = new bool[ring.Length];
        keep[0] = true;
        Stack<(int From, int To)> spans = new([(0, ring.Length - 1)]);
        while (spans.TryPop(out var span))
        {
            var (farthest, distance) = (-1, tolerance);
            for (var i = span.From + 1; i < span.To; i++)
            {
                var d = DistanceToSegment(ring[i], ring[span.From], ring[span.To]);
                if (d > distance) (farthest, distance) = (i, d);
            }
            if (farthest < 0) continue;
            keep[farthest] = true;
            spans.Push((span.From, farthest));
            spans.Push((farthest, span.To));
        }
        return [.. ring.Where((_, i) => keep[i])];
    }

    private static double DistanceToSegment(Point p, Point a, Point b)
    {
        var (dx, dy) = (b.X - a.X, b.Y - a.Y);
        var along = a == b ? 0 : Math.Clamp(((p.X - a.X) * dx + (p.Y - a.Y) * dy) / (dx * dx + dy * dy), 0, 1);
        var (ex, ey) = (p.X - a.X - along * dx, p.Y - a.Y - along * dy);
        return Math.Sqrt(ex * ex + ey * ey);
    }
}
