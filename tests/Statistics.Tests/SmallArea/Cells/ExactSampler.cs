using HivPipeline.Statistics.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace HivPipeline.Statistics.Tests.SmallArea.Cells;

/// <summary>
/// Draws from the exact posterior of a <see cref="SmallCountry"/>, whose cells' dense covariance it writes out from the model's
/// definition. The logits are whitened by a quadratic stand-in for the likelihood. That only helps the chain to mix: Metropolis's
/// steps on the parameters, and elliptical slices on the rest, correct for it.
/// </summary>
internal sealed class ExactSampler
{
    private const int Cells = 60, Parameters = 12;

    private readonly SmallCountry _country;
    private readonly Tally[] _tallies;
    private readonly double[] _x, _rarity;
    private readonly Matrix<double> _information = Matrix<double>.Build.Dense(Cells, Cells), _links = Matrix<double>.Build.Dense(
        5, 5);
    private readonly Vector<double> _pull = Vector<double>.Build.Dense(Cells);
    private readonly RandomStream _random = new(7);

    /// <summary>Under the stand-in, the logits are Mean + Root·(standard normals).</summary>
    private sealed record Given(Vector<double> Mean, Matrix<double> Root, double LogEvidence);

    public ExactSampler(SmallCountry country, Tally[] tallies)
    {
        (_country, _tallies) = (country, tallies);
        foreach (var (one, other) in SmallCountry.Pairs)
            _links[one, other] = _links[other, one] = 1;
        _links = _links.NormalizeRows(1);

        double[] centred =
            [.. country.X.Select((x, cell) => x - country.X.Where((_, at) => at / 6 % 2 == cell / 6 % 2).Average())];
        double[] sampled = [.. tallies.SelectMany(tally => tally.Cells).Distinct().Select(cell => centred[cell])];
        double mean = sampled.Average(), sd = Math.Sqrt(sampled.Average(x => (x - mean) * (x - mean)));
        _x = [.. centred.Select(x => (x - mean) / sd)];
        _rarity = Rarity(tallies);

        foreach (var tally in tallies)
        {
            var chance = Chance(tally, country.Logits);
            var slopes = Vector<double>.Build.Dense(
                Cells, cell => (Chance(tally, [.. country.Logits.Select((x, at) => at == cell ? x + 1e-6 : x)]) - chance) / 1e-6);
            _information += tally.People / (chance * (1 - chance)) * slopes.OuterProduct(slopes);
            _pull += (tally.Yes - tally.People * chance) / (chance * (1 - chance)) * slopes;
        }

        _pull += _information * Vector<double>.Build.Dense(country.Logits);
    }

    /// <summary>Each draw's logits.</summary>
    public List<double[]> Draw(int sweeps)
    {
        // The parameters are held as the standard normal deviates of their priors.
        Vector<double> theta = Vector<double>.Build.Dense(Parameters), white = Normals(Cells);
        var given = Condition(theta);
        List<double[]> draws = [];
        for (var sweep = -sweeps / 20; sweep < sweeps; sweep++)
        {
            var proposal = 0.8 * theta + 0.6 * Normals(Parameters);
            var rival = Condition(proposal);
            if (rival.LogEvidence + Excess(rival, white) - given.LogEvidence - Excess(given, white) > -_random.NextExponential())
                (theta, given) = (proposal, rival);
            for (var slice = 0; slice < 4; slice++)
            {
                white = Slice(given, white);
                if (sweep >= 0) draws.Add([.. given.Mean + given.Root * white]);
            }
        }

        return draws;
    }

    /// <summary>As docs/methods/cells.md defines it.</summary>
    private static double[] Rarity(Tally[] tallies)
    {
        var mean = (tallies.Sum(t => t.People * t.Sample.Sample.Estimate) + 0.5) / (tallies.Sum(t => t.People) + 1);
        double Size(Tally tally)
        {
            var chance = tally.Floor + tally.Slope * mean;
            return tally.People * tally.Slope * tally.Slope * mean * (1 - mean) / (chance * (1 - chance));
        }

        double Variance(IEnumerable<Tally> own)
        {
            var p = (Math.Max(own.Sum(each => Size(each) * each.Sample.Sample.Estimate), 0) + 0.5) / (own.Sum(Size) + 0.5 / mean);
            return p * (1 - p);
        }

        var byGroup = tallies.Where(each => each.Cells.DistinctBy(cell => cell % 6).Count() == 1).ToLookup(t => t.Cells[0] % 6);
        var all = Variance(byGroup.SelectMany(own => own));
        return [.. Enumerable.Range(0, 6).Select(group => Math.Max(Math.Log(all / 2 / Variance(byGroup[group])), 0))];
    }

    private Vector<double> Normals(int count) => Vector<double>.Build.Dense(count, _ => _random.NextNormal());

    private double Chance(Tally tally, IList<double> logits) =>
        tally.Floor + tally.Slope * _country.Prevalence(tally.Cells, logits);

    /// <summary>The true log-likelihood less the stand-in.</summary>
    private double Excess(Given given, Vector<double> white) => Excess(given.Mean + given.Root * white);

    private double Excess(Vector<double> logits)
    {
        var (excess, p) = (logits * (_information * logits) / 2 - _pull * logits, logits.Map(x => 1 / (1 + Math.Exp(-x))));
        foreach (var tally in _tallies)
        {
            double cases = 0, people = 0;
            foreach (var cell in tally.Cells)
                (cases, people) = (cases + _country.People[cell] * p[cell], people + _country.People[cell]);
            var chance = tally.Floor + tally.Slope * cases / people;
            excess += tally.Yes * Math.Log(chance) + (tally.People - tally.Yes) * Math.Log(1 - chance);
        }

        return excess;
    }

    private Vector<double> Slice(Given given, Vector<double> white)
    {
        var other = Normals(Cells);
        Vector<double> from = given.Root * white, towards = given.Root * other;
        var (bar, angle) = (Excess(given.Mean + from) - _random.NextExponential(), 2 * Math.PI * _random.NextDouble());
        for (double least = angle - 2 * Math.PI, most = angle; ; angle = least + (most - least) * _random.NextDouble())
        {
            var (sin, cos) = Math.SinCos(angle);
            if (Excess(given.Mean + cos * from + sin * towards) > bar) return cos * white + sin * other;
            (least, most) = angle < 0 ? (angle, most) : (least, angle);
        }
    }

    private Given Condition(Vector<double> theta)
    {
        var root = Covariance(theta).Cholesky().Factor;
        var precision = (Matrix<double>.Build.DenseIdentity(Cells) + root.TransposeThisAndMultiply(_information * root))
            .Cholesky();
        var pull = root.TransposeThisAndMultiply(_pull);
        var solved = precision.Solve(pull);
        return new Given(root * solved, root * precision.Solve(precision.Factor), (pull * solved - precision.DeterminantLn) / 2);
    }

    private Matrix<double> Covariance(Vector<double> z)
    {
        double[] medians = [Math.Exp(-1.2), 0.7, 0.3, 0.3, 0.15, 0.15, 0.15, 0.15, 0.15];
        double[] v = [.. medians.Select((median, k) => Math.Pow(median * Math.Exp((k == 0 ? 0.5 : 0.7) * z[k]), 2))];
        double ageStep = 1 / (1 + Math.Exp(-z[9]) / 4), roundStep = Math.Pow(1 / (1 + Math.Exp(-z[10]) / 9), 5.5);
        var spread = Matrix<double>.Build.DenseIdentity(5) - 0.999 * (1 - 2 * Distributions.NormalTail(z[11])) * _links;
        var sar = spread.TransposeThisAndMultiply(spread).Inverse();
        sar /= Math.Exp(sar.Diagonal().Average(Math.Log));
        double[] ageSteps = [1, ageStep, ageStep * ageStep];
        return Matrix<double>.Build.Dense(Cells, Cells, (i, j) =>
        {
            double area = i / 12 == j / 12 ? 1 : 0, time = i / 6 % 2 == j / 6 % 2 ? 1 : roundStep;
            double sex = i / 3 % 2 == j / 3 % 2 ? 1 : 0, age = ageSteps[Math.Abs(i % 3 - j % 3)];
            return (i == j ? 1e-8 : 0) + 4 + 2 * sex + _x[i] * _x[j] + v[0] * sar[i / 12, j / 12] + v[1] * age + v[2] * time
                + v[3] * sex * age + v[4] * sex * time + v[5] * age * time + area * (v[6] * sex + v[7] * age + v[8] * time)
                + (i % 6 == j % 6 ? Math.Pow(0.4 * _rarity[i % 6], 2) * (1 + area) : 0);
        });
    }
}
