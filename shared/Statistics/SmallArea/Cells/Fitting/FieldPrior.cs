using System.Runtime.CompilerServices;
using HivPipeline.Statistics.SmallArea.Cells.Priors;
using HivPipeline.Statistics.SmallArea.Sparse;

namespace HivPipeline.Statistics.SmallArea.Cells.Fitting;

/// <summary>
/// The field's prior precision Q, as a function of the parameters θ. It is held as its lower triangle's entries.
/// </summary>
internal sealed class FieldPrior
{
    private const double Step = 1e-4;

    private readonly Term[] _terms;

    // By entry: which entry of each dimension's precision it is the product of. A term's entries run from _start[term].
    private readonly (int First, int Second)[] _factors;
    private readonly int[] _start;

    public FieldPrior(Field field)
    {
        _terms = field.Terms;
        Correlated =
        [
            .. _terms.SelectMany(term => new[] { term.First, term.Second })
                .Where(dimension => dimension.Correlation.Parameter is not null).Distinct(),
        ];
        Scaled = [.. _terms.Where(term => term.Sd is not null)];
        Parameters = [.. Scaled.Select(term => term.Sd!), .. Correlated.Select(dimension => dimension.Correlation.Parameter!)];

        List<(int, int)> entries = [], factors = [];
        _start = new int[_terms.Length + 1];
        foreach (var (index, term) in _terms.Index())
        {
            var (firsts, seconds) = (term.First.Correlation.Entries, term.Second.Correlation.Entries);
            for (var i = 0; i < firsts.Length; i++)
            {
                for (var j = 0; j < seconds.Length; j++)
                {
                    var row = field.Place(index, firsts[i].Row, seconds[j].Row);
                    var column = field.Place(index, firsts[i].Column, seconds[j].Column);
                    if (row < column) continue;
                    entries.Add((row, column));
                    factors.Add((i, j));
                }
            }

            _start[index + 1] = entries.Count;
        }

        (Entries, _factors) = ([.. entries], [.. factors]);
        Pattern = Field.PatternOf(field.Size, Entries);
    }

    /// <summary>The standard deviation of each of <see cref="Scaled"/>, then the correlation of each of the others.</summary>
    public Parameter[] Parameters { get; }

    public Term[] Scaled { get; }

    public Dimension[] Correlated { get; }

    public (int Row, int Column)[] Entries { get; }

    /// <summary>Of Q's own factor.</summary>
    public FactorPattern Pattern { get; }

    public int[] FindIn(FactorPattern pattern) => Array.ConvertAll(Entries, entry => pattern.Find(entry.Row, entry.Column));

    public double[] Precision(double[] theta) => Combine(theta, Correlations(theta), _ => true);

    /// <summary>∂Q/∂θ, for each parameter.</summary>
    public double[][] Slopes(double[] theta)
    {
        var correlations = Correlations(theta);
        double[] OfSd(Term scaled) =>
            Vectors.Add(new double[Entries.Length], -2, Combine(theta, correlations, term => ReferenceEquals(term, scaled)));

        // Q is linear in each dimension's precision.
        double[] OfCorrelation(Dimension dimension, int index)
        {
            var (own, at) = (dimension.Correlation, theta[Scaled.Length + index]);
            double[] above = own.Precision(own.Parameter!.Value(at + Step)), below = own.Precision(
                own.Parameter.Value(at - Step));
            var slope = Vectors.Add(new double[above.Length], 0.5 / Step, Vectors.Add(above, -1, below));
            return Combine(theta, new(correlations) { [own] = slope }, term => term.First == dimension
                || term.Second == dimension);
        }

        return [.. Scaled.Select(OfSd), .. Correlated.Select(OfCorrelation)];
    }

    /// <summary>The product of x and a symmetric matrix with these entries.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Multiply(double[] values, double[] x)
    {
        var product = new double[x.Length];
        for (var entry = 0; entry < values.Length; entry++)
        {
            var (row, column) = Entries[entry];
            product[row] += values[entry] * x[column];
            if (row != column) product[column] += values[entry] * x[row];
        }

        return product;
    }

    private Dictionary<Correlation, double[]> Correlations(double[] theta) => _terms
        .SelectMany(term => new[] { term.First.Correlation, term.Second.Correlation })
        .Distinct()
        .ToDictionary(each => each, each => each.Precision(each.Parameter is { } own ? ValueOf(own, theta) : 0));

    private double ValueOf(Parameter parameter, double[] theta) =>
        parameter.Value(theta[Array.FindIndex(Parameters, each => ReferenceEquals(each, parameter))]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Combine(double[] theta, Dictionary<Correlation, double[]> correlations, Func<Term, bool> isWanted)
    {
        var values = new double[Entries.Length];
        for (var index = 0; index < _terms.Length; index++)
        {
            var term = _terms[index];
            if (!isWanted(term)) continue;
            double[] first = correlations[term.First.Correlation], second = correlations[term.Second.Correlation];
            var sd = term.Sd is null ? term.FixedSd : ValueOf(term.Sd, theta);
            var scale = 1 / (sd * sd);
            for (var entry = _start[index]; entry < _start[index + 1]; entry++)
                values[entry] = scale * first[_factors[entry].First] * second[_factors[entry].Second];
        }

        return values;
    }
}
