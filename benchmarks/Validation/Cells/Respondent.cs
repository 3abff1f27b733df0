using HivPipeline.Statistics.Numerics;

namespace HivPipeline.Validation.Cells;

/// <summary>One person in a household survey of an <see cref="Epidemic"/>.</summary>
/// <param name="Cluster">Numbered within the district.</param>
internal readonly record struct Respondent(int District, int Cluster, int Group, double Weight, bool IsPositive, bool IsTreated)
{
    public const int FewestClusters = 6, MostClusters = 18, ClusterSize = 25;

    /// <summary>How much clusters differ in prevalence, and in coverage: the σ of a lognormal factor.</summary>
    public const double Sigma = 0.4;

    public static List<Respondent> Survey(Epidemic epidemic, int period, RandomStream random)
    {
        static double Varied(double p, double excess) => p + p * (1 - p) * excess;
        double Excess() => PortableMath.Expm1(Sigma * random.NextNormal() - Sigma * Sigma / 2);

        List<Respondent> respondents = [];
        for (var district = 0; district < Epidemic.Grid.Areas; district++)
        {
            var first = Epidemic.Grid.Cell(district, period, 0);
            var people = epidemic.People[first..(first + Epidemic.Grid.Groups)];
            var (total, clusters) = (people.Sum(), FewestClusters + random.NextInt(MostClusters - FewestClusters + 1));
            for (var cluster = 0; cluster < clusters; cluster++)
            {
                double weight = total / (clusters * ClusterSize) * (0.5 + random.NextDouble()), risk = Excess(), neglect =
                    Excess();
                for (var person = 0; person < ClusterSize; person++)
                {
                    var group = 0;
                    for (var left = total * random.NextDouble(); group < people.Length - 1 && (left -= people[group]) > 0;)
                        group++;
                    var isPositive = random.NextDouble() < Varied(epidemic.Prevalence[first + group], risk);
                    var isTreated = isPositive && random.NextDouble() >= Varied(1 - epidemic.Coverage[first + group], neglect);
                    respondents.Add(new Respondent(district, cluster, group, weight, isPositive, isTreated));
                }
            }
        }

        return respondents;
    }
}
