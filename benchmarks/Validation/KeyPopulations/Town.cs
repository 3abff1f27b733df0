using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.Rds;
using HivPipeline.Statistics.Simulation;

namespace HivPipeline.Validation.KeyPopulations;

/// <summary>A simulated population and one sample of it. It is valid until its simulator draws again.</summary>
internal sealed class Town
{
    private readonly RdsSimulator _simulator;
    private readonly int[] _respondents;

    private Town(RdsScenario scenario, RdsSimulator simulator, int number)
    {
        var sample = simulator.Draw(Experiment.Seed, number);
        (Scenario, _simulator, _respondents) = (scenario, simulator, [.. sample.Person]);
        Random = new RandomStream(Experiment.Seed, scenario.StreamId(), number, RandomStream.IdOf("town"));
        Sample = new RdsSample(
            [.. sample.Recruiter], [.. sample.Degree], [.. _respondents.Select(p => (bool?)IsPositive(p))], scenario.Population);
    }

    /// <summary>Every coupon is used, so the trees are wide and shallow.</summary>
    public static RdsScenario Ideal { get; } = new()
    {
        Population = 10_000,
        Sample = 400,
        Seeds = 8,
        Coupons = 3,
        Replacement = false,
        Degrees = new NamedDistribution(TieSource.Lognormal, 0.6),
        Homophily = 0.1,
    };

    public static RdsScenario Field { get; } = Ideal with { Recruits = [1 / 3.0, 1 / 6.0, 1 / 6.0, 1 / 3.0] };

    public static RdsScenario Divided { get; } = Field with { Communities = 4 };

    public RdsScenario Scenario { get; }

    public RdsSample Sample { get; }

    public RandomStream Random { get; }

    public static T[] Each<T>(RdsScenario scenario, int replicates, Func<Town, int, T> measure) => OrderedParallel.Map(
        replicates,
        () => new RdsSimulator(scenario),
        (number, simulator) => measure(new Town(scenario, simulator, number), number),
        CancellationToken.None);

    public bool IsPositive(int person) => _simulator.Status[person] == 1;

    public int DegreeOf(int person) => _simulator.Network.Contacts.Degrees[person];

    /// <summary>A value that runs in even steps from the community of least risk to that of most.</summary>
    public double ByCommunity(int person, double first, double last) =>
        first + (last - first) * new Communities(Scenario.Communities).Of(person) / Math.Max(Scenario.Communities - 1, 1);

    /// <summary>Gives everyone a trait, each with their own chance.</summary>
    public bool[] Draw(Func<int, double> chance) =>
        [.. Enumerable.Range(0, Scenario.Population).Select(person => Random.NextDouble() < chance(person))];

    /// <param name="among">Null for everyone.</param>
    public Question Ask(Func<int, bool> yes, Func<int, bool>? among = null)
    {
        sbyte Code(int person) => among?.Invoke(person) == false ? RdsDomain.Outside : (sbyte)(yes(person) ? 1 : 0);
        var truth = Enumerable.Range(0, Scenario.Population).Where(among ?? (_ => true)).Average(person => yes(person) ? 1 : 0);
        return new Question(truth, new RdsDomain(Sample, Array.ConvertAll(_respondents, Code), among is null), Random);
    }
}

/// <summary>A share whose truth is known, and the sample's answers.</summary>
internal sealed record Question(double Truth, RdsDomain Answers, RandomStream Random)
{
    public const int Resamples = 200;

    public RdsEstimate Estimate(RdsEstimator estimator, RdsIntervalMethod method = RdsIntervalMethod.Tree) =>
        Answers.Estimate(estimator, new(Experiment.Confidence, Resamples, method), Random, CancellationToken.None);

    public Trial[] Try(RdsEstimator estimator, RdsIntervalMethod method) =>
        Estimate(estimator, method) is { Estimate: { } estimate, Lower: { } lower, Upper: { } upper }
            ? [new Trial(Truth, estimate, lower, upper)]
            : [];
}
