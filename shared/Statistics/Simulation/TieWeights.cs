using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using HivPipeline.Statistics.Numerics;

namespace HivPipeline.Statistics.Simulation;

/// <summary>Gives each tie one weight, the same in both directions.</summary>
internal sealed class TieWeights(RdsScenario scenario)
{
    public const string Discrete = "discrete", Exponential = "exponential", Uniform = "uniform";

    private readonly NamedDistribution _law = scenario.Weights;
    private readonly double[]? _given = scenario.Network?.Weights;

    public static IReadOnlyList<LawFamily> Families { get; } =
        [new(Discrete, "m", 1, 1_000_000, Whole: true), new(Exponential, "rate", 0.001, 1000), new(Uniform)];

    /// <summary>The mean weight. Every result is free of the scale, so an exponential's rate is taken as 1.</summary>
    public double Mean { get; } = scenario.Network?.Weights?.Average() ?? scenario.Weights.Family switch
    {
        Discrete => (scenario.Weights.Parameter + 1) / 2,
        Exponential => 1,
        Uniform => 0.5,
        _ => throw new ArgumentException($"{scenario.Weights} is not a law of weights.", nameof(scenario)),
    };

    /// <summary>Weighs every tie, in a buffer padded for <see cref="BlockRandom"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Draw(Span<double> weights, BlockRandom blocks)
    {
        if (_given is not null)
        {
            _given.CopyTo(weights);
        }
        else if (_law.Family == Exponential)
        {
            blocks.FillExponential(weights);
        }
        else if (_law.Family == Uniform)
        {
            blocks.FillUniform(weights);
        }
        else if (_law.Parameter == 1)
        {
            weights.Fill(1);
        }
        else
        {
            blocks.FillUniform(weights);
            var levels = Vector512.Create(_law.Parameter);
            foreach (ref var vector in MemoryMarshal.Cast<double, Vector512<double>>(weights))
                vector = Vector512.Ceiling(vector * levels);
        }
    }
}
