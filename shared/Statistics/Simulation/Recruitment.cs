using System.Runtime.CompilerServices;
using HivPipeline.Statistics.Numerics;

namespace HivPipeline.Statistics.Simulation;

/// <summary>
/// Seeds are drawn uniformly from the people with ties. Then, in order of entry, each respondent passes each coupon along a tie
/// chosen in proportion to its weight.
/// </summary>
internal sealed class Recruitment(RdsScenario scenario)
{
    public const int NoRecruiter = -1;

    private readonly int[] _respondents = new int[scenario.Sample], _recruiters = new int[scenario.Sample];
    private readonly bool[] _taken = new bool[scenario.Population];
    private readonly double[] _uniforms = new double[BlockRandom.Padded(scenario.Sample)];
    private int _count;

    /// <summary>The people in the sample, in order of entry. They are too few only if the people with ties ran out.</summary>
    public ReadOnlySpan<int> Respondents => _respondents.AsSpan(0, _count);

    /// <summary>Each respondent's recruiter, as a place in <see cref="Respondents"/>, or <see cref="NoRecruiter"/>.</summary>
    public ReadOnlySpan<int> Recruiters => _recruiters.AsSpan(0, _count);

    /// <summary>How often every chain had died, so that a further seed was drawn.</summary>
    public int Reseeds { get; private set; }

    public void Run(Network network, int peopleWithTies, RandomStream random, BlockRandom blocks)
    {
        (_count, Reseeds) = (0, 0);
        if (!scenario.Replacement)
            RunWithoutReplacement(network, Math.Min(scenario.Sample, peopleWithTies), random);
        else if (peopleWithTies > 0)
            RunWithReplacement(network, random, blocks);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunWithReplacement(Network network, RandomStream random, BlockRandom blocks)
    {
        while (_count < Math.Min(scenario.Seeds, scenario.Sample))
            Enrol(DrawSeed(network, random), NoRecruiter);

        // No chain dies, so who recruits whom is known beforehand.
        var recruiters = _recruiters.AsSpan(_count);
        for (int i = 0, recruiter = 0, coupon = 0; i < recruiters.Length; i++)
        {
            recruiters[i] = recruiter;
            if (++coupon == scenario.Coupons)
                (recruiter, coupon) = (recruiter + 1, 0);
        }

        blocks.FillUniform(_uniforms);
        PassCoupons(network.People, network.Owners, network.NextEnds, network.Weights);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PassCoupons(ReadOnlySpan<Person> people, ReadOnlySpan<int> owners, ReadOnlySpan<int> nextEnds, ReadOnlySpan<double> weights)
    {
        var respondents = _respondents;
        for (var entry = _count; entry < respondents.Length; entry++)
        {
            ref readonly var person = ref people[respondents[_recruiters[entry]]];
            var rest = _uniforms[entry] * person.Strength;
            var end = person.FirstEnd;
            for (var next = nextEnds[end]; (rest -= weights[end >> 1]) >= 0 && next != Network.NoEnd; next = nextEnds[end])
                end = next;
            respondents[entry] = owners[end ^ 1];
        }

        _count = respondents.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunWithoutReplacement(Network network, int size, RandomStream random)
    {
        while (_count < Math.Min(scenario.Seeds, size))
            Enrol(DrawSeed(network, random), NoRecruiter);

        for (var recruiter = 0; _count < size; recruiter++)
        {
            if (recruiter == _count)
            {
                Enrol(DrawSeed(network, random), NoRecruiter);
                Reseeds++;
            }

            for (var coupon = 0; coupon < scenario.Coupons && _count < size; coupon++)
            {
                if (DrawUntakenContact(network, _respondents[recruiter], random) is not { } recruit)
                    break;
                Enrol(recruit, recruiter);
            }
        }

        foreach (var person in Respondents)
            _taken[person] = false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int? DrawUntakenContact(Network network, int person, RandomStream random)
    {
        ReadOnlySpan<int> owners = network.Owners, nextEnds = network.NextEnds;
        var weights = network.Weights;
        var first = network.People[person].FirstEnd;
        var rest = 0.0;
        for (var end = first; end != Network.NoEnd; end = nextEnds[end])
            rest += weights[end >> 1] * (_taken[owners[end ^ 1]] ? 0 : 1);

        rest *= random.NextDouble();
        int? contact = null;
        for (var end = first; end != Network.NoEnd && rest >= 0; end = nextEnds[end])
        {
            if (_taken[owners[end ^ 1]])
                continue;
            contact = owners[end ^ 1];
            rest -= weights[end >> 1];
        }

        return contact;
    }

    private int DrawSeed(Network network, RandomStream random)
    {
        while (true)
        {
            var person = random.NextInt(scenario.Population);
            if (network.People[person].Degree > 0 && !_taken[person])
                return person;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Enrol(int person, int recruiter)
    {
        _taken[person] = !scenario.Replacement;
        (_respondents[_count], _recruiters[_count]) = (person, recruiter);
        _count++;
    }
}
