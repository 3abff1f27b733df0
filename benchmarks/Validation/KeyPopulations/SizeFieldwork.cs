using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Results;
using HivPipeline.RdsWorker.Sizes;
using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.Rds;
using HivPipeline.Statistics.Size;

namespace HivPipeline.Validation.KeyPopulations;

/// <summary>The counts, lists and survey answers of one town, and the sizes that hivpipe makes of them.</summary>
internal sealed class SizeFieldwork(Town town)
{
    public const double ListChance = 0.12, Unevenness = 0.5, ServiceChance = 0.2, ObjectChance = 0.1;

    private const string Survey = "survey";

    private readonly List<Breakdown<RdsEstimateRow>> _shares = [];

    /// <param name="off">The count over the true number of people.</param>
    public MultiplierCount Service(double off = 1) =>
        Multiplier("service", off, person => town.ByCommunity(person, ServiceChance / 2, 1.5 * ServiceChance));

    /// <summary>The well connected are likelier to be handed one.</summary>
    public MultiplierCount UniqueObject(double off = 1) =>
        Multiplier("object", off, person => ObjectChance * (1 + town.DegreeOf(person) / town.Scenario.MeanDegree) / 2);

    /// <param name="dependent">Whether being on the first list doubles the chance of the second.</param>
    /// <param name="uneven">Whether each person has their own chance, on every list.</param>
    public CaptureLists Lists(int lists, bool dependent = false, bool uneven = false, Dependence? model = null)
    {
        var people = new double[1 << lists];
        for (var person = 0; person < town.Scenario.Population; person++)
        {
            var chance = ListChance * (uneven ? PortableMath.Exp(Unevenness * (town.Random.NextNormal() - Unevenness / 2)) : 1);
            var cell = 0;
            for (var list = 0; list < lists; list++)
                cell |= town.Random.NextDouble() < chance * (dependent && list == 1 && cell == 1 ? 2 : 1) ? 1 << list : 0;
            people[cell] += cell > 0 ? 1 : 0;
        }

        return new CaptureLists([.. "abc".Take(lists).Select(name => $"{name}")], [new(Level.All, people)], (int?)model);
    }

    /// <summary>A count or estimate that is off by a lognormal factor.</summary>
    public double Off(double tau) => PortableMath.Exp(tau * town.Random.NextNormal());

    /// <summary>An estimate from elsewhere, whose limits allow for a log standard error of 0.15 and no more.</summary>
    public GivenSize Given(double tau)
    {
        const double Sigma = 0.15;
        var (estimate, margin) = (town.Scenario.Population * Off(tau) * Off(Sigma), PortableMath.Exp(1.96 * Sigma));
        return new GivenSize(Level.All, "mapping", estimate, estimate / margin, estimate * margin);
    }

    /// <summary>The size and PLHIV, as ratios to their truths: the only method's, or the consensus's.</summary>
    public (Trial[] Size, Trial[] Plhiv) Estimate(MultiplierCount[] counts, CaptureLists? lists = null, params GivenSize[] given)
    {
        var hiv = town.Ask(town.IsPositive);
        AnalysisResult survey = new([ResultTable.Of([Row(hiv)]), ResultTable.Of(_shares)], []);
        var input = new SizeInput([Level.All], counts, lists, given, 0.3, new(Survey, [Level.All]), Experiment.Confidence);
        var rows = SizeAnalysis.Compute(input, new Dictionary<string, AnalysisResult> { [Survey] = survey }, default)
            .Rows<SizeRow>();
        var row = rows.Count == 2 ? rows[0] : rows[^1];

        // A result without both limits counts as a miss.
        static Trial[] Over(double truth, double? estimate, double? lower, double? upper) =>
            upper is null ? [new(1, 1, 0, 0)] : [new(1, estimate!.Value / truth, lower!.Value / truth, upper.Value / truth)];
        double people = town.Scenario.Population;
        return (Over(people, row.Estimate, row.Lower, row.Upper),
            Over(people * hiv.Truth, row.Plhiv, row.PlhivLower, row.PlhivUpper));
    }

    private static RdsEstimateRow Row(Question question)
    {
        var e = question.Estimate(RdsEstimator.RdsII);
        return new RdsEstimateRow(Level.Total, Level.All, "rds-ii", e.N, e.Estimate, e.Se, e.Lower, e.Upper, e.Deff, e.Note);
    }

    private MultiplierCount Multiplier(string name, double off, Func<int, double> chance)
    {
        var did = town.Draw(chance);
        _shares.Add(new(Domain.Total with { Indicator = name }, Row(town.Ask(person => did[person]))));
        return new MultiplierCount(Level.All, name, Math.Round(off * did.Count(yes => yes)), Survey, Level.All, name);
    }
}
