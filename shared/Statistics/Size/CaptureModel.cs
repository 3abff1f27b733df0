namespace HivPipeline.Statistics.Size;

/// <summary>The pairs among three lists that depend on each other. In a table of captures, list i is bit i of a cell.</summary>
[Flags]
internal enum Dependence
{
    None = 0,
    FirstSecond = 1,
    FirstThird = 2,
    SecondThird = 4,
}

/// <summary>
/// A log-linear model of three lists. Each of the eight has its maximum-likelihood estimate in closed form (Bishop, Fienberg and
/// Holland, 1975, chapter 6), so an empty cell gives an exact 0 or infinity, where a Poisson regression would fail to converge.
/// </summary>
internal sealed class CaptureModel(Dependence terms)
{
    private const int Everyone = 7;

    /// <summary>The cell of each dependent pair: that of the people on just those two lists.</summary>
    private readonly int[] _pairs = [.. new[] { 3, 5, 6 }.Where((_, bit) => ((int)terms >> bit & 1) == 1)];

    /// <summary>From the simplest up.</summary>
    public static IReadOnlyList<CaptureModel> All { get; } =
        [.. new[] { 0, 1, 2, 4, 3, 5, 6, 7 }.Select(terms => new CaptureModel((Dependence)terms))];

    public Dependence Terms => terms;

    public int Parameters => 4 + _pairs.Length;

    /// <summary>The term of two different lists, each counted from 0.</summary>
    public static Dependence Between(int one, int other) => (Dependence)(1 << (one + other - 1));

    /// <summary>"independent", or "a:b + a:c".</summary>
    public string Name(IReadOnlyList<string> lists) => _pairs.Length == 0
        ? "independent"
        : string.Join(" + ", _pairs.Select(pair => string.Join(':', lists.Where((_, list) => (pair >> list & 1) == 1))));

    /// <summary>The unseen U, infinite or NaN where the lists do not fix it, and the variance U + U²·Var(ln U).</summary>
    public (double Unseen, double Variance) Unseen(double[] n) => _pairs switch
    {
        [] => OfIndependentLists(n),

        // Two lists merge into one, which is independent of the third.
        [var pair] => Ratio([n[Everyone ^ pair], Sum(n, pair, with: 0)], [Sum(n, pair, with: Everyone ^ pair)]),

        // Among the people who are off the list that both pairs share, the other two are independent.
        [var one, var other] => Ratio([n[one & ~other], n[other & ~one]], [n[one ^ other]]),
        _ => Ratio([n[1], n[2], n[4], n[7]], [n[3], n[5], n[6]]),
    };

    /// <summary>The expected counts of a table whose unseen are filled in.</summary>
    public double[] Fit(double[] table) => _pairs switch
    {
        [] => Independent(table),
        [var pair] => Decomposed(table, pair, Everyone ^ pair),
        [var one, var other] => Decomposed(table, one, other),
        _ => WithEqualOddsRatios(table),
    };

    private static double[] Independent(double[] table)
    {
        var total = table.Sum();
        var expected = Array.ConvertAll(table, _ => total);
        for (var list = 1; list < table.Length; list *= 2)
        {
            for (var cell = 0; cell < table.Length; cell++)
                expected[cell] *= Margin(table, list, cell) / total;
        }

        return expected;
    }

    /// <summary>The people who agree with a cell on some lists.</summary>
    private static double Margin(double[] table, int lists, int cell)
    {
        var sum = 0.0;
        for (var other = 0; other < table.Length; other++)
            sum += (other & lists) == (cell & lists) ? table[other] : 0;
        return sum;
    }

    /// <summary>The people on either list of a pair, and off or on the third.</summary>
    private static double Sum(double[] n, int pair, int with) => Margin(n, Everyone ^ pair, with) - n[with];

    private static (double, double) Ratio(double[] above, double[] below)
    {
        var unseen = above.Aggregate((a, b) => a * b) / below.Aggregate((a, b) => a * b);
        return (unseen, unseen + unseen * unseen * above.Concat(below).Sum(count => 1 / count));
    }

    /// <summary>N solves Π(1 − nᵢ/N) = 1 − seen/N, which is a quadratic. The variance is Darroch's (1958).</summary>
    private static (double, double) OfIndependentLists(double[] n)
    {
        double seen = n.Skip(1).Sum(), a = Margin(n, 1, 1), b = Margin(n, 2, 2), c = Margin(n, 4, 4);
        double recaptures = a + b + c - seen, products = a * b + a * c + b * c;
        var size = (products + Math.Sqrt(Math.Max(0, products * products - 4 * recaptures * a * b * c))) / (2 * recaptures);
        if (size - seen < 1e-9 * seen) return (0, double.NaN);
        return (size - seen, size / (size / (size - seen) + 2 - size / (size - a) - size / (size - b) - size / (size - c)));
    }

    private static double[] Decomposed(double[] table, int one, int other) =>
    [
        .. table.Select((_, cell) => Margin(table, one & other, cell) is > 0 and var shared
            ? Margin(table, one, cell) * Margin(table, other, cell) / shared
            : 0),
    ];

    /// <summary>
    /// Adding δ to the cells on an even number of lists, and taking it from the rest, keeps every margin of two. The fit is the δ
    /// at which the two sets have equal products.
    /// </summary>
    private static double[] WithEqualOddsRatios(double[] t)
    {
        var low = -Math.Min(Math.Min(t[0], t[3]), Math.Min(t[5], t[6]));
        var high = Math.Min(Math.Min(t[1], t[2]), Math.Min(t[4], t[7]));
        for (var step = 0; step < 80; step++)
        {
            var d = (low + high) / 2;
            var even = (t[0] + d) * (t[3] + d) * (t[5] + d) * (t[6] + d);
            (low, high) = even < (t[1] - d) * (t[2] - d) * (t[4] - d) * (t[7] - d) ? (d, high) : (low, d);
        }

        return [.. t.Select((count, cell) => count + (int.PopCount(cell) % 2 == 0 ? 1 : -1) * (low + high) / 2)];
    }
}
