using HivPipeline.Statistics.Numerics;

namespace HivPipeline.Statistics.Simulation;

/// <summary>Draws seeds by a scenario's <see cref="Seeding"/>. When the positives run out, it draws from everyone.</summary>
internal sealed class SeedChoice(RdsScenario scenario)
{
    private readonly int[] _positives = new int[scenario.Seeding == Seeding.Positive ? scenario.Population : 0];
    private int _positivesLeft;

    /// <summary>Call it once for each network.</summary>
    public void Prepare(Network network, Statuses status)
    {
        _positivesLeft = 0;
        for (var person = 0; person < _positives.Length; person++)
            if (status[person] == 1 && network.Contacts.Degrees[person] > 0) _positives[_positivesLeft++] = person;
    }

    /// <summary>Someone with ties who is not yet taken, of whom there must be one.</summary>
    public int Draw(Network network, ReadOnlySpan<bool> taken, RandomStream random)
    {
        while (_positivesLeft > 0)
        {
            ref var positive = ref _positives[random.NextInt(_positivesLeft)];
            if (!taken[positive])
                return positive;
            positive = _positives[--_positivesLeft];
        }

        while (true)
        {
            var person = scenario.Seeding == Seeding.Degree
                ? network.Owners[random.NextInt(network.Owners.Length)]
                : random.NextInt(scenario.Population);
            if (network.Contacts.Degrees[person] > 0 && !taken[person])
                return person;
        }
    }
}
