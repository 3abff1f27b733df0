namespace HivPipeline.Contracts.Studies;

/// <param name="Geographic">Whether coordinates are longitude and latitude, and not projected.</param>
internal sealed record AreaMap(bool Geographic, IReadOnlyList<AreaShape> Shapes);

/// <param name="Area">The area's id, as the estimates spell it.</param>
/// <param name="Polygons">Polygons, each a shell followed by its holes; a ring is closed, and is x0, y0, x1, y1, ….</param>
internal sealed record AreaShape(string Area, double[][][] Polygons);
