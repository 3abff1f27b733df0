using NetTopologySuite.Geometries;

namespace HivPipeline.Formats.Maps;

/// <summary>
/// A closed ring held as x0, y0, x1, y1, …. Nothing here needs it to be valid: real boundaries cross themselves, repeat points
/// and wind either way.
/// </summary>
internal static class Ring
{
    public static bool IsCoordinate(double value) => Math.Abs(value) < 1e12;

    /// <summary>Closes a ring that was left open. Null if it has too few points to enclose anything.</summary>
    public static double[]? Close(double[] points)
    {
        if (points.Length >= 6 && (points[0] != points[^2] || points[1] != points[^1]))
            points = [.. points, points[0], points[1]];
        return points.Length >= 8 ? points : null;
    }

    public static Envelope Envelope(ReadOnlySpan<double> points)
    {
        var envelope = new Envelope();
        for (var i = 0; i < points.Length; i += 2)
            envelope.ExpandToInclude(points[i], points[i + 1]);
        return envelope;
    }

    public static bool IsClockwise(double[] ring) => SignedArea(ring) > 0;

    /// <summary>By the shoelace formula; positive if the ring is clockwise.</summary>
    public static double SignedArea(double[] ring)
    {
        var sum = 0.0;
        for (var i = 2; i < ring.Length; i += 2)
            sum += (ring[i] - ring[i - 2]) * (ring[i + 1] + ring[i - 1] - 2 * ring[1]);
        return sum / 2;
    }

    /// <summary>By the even-odd rule. A point on the ring may fall either way.</summary>
    public static bool Contains(double[] ring, double x, double y)
    {
        var inside = false;
        for (var i = 2; i < ring.Length; i += 2)
        {
            var (x0, y0, x1, y1) = (ring[i - 2], ring[i - 1], ring[i], ring[i + 1]);
            inside ^= y0 > y != y1 > y && x < x0 + (y - y0) / (y1 - y0) * (x1 - x0);
        }
        return inside;
    }
}
