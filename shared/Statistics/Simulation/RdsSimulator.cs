using System.Runtime.CompilerServices;
using HivPipeline.Statistics.Numerics;

namespace HivPipeline.Statistics.Simulation;

/// <summary>
/// Draws a network, everyone's status and a respondent-driven sample, after Antonangeli (2013). It belongs to one thread, and
/// allocates nothing per replicate.
/// </summary>
internal sealed class RdsSimulator(RdsScenario scenario)
{
    private const int StatusBlock = 512;

    private readonly long _streamId = scenario.StreamId();
    private readonly RandomStream _random = new(0);
    private readonly BlockRandom _blocks = new();
    private readonly TieSource _ties = TieSource.For(scenario);
    private readonly Rewiring? _rewiring = scenario.Homophily > 0 ? new(scenario.Homophily, scenario.Ties) : null;
    private readonly Recruitment _recruitment = new(scenario);
    private readonly DegreeReports _reports = new(scenario.Misreporting, scenario.Population);
    private readonly sbyte[] _status = new sbyte[scenario.Population], _outcomes = new sbyte[scenario.Sample];
    private readonly double[] _degrees = new double[scenario.Sample], _strengths = new double[scenario.Sample];
    private readonly double[] _uniforms = new double[StatusBlock];

    /// <summary>The last replicate's network.</summary>
    public Network Network { get; } = new(scenario);

    /// <summary>The last replicate's statuses, by person: 1 for positive.</summary>
    public ReadOnlySpan<sbyte> Status => _status;

    /// <summary>The sample depends on the scenario, the seed and the replicate's number alone. The next call overwrites it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SimulatedSample Draw(long seed, long replicate)
    {
        _random.Restart(seed, _streamId, replicate);
        _blocks.Restart(_random);
        Network.Clear();
        _ties.Draw(Network, _random, _blocks);
        var (positives, peopleWithTies) = Infect();
        var rewired = _rewiring?.Apply(Network, _status, _random) ?? default;
        _recruitment.Run(Network, peopleWithTies, _random, _blocks);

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

    /// <summary>Infects each person with chance min(1, p₀·D/λ), min(1, p₀·S/(λ·E[V])) or p₀.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Positives, int PeopleWithTies) Infect()
    {
        var allocation = scenario.Allocation;
        double prevalence = scenario.Prevalence, perTie = prevalence / scenario.MeanDegree, perWeight = perTie / Network.MeanWeight;
        int positives = 0, peopleWithTies = 0;
        for (var start = 0; start < _status.Length; start += StatusBlock)
        {
            var people = Network.People.Slice(start, Math.Min(StatusBlock, _status.Length - start));
            var status = _status.AsSpan(start, people.Length);
            var uniforms = _uniforms.AsSpan(0, people.Length);
            _blocks.FillUniform(_uniforms);
            for (var i = 0; i < people.Length; i++)
            {
                var chance = allocation == Allocation.Strength ? perWeight * people[i].Strength
                    : allocation == Allocation.Degree ? perTie * people[i].Degree
                    : prevalence;
                var positive = uniforms[i] < chance ? 1 : 0;
                status[i] = (sbyte)positive;
                positives += positive;
                peopleWithTies += people[i].Degree > 0 ? 1 : 0;
            }
        }

        return (positives, peopleWithTies);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Interview(ReadOnlySpan<int> respondents)
    {
        var people = Network.People;
        for (var i = 0; i < respondents.Length; i++)
        {
            var person = respondents[i];
            _outcomes[i] = _status[person];
            _degrees[i] = people[person].Degree;
            _strengths[i] = people[person].Strength;
        }

        _reports.Distort(respondents, _outcomes, _degrees, _random);
    }
}
