using HivPipeline.Statistics.Numerics;

namespace HivPipeline.Statistics.Rds;

/// <summary>People of one degree and outcome. Each stands for <paramref name="Weight"/> people, 1 / π(degree).</summary>
internal record struct DegreeClass(double Degree, int Outcome, int Count, double Weight);

/// <summary>
/// Gile's (2011) successive-sampling estimator at its fixed point: π(d) = 1 − exp(−t·d), with t the root of Σ1/π = N.
/// </summary>
internal sealed class SuccessiveSampling
{
    private DegreeClass[] _classes = [];
    private double[] _degrees = [];
    private int _classCount, _knownClassCount;

    // t, which is infinite in a census.
    private double _rate;

    public double Population { get; private set; }

    public double Estimate { get; private set; }

    /// <summary>The classes with a result: the negative ones, then the positive, each by rising degree.</summary>
    public ReadOnlySpan<DegreeClass> Classes => _classes.AsSpan(0, _knownClassCount);

    public void Fit(Respondents people, double population)
    {
        Population = population;
        Respondents.Take(ref _classes, people.Count);
        _classCount = 0;
        AddClasses(people, 0);
        AddClasses(people, 1);
        _knownClassCount = _classCount;
        AddClasses(people, Respondents.NoResult);
        _rate = population > people.Count ? SolveWeights(_classes.AsSpan(0, _classCount), population) : double.PositiveInfinity;

        double all = 0, positive = 0;
        foreach (var group in Classes)
        {
            all += group.Count * group.Weight;
            positive += group.Count * group.Weight * group.Outcome;
        }

        Estimate = positive / all;
    }

    /// <summary>1 / π.</summary>
    public double WeightOf(double degree) => double.IsFinite(_rate) ? -1 / PortableMath.Expm1(-_rate * degree) : 1;

    /// <summary>
    /// Σ1/π is convex and falls with t, so Newton's steps rise steadily to the root from the start, where π = t·d.
    /// </summary>
    private static double SolveWeights(Span<DegreeClass> classes, double population)
    {
        var t = 0.0;
        foreach (var group in classes)
            t += group.Count / group.Degree / population;

        for (var step = 0; step < 1000; step++)
        {
            double total = 0, slope = 0;
            foreach (ref var group in classes)
            {
                group.Weight = -1 / PortableMath.Expm1(-t * group.Degree);
                total += group.Count * group.Weight;
                slope += group.Count * (t * group.Degree * group.Weight) * (group.Weight - 1);
            }

            if (total - population <= 1e-10 * population) return t;
            t += t * (total - population) / slope;
        }

        throw new EstimationException("The gile-ss weights did not converge. Check the degrees and the population size.");
    }

    private void AddClasses(Respondents people, int outcome)
    {
        var degrees = Respondents.Take(ref _degrees, people.Count);
        var count = 0;
        for (var row = 0; row < people.Count; row++)
            if (people.Outcome[row] == outcome) degrees[count++] = people.Degree[row];
        degrees[..count].Sort();
        for (var place = 0; place < count; place++)
        {
            if (place == 0 || degrees[place] != degrees[place - 1])
                _classes[_classCount++] = new DegreeClass(degrees[place], outcome, 0, 1);
            _classes[_classCount - 1].Count++;
        }
    }
}
