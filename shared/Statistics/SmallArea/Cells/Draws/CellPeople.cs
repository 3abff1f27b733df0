using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.SmallArea.Sparse;

namespace HivPipeline.Statistics.SmallArea.Cells.Draws;

/// <summary>The people in each cell: known, or the uncertain count of another fit.</summary>
internal sealed class CellPeople
{
    /// <summary>Stands in for nobody, so that an empty cell still has a prevalence.</summary>
    public const double Trace = 1e-100;

    private CellPeople(double[] means, ICellDraws? draws) => (Means, Draws) = (means, draws);

    /// <summary>By cell.</summary>
    public double[] Means { get; }

    /// <summary>Null where the people are known.</summary>
    public ICellDraws? Draws { get; }

    public static CellPeople Known(IEnumerable<double> people) => new([.. people.Select(each => Math.Max(each, Trace))], null);

    public static CellPeople Uncertain(ICellDraws counts, CancellationToken cancellation)
    {
        var means = OrderedParallel.Map(counts.Grid.Areas, () => DrawMath.New(counts.Grid.Parts), (area, parts) =>
        {
            counts.Fill(area, parts);
            return Array.ConvertAll(parts, DrawMath.Mean);
        }, cancellation);
        return new CellPeople([.. means.SelectMany(area => area)], counts);
    }

    /// <summary>Turns an area's prevalences into counts.</summary>
    /// <param name="people">Filled with the people's draws, if they are uncertain.</param>
    public void Multiply(int area, Lanes[][] prevalences, Lanes[][] people)
    {
        Draws?.Fill(area, people);
        for (var part = 0; part < prevalences.Length; part++)
        {
            if (Draws is null)
                DrawMath.Scale(prevalences[part], Means[area * prevalences.Length + part], prevalences[part]);
            else
                DrawMath.Multiply(prevalences[part], people[part]);
        }
    }
}
