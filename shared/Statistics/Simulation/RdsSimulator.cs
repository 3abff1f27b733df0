using System.Runtime.CompilerServices;
using HivPipeline.Statistics.Numerics;

namespace HivPipeline.Statistics.Simulation;

/// <summary>
/// Draws a network, everyone's status and a respondent-driven sample, after Antonangeli (2013). It belongs to one thread, and
/// allocates nothing per replicate.
/// </summary>
internal sealed class RdsSimulator
{
    /// <summary>So many replicates, of up to so many people and ties, fit in a core's cache together.</summary>
    private const int MostTogether = 3, SmallNetwork = 8000;

    private readonly RdsScenario _scenario;
    private readonly long _streamId;
    private readonly BlockRandom _blocks = new();
    private readonly TieSource _ties;
    private readonly Rewiring? _rewiring;
    private readonly DegreeReports _reports;
    private readonly Replicate[] _replicates;
    private readonly Recruitment[] _recruitments;
    private readonly sbyte[] _outcomes;
    private readonly double[] _degrees, _strengths;

    public RdsSimulator(RdsScenario scenario)
    {
        (_scenario, _streamId, _ties, Network) = (scenario, scenario.StreamId(), TieSource.For(scenario), new(scenario));
        _rewiring = scenario.Homophily > 0 ? new(scenario.Homophily, scenario.Ties) : null;
        _reports = new(scenario.Misreporting, scenario.Population);
        _outcomes = new sbyte[scenario.Sample];
        (_degrees, _strengths) = (new double[scenario.Sample], new double[scenario.Sample]);

        var together = Recruitment.NeverDies(scenario) && scenario.Population + scenario.Ties <= SmallNetwork ? MostTogether : 1;
        (_replicates, _recruitments) = (new Replicate[together], new Recruitment[together]);
        for (var place = 0; place < together; place++)
        {
            _replicates[place] = new Replicate(place == 0 ? Network.Contacts : new(scenario.Population), new(scenario));
            _recruitments[place] = new Recruitment(scenario);
        }
    }

    /// <summary>The network of the last <see cref="Draw"/>.</summary>
    public Network Network { get; }

    /// <summary>Its statuses.</summary>
    public Statuses Status => _replicates[0].Status;

    /// <summary>Depends on the scenario, the seed and the replicate's number alone. The next call overwrites it.</summary>
    public SimulatedSample Draw(long seed, long replicate)
    {
        DrawSome(seed, replicate, 1);
        return Interview(0);
    }

    /// <summary>Draws the replicates from number <paramref name="first"/> on that are best drawn together.</summary>
    /// <returns>How many they are. <see cref="Interview"/> each of them once.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int DrawSome(long seed, long first, long most)
    {
        var count = (int)Math.Min(most, _replicates.Length);
        for (var place = 0; place < count; place++)
        {
            var replicate = _replicates[place];
            replicate.Random.Restart(seed, _streamId, first + place);
            Populate(replicate);
            _recruitments[place].Start(Network, replicate.Status, replicate.Random, _blocks);
        }

        Recruitment.Finish(_recruitments.AsSpan(0, count));
        return count;
    }

    /// <summary>The sample of one of the replicates just drawn. The next call overwrites it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SimulatedSample Interview(int place)
    {
        var (replicate, recruitment) = (_replicates[place], _recruitments[place]);
        var respondents = recruitment.Respondents;
        var outcomes = _outcomes.AsSpan(0, respondents.Length);
        Span<double> degrees = _degrees.AsSpan(0, respondents.Length), strengths = _strengths.AsSpan(0, respondents.Length);
        replicate.Status.Of(respondents, outcomes);
        replicate.Contacts.Of(respondents, degrees, strengths);
        _reports.Distort(respondents, outcomes, degrees, replicate.Random);
        return new SimulatedSample
        {
            Truth = (double)replicate.Positives / _scenario.Population,
            Person = respondents,
            Recruiter = recruitment.Recruiters,
            Outcome = outcomes,
            Degree = degrees,
            Strength = strengths,
            Reseeds = recruitment.Reseeds,
            Rewired = replicate.Rewired,
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Populate(Replicate replicate)
    {
        _blocks.Restart(replicate.Random);
        Network.Contacts = replicate.Contacts;
        Network.Clear();
        _ties.Draw(Network, replicate.Random, _blocks);
        Network.Weigh(_blocks);
        if (_rewiring is null)
            Network.Link();
        else
            Network.Tally();
        replicate.Positives = replicate.Status.Draw(Network, _blocks);
        if (_rewiring is null)
            return;
        replicate.Rewired = _rewiring.Apply(Network, replicate.Status, replicate.Random, _blocks);
        Network.LinkAfterTally();
    }

    /// <summary>What a replicate keeps while the next uses the network's buffers.</summary>
    private sealed record Replicate(Contacts Contacts, Statuses Status)
    {
        public RandomStream Random { get; } = new(0);

        public int Positives { get; set; }

        public (int Picked, int Unpaired) Rewired { get; set; }
    }
}
