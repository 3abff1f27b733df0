using System.Runtime.CompilerServices;

namespace HivPipeline.Statistics.SmallArea.Sparse;

/// <summary>One coefficient of a matrix's truncated power series, and how the series' arithmetic treats it.</summary>
/// <param name="Transpose">The term that is this one's transpose; its own number if it is symmetric.</param>
/// <param name="Products">
/// The terms of two series whose products sum to this term of their product. The first pair is a constant term and this one,
/// and no pair names a later term.
/// </param>
internal sealed record SeriesTerm(int Transpose, params (int Left, int Right)[] Products);

/// <summary>
/// Selected inversion, differentiated. It takes the steps of <see cref="SupernodeElimination"/> and then those of
/// <see cref="SelectedInverse"/> with a power series in place of each number, and so finds the series of the inverse, exactly,
/// wherever the factor has entries. The series need not commute: their coefficients may be a block matrix's blocks.
/// </summary>
internal sealed class SeriesInverse
{
    private readonly FactorPattern _pattern;
    private readonly SeriesTerm[] _terms;
    private readonly PatternMatrix[] _series;

    // By term: a supernode's columns of L while factoring, and of the inverse afterwards.
    private readonly Lanes[][] _dense;
    private readonly double[][] _multipliers;
    private readonly Lanes[] _update, _product;

    private SeriesInverse(FactorPattern pattern, SeriesTerm[] terms, PatternMatrix[] series)
    {
        var widest = pattern.Widest;
        (_pattern, _terms, _series) = (pattern, terms, series);
        (_update, _product) = (new Lanes[Lanes.Holding(widest)], new Lanes[Lanes.Holding(widest)]);
        _dense = Array.ConvertAll(terms, _ => new Lanes[widest * _update.Length]);
        _multipliers = Array.ConvertAll(terms, _ => new double[widest]);
    }

    /// <summary>Replaces each term's lower triangle by that of the same term of the inverse.</summary>
    public static void Invert(FactorPattern pattern, SeriesTerm[] terms, PatternMatrix[] series, CancellationToken cancellation)
    {
        var (work, nodes) = (new SeriesInverse(pattern, terms, series), pattern.Supernodes);
        for (var node = 0; node + 1 < nodes.Length; node++)
        {
            cancellation.ThrowIfCancellationRequested();
            work.Eliminate(nodes[node], nodes[node + 1] - nodes[node]);
        }

        for (var node = nodes.Length - 2; node >= 0; node--)
        {
            cancellation.ThrowIfCancellationRequested();
            work.Invert(nodes[node], nodes[node + 1] - nodes[node]);
        }
    }

    /// <summary>Leaves L in the supernode's columns and D⁻¹ on their diagonal. Until the end, the columns hold LD.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Eliminate(int first, int columns)
    {
        var start = _pattern.Start;
        var rows = _pattern.Rows.AsSpan(start[first]..start[first + 1]);
        var strips = Lanes.Holding(rows.Length + 1);
        for (var own = 0; own <= rows.Length; own++)
        {
            int column = own == 0 ? first : rows[own - 1], finished = Math.Min(own, columns), skipped = own / Lanes.Count;
            var updated = _pattern.Rows.AsSpan(start[column]..start[column + 1]);
            for (var term = 0; term < _terms.Length && finished > 0; term++)
            {
                var scaled = _series[_terms[term].Transpose].Lower;
                for (var k = 0; k < finished; k++)
                    _multipliers[term][k] = scaled[start[first + k] + own - k - 1];
            }

            for (var term = 0; term < _terms.Length && finished > 0; term++)
            {
                Multiply(term, finished, skipped, strips, _update.AsSpan(skipped..strips));
                var update = Lanes.Numbers(_update)[own..(rows.Length + 1)];
                _series[term].Diagonal[column] -= update[0];
                SupernodeElimination.Subtract(Below(term, column), updated, update[1..], rows[own..]);
            }

            if (own < columns) Divide(column, own * strips * Lanes.Count + own + 1);
        }

        for (var own = 0; own < columns; own++)
            Store(first + own, own * strips * Lanes.Count + own + 1);
    }

    /// <summary>Inverts a column's pivot, and writes the column times that inverse to the dense arrays.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Divide(int column, int at)
    {
        Span<double> inverse = stackalloc double[_terms.Length];
        for (var term = 0; term < _terms.Length; term++)
        {
            // Every term of D·D⁻¹ is 0, but the constant ones.
            var products = _terms[term].Products;
            double rest = products.Length == 1 ? 1 : 0;
            foreach (var (left, right) in products.AsSpan(1))
                rest -= _series[left].Diagonal[column] * inverse[right];
            inverse[term] = rest / _series[products[0].Left].Diagonal[column];
        }

        for (var term = 0; term < _terms.Length; term++)
        {
            _series[term].Diagonal[column] = inverse[term];
            var result = Lanes.Numbers(_dense[term]).Slice(at, Below(term, column).Length);
            result.Clear();
            foreach (var (left, right) in _terms[term].Products)
            {
                var entries = Below(left, column);
                for (var i = 0; i < result.Length; i++)
                    result[i] += entries[i] * inverse[right];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Invert(int first, int columns)
    {
        var start = _pattern.Start;
        var size = 1 + start[first + 1] - start[first];
        var later = _pattern.Rows.AsSpan(start[first] + columns - 1, size - columns);
        for (var term = 0; term < _terms.Length; term++)
            SelectedInverse.Gather(_pattern, _series[term], later, size, _dense[term], _dense[_terms[term].Transpose]);
        for (var own = columns - 1; own >= 0; own--)
            Extend(first + own, own, size);
    }

    /// <summary>The inverse S's column is −S·(L's column), and its diagonal D⁻¹ − (L's column)ᵀ·(S's column).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Extend(int column, int own, int size)
    {
        int strips = Lanes.Holding(size), stride = strips * Lanes.Count, corner = own * (stride + 1);
        int count = size - own - 1, skipped = (own + 1) / Lanes.Count;
        for (var term = 0; term < _terms.Length; term++)
        {
            var entries = Below(term, column);
            for (var k = 0; k < entries.Length; k++)
                _multipliers[term][k] = -entries[k];
        }

        for (var term = 0; term < _terms.Length && count > 0; term++)
            Multiply(term, count, (own + 1) * strips + skipped, strips, _dense[term].AsSpan(own * strips, strips)[skipped..]);

        for (var term = 0; term < _terms.Length; term++)
        {
            var diagonal = _series[term].Diagonal[column];
            foreach (var (left, right) in _terms[term].Products)
                diagonal += Dot(_multipliers[_terms[left].Transpose], Lanes.Numbers(_dense[right]).Slice(corner + 1, count));

            Span<double> square = Lanes.Numbers(_dense[term]), mirror = Lanes.Numbers(_dense[_terms[term].Transpose]);
            square[corner] = _series[term].Diagonal[column] = diagonal;
            for (var k = 1; k <= count; k++)
                mirror[corner + k * stride] = square[corner + k];
        }

        Store(column, corner + 1);
    }

    /// <summary>One term of so many dense columns, from strip <paramref name="from"/> on, times the multipliers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Multiply(int term, int count, int from, int strips, Span<Lanes> result)
    {
        result.Clear();
        var product = _product.AsSpan(0, result.Length);
        foreach (var (left, right) in _terms[term].Products)
        {
            Lanes.Combine(_multipliers[right].AsSpan(0, count), _dense[left].AsSpan(from), strips, product);
            for (var strip = 0; strip < product.Length; strip++)
                result[strip] += product[strip];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Dot(double[] x, ReadOnlySpan<double> y)
    {
        double sum = 0;
        for (var k = 0; k < y.Length; k++)
            sum += x[k] * y[k];
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Store(int column, int from)
    {
        for (var term = 0; term < _terms.Length; term++)
        {
            var entries = Below(term, column);
            Lanes.Numbers(_dense[term]).Slice(from, entries.Length).CopyTo(entries);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> Below(int term, int column) =>
        _series[term].Lower.AsSpan(_pattern.Start[column].._pattern.Start[column + 1]);
}
