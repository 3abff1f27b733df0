using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using HivPipeline.Statistics.Numerics;

namespace HivPipeline.Statistics.Simulation;

/// <summary>
/// Who is positive: each person with chance p₀·D/λ, p₀·S/(λ·E[V]) or p₀, by the allocation, times their community's relative
/// risk, and at most 1.
/// </summary>
internal sealed class Statuses(RdsScenario scenario)
{
    private const int Lanes = BlockRandom.Lanes, Block = 256;

    /// <summary>A bit for each person.</summary>
    private readonly byte[] _bits = new byte[BlockRandom.Padded(scenario.Population) / Lanes];
    private readonly double[] _uniforms = new double[Block];

    /// <summary>By person, for as many as it takes the communities to come round and fill the lanes once more.</summary>
    private readonly double[] _risks =
        [.. Enumerable.Range(0, scenario.Communities + Lanes).Select(new Communities(scenario.Communities).RiskOf)];

    /// <summary>1 for positive, 0 for negative.</summary>
    public sbyte this[int person]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Bit(_bits, person);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Of(ReadOnlySpan<int> people, Span<sbyte> outcomes)
    {
        var bits = _bits;
        outcomes = outcomes[..people.Length];
        for (var i = 0; i < people.Length; i++)
            outcomes[i] = Bit(bits, people[i]);
    }

    /// <summary>Returns the number of positives.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Draw(Network network, BlockRandom blocks)
    {
        var allocation = scenario.Allocation;
        double prevalence = scenario.Prevalence, perTie = prevalence / scenario.MeanDegree;
        var perWeight = perTie / network.MeanWeight;
        var degrees = network.Contacts.Degrees;
        var strengths = network.Contacts.Strengths;
        var positives = 0;
        for (var person = 0; person < scenario.Population; person += Lanes)
        {
            if (person % Block == 0)
                blocks.FillUniform(_uniforms);
            var chances = allocation switch
            {
                Allocation.Strength => Vector512.Create(strengths[person..]) * perWeight,
                Allocation.Degree => ToDoubles(Vector256.Create(degrees[person..])) * perTie,
                _ => Vector512.Create(prevalence),
            };
            if (scenario.Communities > 1)
                chances *= Vector512.Create(_risks, person % scenario.Communities);
            var infected = Vector512.LessThan(Vector512.Create(_uniforms, person % Block), chances).ExtractMostSignificantBits();
            infected &= (1UL << Math.Min(Lanes, scenario.Population - person)) - 1;
            _bits[person / Lanes] = (byte)infected;
            positives += BitOperations.PopCount(infected);
        }

        return positives;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static sbyte Bit(byte[] bits, int person) => (sbyte)((bits[(uint)person / Lanes] >> (int)((uint)person % Lanes)) & 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> ToDoubles(Vector256<int> counts) =>
        Vector512.ConvertToDouble(Vector512.WidenLower(counts.ToVector512()));
}
