using HivPipeline.Statistics.Numerics;
using NetTopologySuite.Geometries;
using NetTopologySuite.Triangulate;

namespace HivPipeline.MakeNationalRound;

/// <param name="Centre">In degrees from the middle of the country, as is <paramref name="Border"/>.</param>
internal sealed record Territory(Coordinate Centre, Coordinate[] Border, bool IsCity, int[] Neighbours);

/// <summary>Voronoi cells within a coast, small around the cities, and then bent so that no border is straight.</summary>
internal static class Geography
{
    public const int Districts = 52;

    private const int Cities = 4;
    private const double Step = 0.04;

    private static readonly GeometryFactory Factory = new();

    private static readonly Coordinate[] Coast =
    [
        new(-1.1, 3.1), new(0.1, 3.3), new(0.7, 2.5), new(1.7, 2.3), new(2.2, 1.3), new(1.6, 0.6), new(1.2, -0.1), new(1.9, -0.7),
        new(2.9, -0.9), new(3.1, -2.0), new(2.3, -2.9), new(1.2, -2.7), new(0.4, -3.3), new(-0.7, -2.8), new(-1.0, -1.8),
        new(-2.2, -1.5), new(-2.9, -0.5), new(-2.5, 0.6), new(-1.6, 1.0), new(-1.8, 2.2), new(-1.1, 3.1),
    ];

    private static readonly Coordinate[] CityCentres = [new(-0.2, 0.1), new(1.9, -1.8), new(-0.3, 2.2), new(-1.8, -0.5)];

    public static Territory[] Draw(RandomStream random)
    {
        var land = Factory.CreatePolygon(Coast);
        var centres = Centres(land, random);
        var borders = Array.ConvertAll(Cells(land, centres), cell => Array.ConvertAll(cell.Coordinates, Snapped));
        var bend = Bend(random);
        return
        [
            .. borders.Select((border, i) => new Territory(
                centres[i],
                [.. Densified(border).Select(bend)],
                i < Cities,
                [.. Enumerable.Range(0, Districts).Where(j => j != i && border.Intersect(borders[j]).Count() > 1)])),
        ];
    }

    private static Coordinate[] Centres(Polygon land, RandomStream random)
    {
        // Four close neighbours keep each city's own cell small.
        List<Coordinate> centres = [.. CityCentres];
        foreach (var city in CityCentres)
        {
            var turn = random.NextDouble();
            centres.AddRange(Enumerable.Range(0, 4).Select(k => (k + turn + 0.3 * random.NextDouble()) * Math.PI / 2)
                .Select(angle =>
                    new Coordinate(city.X + 0.38 * PortableMath.Cos(angle), city.Y + 0.38 * PortableMath.Sin(angle))));
        }
        while (centres.Count < Districts)
        {
            var next = new Coordinate(7 * random.NextDouble() - 3.5, 7 * random.NextDouble() - 3.5);
            var isInland = land.Contains(Factory.CreatePoint(next)) && land.Boundary.Distance(Factory.CreatePoint(next)) > 0.15;
            if (isInland && centres.TrueForAll(other => other.Distance(next) > 0.52)) centres.Add(next);
        }
        return [.. centres];
    }

    private static Polygon[] Cells(Polygon land, Coordinate[] centres)
    {
        var builder = new VoronoiDiagramBuilder { ClipEnvelope = new Envelope(-9, 9, -9, 9) };
        builder.SetSites(centres);
        var cells = builder.GetDiagram(Factory).Geometries;
        return Array.ConvertAll(centres, centre =>
            (Polygon)cells.Single(cell => centre.Equals2D((Coordinate)cell.UserData)).Intersection(land));
    }

    private static Coordinate Snapped(Coordinate point) => new(Math.Round(point.X, 6), Math.Round(point.Y, 6));

    /// <summary>Each edge is cut from its lesser end, so that both of its districts get the same points.</summary>
    private static IEnumerable<Coordinate> Densified(Coordinate[] ring) => ring.Zip(ring.Skip(1), (from, to) =>
    {
        var (low, high) = from.CompareTo(to) < 0 ? (from, to) : (to, from);
        var pieces = (int)Math.Ceiling(low.Distance(high) / Step);
        return Enumerable.Range(0, pieces).Select(k => low == from ? k : pieces - k).Select(k => k == pieces
            ? high
            : new Coordinate(low.X + (high.X - low.X) * k / pieces, low.Y + (high.Y - low.Y) * k / pieces));
    }).SelectMany(points => points).Append(ring[^1]);

    /// <summary>Wavy shears of shrinking length. Each can be undone, so borders that did not cross still do not.</summary>
    private static Func<Coordinate, Coordinate> Bend(RandomStream random)
    {
        var waves = Enumerable.Range(0, 40).Select(k => (
            Length: 2.4 * PortableMath.Exp(-0.075 * k),
            Angle: 2 * Math.PI * random.NextDouble(),
            Phase: 2 * Math.PI * random.NextDouble())).ToArray();
        return point => waves.Aggregate(point, (at, wave) =>
        {
            var (cos, sin) = (PortableMath.Cos(wave.Angle), PortableMath.Sin(wave.Angle));
            var shift =
                0.022 * wave.Length * PortableMath.Sin(2 * Math.PI * (at.X * cos + at.Y * sin) / wave.Length + wave.Phase);
            return new Coordinate(at.X - shift * sin, at.Y + shift * cos);
        });
    }
}
