using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.SmallArea.Cells;
using HivPipeline.Validation.Districts;
using static HivPipeline.Statistics.Numerics.PortableMath;

namespace HivPipeline.Validation.Cells;

/// <summary>
/// An invented epidemic whose truth is known in every cell. It is not the model that is fitted: each birth cohort is followed
/// year by year through infection, treatment and death, so district, sex, age and time all interact, and nothing is linear in the
/// logit.
/// </summary>
/// <param name="People">By cell of <see cref="Grid"/>.</param>
/// <param name="Coverage">The share of people living with HIV who are treated.</param>
internal sealed record Epidemic(double[] People, double[] Prevalence, double[] Coverage)
{
    public const int FirstAge = 15, BandWidth = 5;

    private const int MapColumns = 8, HotSpots = 3;
    private const double UntreatedMortality = 0.08, Protection = 0.85, MostCoverage = 0.92;

    public static string[] Sexes { get; } = ["female", "male"];

    public static string[] Ages { get; } = ["15-19", "20-24", "25-29", "30-34", "35-39", "40-44", "45-49"];

    public static CellGrid Grid { get; } =
        new(Country.Districts, [new("sex", Sexes.Length, false), new("age", Ages.Length, true)], [2012, 2016, 2021]);

    /// <param name="Risk">Multiplies incidence.</param>
    /// <param name="WomensExcess">The log of what further multiplies women's, and divides men's.</param>
    /// <param name="Delay">Years by which infection comes later in life.</param>
    /// <param name="Onset">The year in which incidence reached half its peak.</param>
    /// <param name="Decline">Of incidence, each year since 1998.</param>
    /// <param name="ScaleUp">The year in which treatment reached half its limit, among women of 35.</param>
    private sealed record District(
        double People, double Risk, double WomensExcess, double Delay, double Onset, double Decline, double ScaleUp);

    /// <param name="incidence">A year, among young women of an ordinary district at the epidemic's height.</param>
    public static Epidemic Draw(double incidence, RandomStream random)
    {
        double Between(double least, double most) => least + (most - least) * random.NextDouble();
        double Around(double mean, double sd) => mean + sd * random.NextNormal();

        (double X, double Y, double Height, double Radius)[] spots =
        [
            .. Enumerable.Range(0, HotSpots).Select(_ => (Between(0, 7), Between(0, 6), Between(0.3, 0.9), Between(1, 2.5))),
        ];
        double Heat(int district) => spots.Sum(spot => spot.Height * Exp(
            -(Square(district % MapColumns - spot.X) + Square(district / MapColumns - spot.Y)) / (2 * Square(spot.Radius))));

        var decline = Between(0.03, 0.07);
        var epidemic = new Epidemic(new double[Grid.Cells], new double[Grid.Cells], new double[Grid.Cells]);
        for (var area = 0; area < Grid.Areas; area++)
        {
            epidemic.Fill(area, new District(
                Between(100_000, 500_000),
                incidence * Exp(Around(Heat(area) - 0.5, 0.25)),
                Around(0, 0.08),
                Around(0, 1),
                Around(1990, 1.5),
                Around(decline, 0.015),
                Around(2013, 1.5)));
        }

        return epidemic;
    }

    private static double Incidence(District district, bool isWoman, double age, double year)
    {
        var sinceDebut = Math.Max(age - 12 - district.Delay, 0.1) / (isWoman ? 10 : 17);
        return district.Risk
            * (isWoman ? Exp(district.WomensExcess) : 0.7 * Exp(-district.WomensExcess))
            * Exp(-Square(Log(sinceDebut) / (isWoman ? 0.7 : 0.5)) / 2)
            * Expit((year - district.Onset) / 2) * Exp(-district.Decline * Math.Max(year - 1998, 0));
    }

    private static double Treated(District district, bool isWoman, double age, double year) =>
        MostCoverage * Expit((year - district.ScaleUp - (isWoman ? 0 : 2) + 0.15 * (age - 35)) / 3.5);

    private static double CohortPrevalence(District district, bool isWoman, int age, double year)
    {
        var p = 0.0;
        for (var then = FirstAge - 1; then < age; then++)
        {
            var when = year - (age - then);
            var mortality = UntreatedMortality * (1 - Protection * Treated(district, isWoman, then, when));
            p += (1 - p) * (Incidence(district, isWoman, then + 0.5, when) - mortality * p);
        }

        return p;
    }

    private void Fill(int area, District district)
    {
        for (var part = 0; part < Grid.Parts; part++)
        {
            var (cell, group, year) = (area * Grid.Parts + part, part % Grid.Groups, Grid.Periods[part / Grid.Groups]);
            var (isWoman, youngest) = (Grid.LevelOf(group, 0) == 0, FirstAge + BandWidth * Grid.LevelOf(group, 1));
            double positive = 0, treated = 0;
            for (var age = youngest; age < youngest + BandWidth; age++)
            {
                var people = district.People / 40 * Exp(0.025 * (year - 2016) - 0.04 * (age - FirstAge));
                var own = people * CohortPrevalence(district, isWoman, age, year);
                People[cell] += people;
                positive += own;
                treated += own * Treated(district, isWoman, age, year);
            }

            (Prevalence[cell], Coverage[cell]) = (positive / People[cell], treated / positive);
        }
    }
}
