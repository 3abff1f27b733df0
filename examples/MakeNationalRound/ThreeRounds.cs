using HivPipeline.Statistics.Numerics;
using static System.FormattableString;

namespace HivPipeline.MakeNationalRound;

/// <summary>
/// The same country in three rounds, by sex and age. Its epidemic falls and grows older, faster in some districts than in others,
/// while testing and treatment spread. Each district's prevalence in the last round is that of the single round.
/// </summary>
internal sealed class ThreeRounds(District[] districts, RandomStream random)
{
    private const int LastYear = 2026, Clusters = 400, ClusterSize = 22;
    private const double ClusterSpread = 0.45, RecencyYears = 130 / 365.25;

    private static readonly int[] Years = [2016, 2021, LastYear], Ages = [15, 20, 25, 30, 35, 40, 45];

    /// <param name="Aware">Among those with HIV; <paramref name="Treated"/> is among the aware, and so on.</param>
    private sealed record Cell(
        District District, int Year, bool IsWoman, int Age, int People, double Prevalence, double Aware, double Treated,
        double Suppressed)
    {
        public string Group => Invariant($"{(IsWoman ? "female" : "male")},{Age}-{Age + 4}");
    }

    public void Write(ExampleFiles files)
    {
        Cell[] cells = [.. districts.SelectMany(CellsOf)];
        files.WriteBoundaries(districts);
        files.Write(
            "population.csv",
            "district,province,year,sex,age,people",
            cells.Select(cell =>
                Invariant($"{cell.District.Name},{cell.District.Province},{cell.Year},{cell.Group},{cell.People}")));
        files.Write(
            "truth.csv", "district,year,prevalence,untreated", cells.GroupBy(cell => (cell.District, cell.Year), (place, own) =>
        {
            var positive = own.Sum(cell => cell.People * cell.Prevalence);
            var treated = own.Sum(cell => cell.People * cell.Prevalence * cell.Aware * cell.Treated);
            return Invariant(
                $"{place.District.Name},{place.Year},{positive / own.Sum(cell => cell.People):0.0000},{positive - treated:0}");
        }));
        foreach (var round in cells.GroupBy(cell => cell.Year))
            files.Write(Invariant($"households-{round.Key}.csv"), "province,district,ea,sex,age,wt,hiv,aware,art,vls,recent",
                Survey([.. round]));
    }

    private IEnumerable<Cell> CellsOf(District district)
    {
        double decline = 0.022 + 0.018 * random.NextNormal(), services = 0.8 * (district.Urban - 0.25)
            + 0.35 * random.NextNormal();
        foreach (var year in Years)
        {
            var groups = Ages.SelectMany(age => new[] { (IsWoman: true, Age: age), (IsWoman: false, Age: age) }).ToList();
            double People((bool, int Age) group) => PortableMath.Exp(-0.035 * group.Age);
            double Risk((bool IsWoman, int Age) group)
            {
                var fromPeak = (group.Age + 2.5 - (group.IsWoman ? 40 : 45) + 0.4 * (LastYear - year)) / 14;
                return (group.IsWoman ? 1.3 : 1) * PortableMath.Exp(-fromPeak * fromPeak / 2);
            }

            var level = district.Prevalence * PortableMath.Exp(decline * (LastYear - year))
                * groups.Sum(People) / groups.Sum(group => People(group) * Risk(group));
            var adults = district.Adults * PortableMath.Exp(0.025 * (year - LastYear));
            foreach (var group in groups.OrderBy(group => !group.IsWoman))
            {
                var reach = services + 0.11 * (year - LastYear) + (group.IsWoman ? 0.25 : -0.3) + 0.035 * (group.Age - 35);
                yield return new Cell(
                    district, year, group.IsWoman, group.Age, (int)(adults * People(group) / groups.Sum(People)), level * Risk(
                        group),
                    PortableMath.Expit(2 + reach), PortableMath.Expit(2.4 + 0.7 * reach), PortableMath.Expit(2.5 + 0.4 * reach));
            }
        }
    }

    private IEnumerable<string> Survey(Cell[] round)
    {
        var (share, cluster) = (Clusters / districts.Sum(district => Math.Sqrt(district.Adults)), 0);
        foreach (var cells in round.GroupBy(cell => cell.District))
        {
            var (count, people) = (
                Math.Max(3, (int)Math.Round(share * Math.Sqrt(cells.Key.Adults))), cells.Sum(cell => cell.People));
            for (var last = cluster + count; cluster < last; cluster++)
            {
                var risk = 1 + ClusterSpread * (2 * random.NextDouble() - 1);
                var weight = people * (0.75 + 0.5 * random.NextDouble()) / (count * ClusterSize);
                for (var person = 0; person < ClusterSize; person++)
                {
                    var left = random.NextInt(people);
                    var cell = cells.First(each => (left -= each.People) < 0);
                    yield return Invariant(
                        $"{cells.Key.Province},{cells.Key.Name},{cluster + 1},{cell.Group},{weight:0},{Results(cell, risk)}");
                }
            }
        }
    }

    /// <summary>
    /// Each question is asked only of those who said yes to the one before. Recent infections are among the unaware.
    /// </summary>
    private string Results(Cell cell, double risk)
    {
        bool Happens(double chance) => random.NextDouble() < chance;
        if (!Happens(risk * cell.Prevalence)) return "0,,,,";
        if (!Happens(cell.Aware)) return Happens(0.4 * RecencyYears) ? "1,0,,,1" : "1,0,,,0";
        return !Happens(cell.Treated) ? "1,1,0,,0" : Happens(cell.Suppressed) ? "1,1,1,1,0" : "1,1,1,0,0";
    }
}
