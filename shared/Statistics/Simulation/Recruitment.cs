using System.Runtime.CompilerServices;
using HivPipeline.Statistics.Numerics;

namespace HivPipeline.Statistics.Simulation;

/// <summary>
/// Seeds are drawn from the people with ties. Then, in order of entry, each respondent passes each coupon that they use along a
/// tie chosen in proportion to its weight.
/// </summary>
internal sealed class Recruitment(RdsScenario scenario)
{
    public const int NoRecruiter = -1;

    private readonly int[] _respondents = new int[scenario.Sample], _recruiters = new int[scenario.Sample];
    private readonly bool[] _taken = new bool[scenario.Population];
    private readonly double[] _uniforms = new double[BlockRandom.Padded(scenario.Sample)];
    private readonly double[] _recruitChances = [.. scenario.Recruits];
    private readonly SeedChoice _seeds = new(scenario);
    private int _count;

    /// <summary>The people in the sample, in order of entry. They are too few only if the people with ties ran out.</summary>
    public ReadOnlySpan<int> Respondents => _respondents.AsSpan(0, _count);

    /// <summary>Each respondent's recruiter, as a place in <see cref="Respondents"/>, or <see cref="NoRecruiter"/>.</summary>
    public ReadOnlySpan<int> Recruiters => _recruiters.AsSpan(0, _count);

    /// <summary>How often every chain had died, so that a further seed was drawn.</summary>
    public int Reseeds { get; private set; }

    public void Run(Network network, Statuses status, RandomStream random, BlockRandom blocks)
    {
        (_count, Reseeds) = (0, 0);
        var available = network.Contacts.PeopleWithTies;
        if (available == 0)
            return;

        var size = scenario.Replacement ? scenario.Sample : Math.Min(scenario.Sample, available);
        _seeds.Prepare(network, status);
        while (_count < Math.Min(scenario.Seeds, size))
            Enrol(_seeds.Draw(network, _taken, random), NoRecruiter);
        if (scenario.Replacement && _recruitChances.Length == 0)
            RunUndyingChains(network.Contacts, blocks);
        else
            RunMortalChains(network, size, random);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunUndyingChains(Contacts contacts, BlockRandom blocks)
    {
        blocks.FillUniform(_uniforms);
        var (respondents, recruiters, uniforms, coupons) = (_respondents, _recruiters, _uniforms, scenario.Coupons);
        for (int entry = _count, recruiter = 0, coupon = 0, person = respondents[0]; entry < respondents.Length; entry++)
        {
            var recruit = respondents[entry] = contacts.Draw(person, uniforms[entry]);
            recruiters[entry] = recruiter;
            if (++coupon < coupons) continue;

            // Each step of a single chain waits for the last, which is quicker not read back.
            (recruiter, coupon) = (recruiter + 1, 0);
            person = recruiter == entry ? recruit : respondents[recruiter];
        }

        _count = respondents.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunMortalChains(Network network, int size, RandomStream random)
    {
        var contacts = network.Contacts;
        for (var recruiter = 0; _count < size; recruiter++)
        {
            if (recruiter == _count)
            {
                Enrol(_seeds.Draw(network, _taken, random), NoRecruiter);
                Reseeds++;
            }

            for (var coupons = CouponsUsed(random); coupons > 0 && _count < size; coupons--)
            {
                if (contacts.Draw(_respondents[recruiter], random.NextDouble(), _taken) is not { } recruit)
                    break;
                Enrol(recruit, recruiter);
            }
        }

        foreach (var person in Respondents)
            _taken[person] = false;
    }

    private int CouponsUsed(RandomStream random)
    {
        if (_recruitChances.Length == 0)
            return scenario.Coupons;
        var (used, rest) = (0, random.NextDouble());
        while (used < _recruitChances.Length - 1 && (rest -= _recruitChances[used]) >= 0)
            used++;
        return used;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Enrol(int person, int recruiter)
    {
        _taken[person] = !scenario.Replacement;
        (_respondents[_count], _recruiters[_count]) = (person, recruiter);
        _count++;
    }
}
