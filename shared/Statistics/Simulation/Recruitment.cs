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
    private readonly bool _neverDies = NeverDies(scenario);
    private readonly int _seedCount = scenario.Seeds, _coupons = scenario.Coupons;
    private Contacts _contacts = null!;
    private int _count;

    /// <summary>The people in the sample, in order of entry. They are too few only if the people with ties ran out.</summary>
    public ReadOnlySpan<int> Respondents => _respondents.AsSpan(0, _count);

    /// <summary>Each respondent's recruiter, as a place in <see cref="Respondents"/>, or <see cref="NoRecruiter"/>.</summary>
    public ReadOnlySpan<int> Recruiters => _recruiters.AsSpan(0, _count);

    /// <summary>How often every chain had died, so that a further seed was drawn.</summary>
    public int Reseeds { get; private set; }

    public static bool NeverDies(RdsScenario scenario) => scenario.Replacement && scenario.Recruits.Count == 0;

    /// <summary>Does all that needs the network's ties or random numbers. <see cref="Finish"/> does the rest.</summary>
    public void Start(Network network, Statuses status, RandomStream random, BlockRandom blocks)
    {
        (_count, Reseeds, _contacts) = (0, 0, network.Contacts);
        var available = network.Contacts.PeopleWithTies;
        if (available == 0)
            return;

        var size = scenario.Replacement ? scenario.Sample : Math.Min(scenario.Sample, available);
        _seeds.Prepare(network, status);
        while (_count < Math.Min(scenario.Seeds, size))
            Enrol(_seeds.Draw(network, _taken, random), NoRecruiter);
        if (_neverDies)
            blocks.FillUniform(_uniforms);
        else
            RunMortalChains(network, size, random);
    }

    /// <summary>
    /// Runs the chains that never die, of several replicates of one scenario. Each step of a chain waits for the last, so the
    /// replicates take turns, and the processor works on them all at once.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Finish(ReadOnlySpan<Recruitment> started)
    {
        if (!started[0]._neverDies)
            return;
        var (seeds, coupons, size) = (started[0]._seedCount, started[0]._coupons, started[0]._respondents.Length);
        for (int entry = seeds, recruiter = 0, coupon = 0; entry < size; entry++)
        {
            foreach (var each in started)
            {
                if (each._count == 0) continue; // Nobody has a tie.
                each._respondents[entry] = each._contacts.Draw(each._respondents[recruiter], each._uniforms[entry]);
                each._recruiters[entry] = recruiter;
            }

            if (++coupon == coupons)
                (recruiter, coupon) = (recruiter + 1, 0);
        }

        foreach (var each in started)
            each._count = each._count == 0 ? 0 : size;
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
