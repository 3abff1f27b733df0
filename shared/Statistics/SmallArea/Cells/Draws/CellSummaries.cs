using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.SmallArea.Sparse;

namespace HivPipeline.Statistics.SmallArea.Cells.Draws;

/// <summary>What to report of every area and period.</summary>
/// <param name="Margins">Sets of groups: single ones, bands, and everyone.</param>
/// <param name="Regions">Sets of areas to report too, such as provinces and the nation.</param>
/// <param name="Thresholds">Prevalences to compare with.</param>
internal sealed record SummaryPlan(int[][] Margins, int[][] Regions, IReadOnlyList<double> Thresholds, double Confidence);

/// <summary>The figures of some cells together.</summary>
/// <param name="Prevalence">Its mean is the count's over the people's, so that counts add up.</param>
/// <param name="Remainder">The people less the count.</param>
/// <param name="Change">In prevalence, since the period before; null in the first.</param>
/// <param name="Decrease">The probability that the change is below 0.</param>
/// <param name="Above">By threshold: the probability that prevalence exceeds it.</param>
internal sealed record CellFigures(
    double People, Figure Prevalence, Figure Count, Figure Remainder, Figure? Change, double Decrease, double[] Above);

/// <summary>Every figure, from the same draws. A place's are by period and then by margin.</summary>
internal sealed record CellSummaries(CellFigures[][] Areas, CellFigures[][] Regions)
{
    // Areas that lie in the same regions are summed in batches. The batches do not depend on the cores, so neither do the sums.
    private const int AreasInBatch = 16, BatchesAtOnce = 16;

    public static CellSummaries Of(CellCounts counts, SummaryPlan plan, CancellationToken cancellation)
    {
        var result = new CellSummaries(new CellFigures[counts.Grid.Areas][], new CellFigures[plan.Regions.Length][]);
        var regionsOf = plan.Regions.SelectMany((areas, region) => areas.Select(area => (area, region)))
            .ToLookup(each => each.area, each => each.region);
        var batches = Enumerable.Range(0, counts.Grid.Areas).GroupBy(area => string.Join(' ', regionsOf[area]))
            .OrderBy(alike => alike.Key, StringComparer.Ordinal).SelectMany(alike => alike.Chunk(AreasInBatch));

        // A region's draws are kept only until its last area is in.
        var pool = new PlacePool(counts);
        var (open, missing) = (new PlaceDraws?[plan.Regions.Length], Array.ConvertAll(plan.Regions, areas => areas.Length));
        PlaceSummariser NewSummariser() => new(counts.Grid, plan);
        foreach (var wave in batches.Chunk(BatchesAtOnce))
        {
            var sums = OrderedParallel.Map(wave.Length, NewSummariser, (batch, summariser) =>
            {
                PlaceDraws sum = pool.RentEmpty(), own = pool.RentEmpty();
                foreach (var area in wave[batch])
                {
                    own.Fill(counts, area);
                    result.Areas[area] = summariser.Summarise(own);
                    sum.Add(own);
                }

                pool.Return(own);
                return sum;
            }, cancellation);

            List<int> whole = [];
            foreach (var (areas, sum) in wave.Zip(sums))
            {
                foreach (var region in regionsOf[areas[0]])
                {
                    (open[region] ??= pool.RentEmpty()).Add(sum);
                    if ((missing[region] -= areas.Length) == 0) whole.Add(region);
                }

                pool.Return(sum);
            }

            OrderedParallel.Map(whole.Count, NewSummariser, (index, summariser) =>
            {
                var draws = open[whole[index]]!;
                var summaries = result.Regions[whole[index]] = summariser.Summarise(draws);
                pool.Return(draws);
                return summaries;
            }, cancellation);
        }

        return result;
    }

    private sealed class PlacePool(CellCounts counts)
    {
        private readonly DrawBuffers _counts = new(counts.Grid.Parts), _people = new(counts.PeopleParts);

        public PlaceDraws RentEmpty()
        {
            var place = new PlaceDraws(_counts.Rent(), _people.Rent(), new double[counts.Grid.Parts]);
            foreach (var draws in place.Counts.Concat(place.People))
                Array.Clear(draws);
            return place;
        }

        public void Return(PlaceDraws place)
        {
            _counts.Return(place.Counts);
            _people.Return(place.People);
        }
    }
}

/// <summary>An area's or a region's draws, by period and group.</summary>
/// <param name="People">None where they are known.</param>
internal sealed record PlaceDraws(Lanes[][] Counts, Lanes[][] People, double[] MeanPeople)
{
    public void Fill(CellCounts counts, int area)
    {
        counts.Fill(area, Counts, People);
        counts.People.Means.AsSpan(area * Counts.Length, Counts.Length).CopyTo(MeanPeople);
    }

    public void Add(PlaceDraws other)
    {
        for (var part = 0; part < Counts.Length; part++)
        {
            DrawMath.Add(Counts[part], 1, other.Counts[part]);
            if (People is not []) DrawMath.Add(People[part], 1, other.People[part]);
            MeanPeople[part] += other.MeanPeople[part];
        }
    }
}
