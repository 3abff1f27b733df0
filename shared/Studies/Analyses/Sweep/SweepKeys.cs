using HivPipeline.Formats;
using HivPipeline.Statistics.Simulation;
using HivPipeline.Studies.Analyses.Respondents;

namespace HivPipeline.Studies.Analyses.Sweep;

/// <summary>The keys of <c>kind: sweep</c>.</summary>
internal static class SweepKeys
{
    /// <summary>Those whose values multiply into cells, in the order of the table's columns.</summary>
    public static IReadOnlyList<StudyKey> Axes { get; } =
    [
        People("population", "The number of people.", "1000", least: 2),
        People("sample", "The number of respondents, seeds included.", "500"),
        Axis("mean_degree", KeyType.Number, "The mean number of ties that a person has.", "10") with { Least = 0.01 },
        Axis("prevalence", KeyType.Number, "The expected share of positives.", "0.15") with { Least = 0, Most = 1 },
        Axis("weights", KeyType.Text, "The law of tie weights: discrete(m), exponential(rate) or uniform.", "discrete(1)"),
        Axis("allocation", KeyType.Text, "What the chance of infection is in proportion to.", "degree")
            with { Choices = ["degree", "strength", "random"] },
        People("seeds", "The number of seeds.", "1"),
        People("coupons", "How many people each respondent recruits.", "1"),
        Axis("replacement", KeyType.Flag, "Whether a person can be recruited more than once.", "true"),
        Axis("degrees", KeyType.Text, "The law of degrees: poisson, lognormal(sigma) or power-law(exponent).", "poisson"),
        Axis("homophily", KeyType.Number, "The share of ties between a positive and a negative that go to like people.", "0")
            with { Least = 0, Most = 1 },
        Axis("misreporting", KeyType.Text, "Errors in degrees: none, noise(sigma), rounded(step) or positives(factor).", "none"),
        Axis("communities", KeyType.WholeNumber, "The number of hidden groups, which differ in risk and keep to themselves.", "1")
            with { Least = 1, Most = Communities.Most },
        Axis("seeding", KeyType.Text, "How seeds are chosen: at random, by degree, or from the positives.", "random")
            with { Choices = ["random", "degree", "positive"] },
    ];

    public static IReadOnlyList<StudyKey> All { get; } =
    [
        .. Axes,
        new("recruits", KeyType.Number, "The chances that a respondent recruits 0, 1, 2, ... people. It settles coupons.")
            { Many = true, Least = 0, Most = 1 },
        new("replicates", KeyType.WholeNumber, "For each cell; each draws a new network, new statuses and a new sample.")
            { Default = "100", Least = 1, Most = 1e10 },
        new("estimators", KeyType.Text, "The estimators to score.")
            { Many = true, Choices = RdsExperiment.EstimatorNames, Default = "rds-ii, naive" },
        new("coverage", KeyType.Flag, "Also scores the intervals' coverage and width, and the design effect.")
            { Default = "false" },
        CommonKeys.Confidence,
        RdsReader.IntervalKey,
        new("resamples", KeyType.WholeNumber, "With coverage, the bootstrap resamples for each interval.")
            { Default = "1000", Least = 50, Limit = Limits.Resamples },
        new("network", KeyType.File, "A file with a row for each tie, to sample from in place of random networks."),
        new("from", KeyType.Column, "The network's column of one person of each tie."),
        new("to", KeyType.Column, "The network's column of the other person."),
        new("weight", KeyType.Column, "The network's column of tie weights, in place of drawn ones."),
        .. CommonKeys.Reading,
    ];

    private static StudyKey Axis(string name, KeyType type, string help, string usual) =>
        new(name, type, help) { Many = true, Default = usual };

    private static StudyKey People(string name, string help, string usual, int least = 1) =>
        Axis(name, KeyType.WholeNumber, help, usual) with { Least = least, Limit = Limits.SweepPopulation };
}
