using System.Runtime.CompilerServices;
using HivPipeline.Statistics.Numerics;

namespace HivPipeline.Statistics.Simulation;

/// <summary>What respondents answer when asked how many people they know.</summary>
internal sealed class DegreeReports(NamedDistribution law, int people)
{
    public const string None = "none", Noise = "noise", Rounded = "rounded", Positives = "positives";

    /// <summary>By person, so that someone recruited twice gives one answer. Zero is not yet asked.</summary>
    private readonly double[] _answers = new double[law.Family == None ? 0 : people];

    public static IReadOnlyList<LawFamily> Families { get; } =
    [
        new(None),
        new(Noise, "sigma", 0.01, 3),
        new(Rounded, "step", 2, 1000, Whole: true),
        new(Positives, "factor", 0.01, 100),
    ];

    /// <summary>Replaces the respondents' true degrees by their answers, which are whole and at least 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Distort(ReadOnlySpan<int> respondents, ReadOnlySpan<sbyte> outcomes, Span<double> degrees, RandomStream random)
    {
        if (law.Family == None)
            return;
        for (var i = 0; i < respondents.Length; i++)
        {
            ref var answer = ref _answers[respondents[i]];
            if (answer == 0)
                answer = Math.Max(1, Math.Floor(Answer(degrees[i], outcomes[i], random) + 0.5));
            degrees[i] = answer;
        }

        foreach (var person in respondents)
            _answers[person] = 0;
    }

    private double Answer(double degree, sbyte outcome, RandomStream random) => law.Family switch
    {
        Noise => degree * PortableMath.Exp(law.Parameter * random.NextNormal()),
        Rounded => degree < law.Parameter ? degree : law.Parameter * Math.Floor(degree / law.Parameter + 0.5),
        Positives => outcome == 1 ? degree * law.Parameter : degree,
        _ => throw new InvalidOperationException($"{law} is not a law of misreporting."),
    };
}
