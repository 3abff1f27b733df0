using HivPipeline.Statistics.Numerics;

namespace HivPipeline.MakeNationalRound;

internal sealed record Respondent(District District, int Cluster, bool IsWoman, int Age, double Weight, bool HasHiv);

/// <summary>
/// A two-stage sample, stratified by province, whose clusters go to districts by the square root of their people.
/// </summary>
internal static class Fieldwork
{
    private const double ClusterSpread = 0.45;
    private const double SexGap = 0.22;

    public static IReadOnlyList<Respondent> Sample(District[] districts, int clusters, int people, RandomStream random)
    {
        var share = clusters / districts.Sum(district => Math.Sqrt(district.Adults));
        List<Respondent> respondents = [];
        var cluster = 0;
        foreach (var district in districts)
        {
            var count = Math.Max(3, (int)Math.Round(share * Math.Sqrt(district.Adults)));
            for (var k = 0; k < count; k++)
            {
                cluster++;

                // Each factor has a mean of 1, so the district's prevalence stays its truth.
                var risk = district.Prevalence * (1 + ClusterSpread * (2 * random.NextDouble() - 1));
                var size = people - 4 + random.NextInt(9);
                var weight = district.Adults * (0.75 + 0.5 * random.NextDouble()) / (count * size);
                for (var person = 0; person < size; person++)
                {
                    var (isWoman, age) = (random.NextInt(2) == 0, 15 + random.NextInt(35));
                    var hasHiv = random.NextDouble() < risk * (isWoman ? 1 + SexGap : 1 - SexGap) * (1 + (age - 32) / 25.0);
                    respondents.Add(new Respondent(district, cluster, isWoman, age, weight, hasHiv));
                }
            }
        }
        return respondents;
    }
}
