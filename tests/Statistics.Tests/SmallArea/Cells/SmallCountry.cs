using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.SmallArea;
using HivPipeline.Statistics.SmallArea.Cells;
using HivPipeline.Statistics.SmallArea.Cells.Draws;

namespace HivPipeline.Statistics.Tests.SmallArea.Cells;

/// <summary>So many of so many people said yes, where the chance of a yes is floor + slope·(their cells' prevalence).</summary>
internal sealed record Tally(int[] Cells, int People, int Yes, double Floor = 0, double Slope = 1)
{
    public CellSample Sample => new(Cells, new AreaSample(0, ((double)Yes / People - Floor) / Slope, People)
    {
        NoiseIfNegative = Floor * (1 - Floor) / (Slope * Slope * People),
        NoiseIfPositive = (Floor + Slope) * (1 - Floor - Slope) / (Slope * Slope * People),
    });
}

/// <summary>Five areas in a row, by sex and three ages, in two rounds.</summary>
internal sealed class SmallCountry
{
    private readonly RandomStream _random;

    public SmallCountry(long seed, double level = -2, double youngMen = 0)
    {
        _random = new RandomStream(seed);
        var effects = Vectors.Of(Grid.Areas, _ => 0.4 * _random.NextNormal());
        People = Vectors.Of(Grid.Cells, _ => 500 + 2000 * _random.NextDouble());
        X = Vectors.Of(Grid.Cells, _ => _random.NextNormal());
        Logits = Vectors.Of(Grid.Cells, cell =>
            level + effects[cell / 12] - 0.3 * (cell / 6 % 2) - 0.4 * (cell / 3 % 2) + 0.5 * (cell % 3) + 0.2 * X[cell]
            + (cell % 6 == 3 ? youngMen : 0));
    }

    public static CellGrid Grid { get; } = new(5, [new("sex", 2, false), new("age", 3, true)], [2010, 2015.5]);

    public static (int, int)[] Pairs { get; } = [(0, 1), (1, 2), (2, 3), (3, 4), (0, 2)];

    /// <summary>Each group and then everyone; and the whole country.</summary>
    public static SummaryPlan Plan { get; } =
        new([[0], [1], [2], [3], [4], [5], [0, 1, 2, 3, 4, 5]], [[0, 1, 2, 3, 4]], [0.15], 0.95);

    public double[] People { get; }

    public double[] X { get; }

    public double[] Logits { get; }

    public static int[] Cells(Func<int, int, int, bool> ofAreaPeriodAndGroup) =>
        [.. Enumerable.Range(0, Grid.Cells).Where(cell => ofAreaPeriodAndGroup(cell / 12, cell / 6 % 2, cell % 6))];

    public double Prevalence(int[] cells, IList<double> logits) =>
        cells.Sum(cell => People[cell] / (1 + Math.Exp(-logits[cell]))) / cells.Sum(cell => People[cell]);

    public Tally Ask(int[] cells, int people, double floor = 0, double slope = 1)
    {
        var chance = floor + slope * Prevalence(cells, Logits);
        return new Tally(cells, people, Enumerable.Range(0, people).Count(_ => _random.NextDouble() < chance), floor, slope);
    }

    public CellData Data(IEnumerable<Tally> tallies) => new(Grid, [.. tallies.Select(tally => tally.Sample)], People)
    {
        Covariates = [new("x", X)],
        Neighbours = Neighbours.FromPairs(Grid.Areas, Pairs),
    };

    public CellFit Fit(IEnumerable<Tally> tallies, long seed = 1) => CellModel.Fit(Data(tallies), seed, 0.95, default);

    public CellFit FitEveryCell(long seed = 1) => Fit(Cells((_, _, _) => true).Select(cell => Ask([cell], 30)), seed);

    public CellSummaries Summarise(ICellDraws logits) =>
        CellSummaries.Of(new CellCounts(logits, CellPeople.Known(People)), Plan, default);
}
