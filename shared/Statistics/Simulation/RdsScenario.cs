using System.Globalization;
using HivPipeline.Statistics.Numerics;

namespace HivPipeline.Statistics.Simulation;

/// <summary>A population, its network and a recruitment design. The defaults are Antonangeli's unweighted case.</summary>
internal sealed record RdsScenario
{
    public int Population { get; init; } = 1000;

    public int Sample { get; init; } = 500;

    public double MeanDegree { get; init; } = 10;

    public double Prevalence { get; init; } = 0.15;

    /// <summary>One of <see cref="TieWeights.Families"/>, or <see cref="GivenNetwork.NamedDistribution"/>.</summary>
    public NamedDistribution Weights { get; init; } = new(TieWeights.Discrete, 1);

    public Allocation Allocation { get; init; } = Allocation.Degree;

    public int Seeds { get; init; } = 1;

    public int Coupons { get; init; } = 1;

    public bool Replacement { get; init; } = true;

    /// <summary>One of <see cref="TieSource.Families"/>, or <see cref="GivenNetwork.NamedDistribution"/>.</summary>
    public NamedDistribution Degrees { get; init; } = new(TieSource.Poisson);

    /// <summary>The share of the ties between a positive and a negative person that go to like people instead.</summary>
    public double Homophily { get; init; }

    /// <summary>One of <see cref="DegreeReports.Families"/>.</summary>
    public NamedDistribution Misreporting { get; init; } = new(DegreeReports.None);

    /// <summary>The chances of 0, 1, … recruits, which sum to 1. Empty if every coupon is used.</summary>
    public IReadOnlyList<double> Recruits { get; init; } = [];

    /// <summary>The number of hidden groups; see <see cref="Simulation.Communities"/>.</summary>
    public int Communities { get; init; } = 1;

    public Seeding Seeding { get; init; } = Seeding.Random;

    /// <summary>The user's own ties. <see cref="Population"/> and <see cref="MeanDegree"/> must then be this network's.</summary>
    public GivenNetwork? Network { get; init; }

    public bool HasHeavyTail => Degrees.Family is TieSource.Lognormal or TieSource.PowerLaw;

    /// <summary>Whether ties are drawn one at a time, by <see cref="ActivityTies"/>.</summary>
    public bool DrawsByActivity => HasHeavyTail || Communities > 1;

    /// <summary>The expected number of ties, near enough to size buffers and jobs.</summary>
    public double Ties => Population * MeanDegree / 2;

    /// <summary>Addresses the scenario's random streams, so that its results do not depend on what else a sweep holds.</summary>
    public long StreamId() => RandomStream.IdOf(string.Create(
        CultureInfo.InvariantCulture,
        $"{Population} {Sample} {MeanDegree} {Prevalence} {Weights} {Allocation} {Seeds} {Coupons} {Replacement} "
        + $"{Degrees} {Homophily} {Misreporting}{FieldAddress}"));

    // Empty at the defaults, which keeps the streams of the scenarios that were released without these settings.
    private string FieldAddress => (Recruits.Count, Communities, Seeding) is (0, 1, Seeding.Random)
        ? ""
        : string.Create(
            CultureInfo.InvariantCulture,
            $" {Communities} {Seeding} {string.Join(' ', Recruits.Select(BitConverter.DoubleToInt64Bits))}");
}

/// <summary>How seeds are chosen among the people with ties: alike, in proportion to degree, or from the positives.</summary>
internal enum Seeding
{
    Random,
    Degree,
    Positive,
}

/// <summary>What a person's chance of infection is in proportion to.</summary>
internal enum Allocation
{
    Degree,
    Strength,
    Random,
}
