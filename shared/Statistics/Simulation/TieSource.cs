using HivPipeline.Statistics.Numerics;

namespace HivPipeline.Statistics.Simulation;

/// <summary>Decides who is tied to whom.</summary>
internal abstract class TieSource
{
    public const string Poisson = "poisson", Lognormal = "lognormal", PowerLaw = "power-law";

    public static IReadOnlyList<LawFamily> Families { get; } =
        [new(Poisson), new(Lognormal, "sigma", 0.01, 2), new(PowerLaw, "exponent", 2.1, 10)];

    public static TieSource For(RdsScenario scenario) => scenario switch
    {
        { Network: { } given } => given,
        { DrawsByActivity: true } =>
            new ActivityTies(scenario.Population, scenario.MeanDegree, scenario.Degrees, new Communities(scenario.Communities)),
        { Degrees.Family: Poisson } => new PoissonTies(scenario.Population, scenario.MeanDegree),
        _ => throw new ArgumentException($"{scenario.Degrees} is not a law of degrees.", nameof(scenario)),
    };

    /// <summary>Adds ties to an empty network. No tie is a loop, and none is repeated.</summary>
    public abstract void Draw(Network network, RandomStream random, BlockRandom blocks);
}
