namespace HivPipeline.Statistics.SmallArea.Linear;

/// <summary>
/// The matrix X: an intercept, then each covariate centred and scaled over the sampled areas, so that units cost no digits.
/// </summary>
internal sealed class Design
{
    private const string Intercept = "intercept";

    // What must be left of a covariate, as a share of its spread, once the terms before it are taken out.
    private const double LeastNovelty = 1e-6;

    private readonly string[] _terms;
    private readonly double[] _centres, _scales;

    /// <param name="covariates">Without the intercept.</param>
    /// <param name="sampled">By area: whether it has a direct estimate.</param>
    /// <param name="varianceParameters">1 for independent effects, 2 for SAR.</param>
    public Design(IReadOnlyList<Covariate> covariates, bool[] sampled, int varianceParameters)
    {
        ArgumentNullException.ThrowIfNull(covariates);
        if (covariates.FirstOrDefault(c => c.Values.Count != sampled.Length || !c.Values.All(double.IsFinite)) is { } faulty)
        {
            throw new ArgumentException(
                $"'{faulty.Name}' needs a finite value for each of {sampled.Length} areas.", nameof(covariates));
        }

        _terms = [Intercept, .. covariates.Select(covariate => covariate.Name)];
        Parameters = _terms.Length + varianceParameters;
        SampledAreas = sampled.Count(isSampled => isSampled);
        if (SampledAreas <= Parameters)
        {
            throw new EstimationException(
                $"Too few areas: a model with {Parameters} parameters needs direct estimates for at least {Parameters + 1}, "
                + $"and there are {SampledAreas}. Use fewer covariates or more areas.");
        }

        (_centres, _scales, Columns) = (new double[_terms.Length], new double[_terms.Length], new double[_terms.Length][]);
        (_scales[0], Columns[0]) = (1, Vectors.Of(sampled.Length, _ => 1));
        var shares = Vectors.Of(sampled.Length, area => sampled[area] ? 1.0 / SampledAreas : 0);
        for (var term = 1; term < _terms.Length; term++)
            Standardise(term, [.. covariates[term - 1].Values], shares);
        RefuseCollinearity(shares);
    }

    public double[][] Columns { get; }

    public int Areas => Columns[0].Length;

    public int SampledAreas { get; }

    /// <summary>The coefficients and the variance parameters.</summary>
    public int Parameters { get; }

    public FitCriteria Criteria(double logLikelihood, Effects effects) =>
        new(logLikelihood, Parameters, SampledAreas) { VarianceIsZero = effects.Variance == 0 };

    /// <summary>Xβ.</summary>
    public double[] Predict(double[] beta) => Vectors.Subtract(new double[Areas], Columns, [.. beta.Select(value => -value)]);

    /// <summary>Coefficients in the covariates' own units.</summary>
    public Coefficient[] Describe(double[] beta, SmallMatrix covariance) =>
    [
        .. _terms.Select((name, term) =>
        {
            var weights = Vectors.Of(beta.Length, j => j == term ? 1 / _scales[j] : term == 0 ? -_centres[j] / _scales[j] : 0);
            return new Coefficient(name, Vectors.Dot(weights, beta), Math.Sqrt(covariance.QuadraticForm(weights)));
        }),
    ];

    private void Standardise(int term, double[] values, double[] shares)
    {
        var centre = _centres[term] = Vectors.Dot(values, shares);
        var centred = Vectors.Add(values, -centre, Columns[0]);
        var scale = _scales[term] = Math.Sqrt(Vectors.Dot(centred, shares, centred));
        if (scale <= 1e-10 * Math.Abs(centre))
        {
            throw new EstimationException(
                $"The covariate '{_terms[term]}' is the same in every area that has a direct estimate, so it is collinear with "
                + "the intercept. Leave it out or, if it is a factor's level, merge it with another.");
        }

        Columns[term] = Vectors.Of(values.Length, area => centred[area] / scale);
    }

    /// <summary>Gram-Schmidt in the order given, so that the term blamed is the first that adds nothing.</summary>
    private void RefuseCollinearity(double[] shares)
    {
        List<double[]> basis = [];
        for (var term = 0; term < Columns.Length; term++)
        {
            var rest = Columns[term];
            foreach (var unit in basis)
                rest = Vectors.Add(rest, -Vectors.Dot(rest, shares, unit), unit);
            var novelty = Math.Sqrt(Vectors.Dot(rest, shares, rest));
            if (!(novelty > LeastNovelty))
            {
                throw new EstimationException(
                    $"The covariate '{_terms[term]}' is collinear with {TermsThatMake(term, shares)} in the areas that have a "
                    + "direct estimate. Leave one of them out.");
            }

            basis.Add(Vectors.Of(rest.Length, area => rest[area] / novelty));
        }
    }

    private string TermsThatMake(int term, double[] shares)
    {
        var (inverse, _) = new SmallMatrix(term, (j, k) => Vectors.Dot(Columns[j], shares, Columns[k])).Invert();
        var weights = inverse.Multiply(Vectors.Of(term, j => Vectors.Dot(Columns[j], shares, Columns[term])));
        return string.Join(", ", _terms.Take(term).Where((_, j) => Math.Abs(weights[j]) > 1e-4).Select(name => $"'{name}'"));
    }
}
