using System.Runtime.CompilerServices;
using HivPipeline.Statistics.Numerics;

namespace HivPipeline.Statistics.Simulation;

/// <summary>
/// Draws a network, everyone's status and a respondent-driven sample, after Antonangeli (2013). It belongs to one thread, and
/// allocates nothing per replicate.
/// </summary>
internal sealed class RdsSimulator(RdsScenario scenario)
{
    private readonly long _streamId = scenario.StreamId();
    private readonly RandomStream _random = new(0);
    private readonly BlockRandom _blocks = new();
    private readonly TieSource _ties = TieSource.For(scenario);
    private readonly Rewiring? _rewiring = scenario.Homophily > 0 ? new(scenario.Homophily, scenario.Ties) : null;
    private readonly Recruitment _recruitment = new(scenario);
    private readonly DegreeReports _reports = new(scenario.Misreporting, scenario.Population);
    private readonly sbyte[] _outcomes = new sbyte[scenario.Sample];
    private readonly double[] _degrees = new double[scenario.Sample], _strengths = new double[scenario.Sample];

    /// <summary>The last replicate's network.</summary>
    public Network Network { get; } = new(scenario);

    /// <summary>The last replicate's statuses.</summary>
    public Statuses Status { get; } = new(scenario);

    /// <summary>Depends on the scenario, the seed and the replicate's number alone. The next call overwrites it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SimulatedSample Draw(long seed, long replicate)
    {
        _random.Restart(seed, _streamId, replicate);
        _blocks.Restart(_random);
        Network.Clear();
        _ties.Draw(Network, _random, _blocks);
        Network.Weigh(_blocks);
        if (_rewiring is null)
            Network.Link();
        else
            Network.Tally();
        var positives = Status.Draw(Network, _blocks);
        var rewired = _rewiring?.Apply(Network, Status, _random, _blocks) ?? default;
        if (_rewiring is not null)
            Network.Link();
        _recruitment.Run(Network, Status, _random, _blocks);

        var respondents = _recruitment.Respondents;
        Interview(respondents);
        return new SimulatedSample
        {
            Truth = (double)positives / scenario.Population,
            Person = respondents,
            Recruiter = _recruitment.Recruiters,
            Outcome = _outcomes.AsSpan(0, respondents.Length),
            Degree = _degrees.AsSpan(0, respondents.Length),
            Strength = _strengths.AsSpan(0, respondents.Length),
            Reseeds = _recruitment.Reseeds,
            Rewired = rewired,
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Interview(ReadOnlySpan<int> respondents)
    {
        var degrees = Network.Contacts.Degrees;
        var strengths = Network.Contacts.Strengths;
        for (var i = 0; i < respondents.Length; i++)
        {
            var person = respondents[i];
            _outcomes[i] = Status[person];
            _degrees[i] = degrees[person];
            _strengths[i] = strengths[person];
        }

        _reports.Distort(respondents, _outcomes, _degrees, _random);
    }
}
