using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.SmallArea.Sparse;

namespace HivPipeline.Statistics.SmallArea.Cells.Draws;

/// <summary>
/// Draws of the areas' counts, for a model that reports only their means and standard errors. Each is lognormal, and they share
/// as much of their error as gives the total its own.
/// </summary>
internal sealed class ReportedCounts : ICellDraws
{
    private readonly (double Mean, double Sd)[] _areas;
    private readonly Lanes[] _common;
    private readonly double _correlation;
    private readonly long _seed;

    public ReportedCounts((double Mean, double Sd)[] areas, double sdOfTotal, long seed)
    {
        (_areas, _seed, Grid) = (areas, seed, new CellGrid(areas.Length, [], [0]));
        _common = DrawMath.Normals(new RandomStream(seed, RandomStream.IdOf("reported total")));
        double apart = areas.Sum(area => area.Sd * area.Sd), together = areas.Sum(area => area.Sd) * areas.Sum(area => area.Sd);
        _correlation = together > apart ? Math.Clamp((sdOfTotal * sdOfTotal - apart) / (together - apart), 0, 1) : 0;
    }

    public CellGrid Grid { get; }

    public void Fill(int area, Lanes[][] parts)
    {
        var (mean, sd) = _areas[area];
        var (draws, spread) = (parts[0], mean > 0 ? Math.Sqrt(PortableMath.Log1p(sd * sd / (mean * mean))) : 0);
        var own = DrawMath.Normals(new RandomStream(_seed, RandomStream.IdOf("reported area"), area));
        DrawMath.Scale(draws, spread * Math.Sqrt(1 - _correlation), own);
        DrawMath.Add(draws, spread * Math.Sqrt(_correlation), _common);
        foreach (ref var draw in Lanes.Numbers(draws))
            draw = PortableMath.Exp(draw);
        DrawMath.Scale(draws, Math.Max(mean, CellPeople.Trace) / DrawMath.Mean(draws), draws);
    }
}
