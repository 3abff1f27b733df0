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

    public void Run(Contacts contacts, RandomStream random, BlockRandom blocks)
    {
        (_count, Reseeds) = (0, 0);
        if (!scenario.Replacement)
            RunWithoutReplacement(contacts, Math.Min(scenario.Sample, contacts.PeopleWithTies), random);
        else if (contacts.PeopleWithTies > 0)
            RunWithReplacement(contacts, random, blocks);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunWithReplacement(Contacts contacts, RandomStream random, BlockRandom blocks)
    {
        while (_count < Math.Min(scenario.Seeds, scenario.Sample))
            Enrol(DrawSeed(contacts, random), NoRecruiter);

        blocks.FillUniform(_uniforms);
        var (respondents, recruiters, uniforms, coupons) = (_respondents, _recruiters, _uniforms, scenario.Coupons);
        for (int entry = _count, recruiter = 0, coupon = 0; entry < respondents.Length; entry++)
        {
            respondents[entry] = contacts.Draw(respondents[recruiter], uniforms[entry]);
            recruiters[entry] = recruiter;
            if (++coupon == coupons)
                (recruiter, coupon) = (recruiter + 1, 0);
        }

        _count = respondents.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunWithoutReplacement(Contacts contacts, int size, RandomStream random)
    {
        while (_count < Math.Min(scenario.Seeds, size))
            Enrol(DrawSeed(contacts, random), NoRecruiter);

        for (var recruiter = 0; _count < size; recruiter++)
        {
            if (recruiter == _count)
            {
                Enrol(DrawSeed(contacts, random), NoRecruiter);
                Reseeds++;
            }

            for (var coupon = 0; coupon < scenario.Coupons && _count < size; coupon++)
            {
                if (contacts.Draw(_respondents[recruiter], random.NextDouble(), _taken) is not { } recruit)
                    break;
                Enrol(recruit, recruiter);
            }
        }

        foreach (var person in Respondents)
            _taken[person] = false;
    }

    private int DrawSeed(Contacts contacts, RandomStream random)
    {
        while (true)
        {
            var person = random.NextInt(scenario.Population);
            if (contacts.Degrees[person] > 0 && !_taken[person])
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
