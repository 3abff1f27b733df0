using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.SmallArea.Sparse;

namespace HivPipeline.Statistics.SmallArea.Cells.Fitting;

/// <summary>
/// H = Q + AᵀWA, its factor, and its inverse S where the factor has entries. A regional sample would link all the effects of its
/// areas, so it gets a row and column of its own instead, with its design b off the diagonal and −1/w on it: eliminating that
/// row would add w·bbᵀ. An instance is one thread's workspace.
/// </summary>
internal sealed class PosteriorPrecision
{
    private readonly FieldModel _model;
    private readonly Field _field;
    private readonly SparseFactor _factor;
    private readonly SelectedInverse _inverse;
    private readonly Vector256<double>[] _solution;

    // One area's slots by its slots, of which the upper triangle is used; and a wide sample's design, by slot.
    private readonly double[] _block, _design, _room;

    public PosteriorPrecision(FieldModel model)
    {
        (_model, _field, _factor) = (model, model.Field, new SparseFactor(model.Pattern));
        (_inverse, _solution) = (new SelectedInverse(_factor), new Vector256<double>[model.Pattern.Size]);
        (_block, _design, _room) = (new double[_field.Width * _field.Width], new double[_field.Width], _field.NewLoadings());
        (Matrix, Evidence) = (new PatternMatrix(model.Pattern), new Evidence(_field.Grid.Cells, model.Observations.Wide));
    }

    public Evidence Evidence { get; }

    /// <summary>H, until <see cref="Invert"/> puts S in its place.</summary>
    public PatternMatrix Matrix { get; }

    /// <summary>Forms H from the prior's entries and the current evidence, and factors it.</summary>
    /// <returns>Whether it is positive definite.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryFactor(double[] prior)
    {
        Matrix.Clear();
        Array.Clear(_block);
        for (var area = 0; area < _field.Grid.Areas; area++)
        {
            AddArea(area);

            // The shared slots' corner of the block goes on adding up.
            for (int slot = 0, end = area == _field.Grid.Areas - 1 ? _field.Width : _field.Own; slot < end; slot++)
            {
                var row = BlockRow(slot);
                Matrix.Diagonal[_field.Place(area, slot)] = row[0];
                row[1..].CopyTo(LaterSlots(area, slot));
                row.Clear();
            }
        }

        for (var index = 0; index < _model.Observations.Regional; index++)
        {
            Matrix.Diagonal[_field.Size + index] = -1 / Evidence.WideInformation[index];
            foreach (var (place, value) in RegionalDesign(index))
                Matrix[_field.Size + index, place] += value;
        }

        for (var entry = 0; entry < prior.Length; entry++)
            Matrix[_model.PriorEntries[entry]] += prior[entry];
        _factor.Factor(Matrix);
        foreach (var pivot in _factor.Pivots[.._field.Size])
        {
            if (!(pivot > 0)) return false;
        }

        return true;
    }

    /// <summary>S·x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Solve(double[] x)
    {
        for (var place = 0; place < _solution.Length; place++)
            _solution[place] = Vector256.CreateScalar(place < x.Length ? x[place] : 0);
        _factor.Solve(_solution);
        var result = new double[x.Length];
        for (var place = 0; place < result.Length; place++)
            result[place] = _solution[place][0];
        return result;
    }

    /// <summary>The same in place, for a block as long as the pattern.</summary>
    public void Solve(Lanes[] block) => _factor.Solve(block);

    /// <summary>Finds S, and from it the variances of the cells' logits and then of the wide samples'.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Invert()
    {
        _inverse.Compute(Matrix);
        var (cells, width, block) = (_field.Grid.Cells, _field.Width, _block);
        var variances = new double[cells + Evidence.WideInformation.Length];
        for (int area = 0, cell = 0; area < _field.Grid.Areas; area++)
        {
            for (int slot = 0, end = area == 0 ? width : _field.Own; slot < end; slot++)
            {
                BlockRow(slot)[0] = Matrix.Diagonal[_field.Place(area, slot)];
                LaterSlots(area, slot).CopyTo(BlockRow(slot)[1..]);
            }

            for (var part = 0; part < _field.Slots.Length; part++)
                variances[cell++] = QuadraticForm(block, width, _field.Slots[part], _field.Load(area, part, _room));

            foreach (var index in _model.Observations.WithinArea[area])
            {
                var (slots, values) = Design(index, 0, out _);
                variances[cells + index] = QuadraticForm(block, width, slots, values);
            }
        }

        for (var index = 0; index < _model.Observations.Regional; index++)
        {
            var noise = 1 / Evidence.WideInformation[index];
            variances[cells + index] = Math.Max(noise + noise * noise * Matrix.Diagonal[_field.Size + index], 0);
        }

        return variances;
    }

    /// <summary>Fills a block as long as the pattern with draws from N(0, S).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Draw(RandomStream random, Lanes[] block)
    {
        Array.Clear(block);
        foreach (ref var number in Lanes.Numbers(block.AsSpan(0, _field.Size)))
            number = random.NextNormal();
        _factor.Correlate(block, _field.Size);
        if (_model.Observations.Regional == 0) return;

        // Those draws ignore the regional samples. Conditioning by kriging moves them to samples drawn with their own noise.
        var misses = new Lanes[block.Length];
        for (var index = 0; index < _model.Observations.Regional; index++)
        {
            foreach (ref var number in Lanes.Numbers(misses.AsSpan(_field.Size + index, 1)))
                number = random.NextNormal() / Math.Sqrt(Evidence.WideInformation[index]);
            foreach (var (place, value) in RegionalDesign(index))
                misses[_field.Size + index] -= value * block[place];
        }

        _factor.Solve(misses);
        for (var place = 0; place < _field.Size; place++)
            block[place] += misses[place];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double QuadraticForm(double[] block, int width, int[] slots, double[] values)
    {
        double total = 0;
        for (var i = 0; i < slots.Length; i++)
        {
            var row = slots[i] * width;
            var sum = 0.5 * values[i] * block[row + slots[i]];
            for (var j = i + 1; j < slots.Length; j++)
                sum += values[j] * block[row + slots[j]];
            total += values[i] * sum;
        }

        return Math.Max(2 * total, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddSquare(double[] block, int width, int[] slots, double[] values, double weight)
    {
        for (var i = 0; i < slots.Length; i++)
        {
            var (row, factor) = (slots[i] * width, weight * values[i]);
            for (var j = i; j < slots.Length; j++)
                block[row + slots[j]] += factor * values[j];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddArea(int area)
    {
        var information = Evidence.Information.AsSpan(area * _field.Slots.Length, _field.Slots.Length);
        for (var part = 0; part < information.Length; part++)
        {
            if (information[part] != 0)
                AddSquare(_block, _field.Width, _field.Slots[part], _field.Load(area, part, _room), information[part]);
        }

        foreach (var index in _model.Observations.WithinArea[area])
        {
            var (slots, values) = Design(index, 0, out _);
            AddSquare(_block, _field.Width, slots, values, Evidence.WideInformation[index]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> BlockRow(int slot) => _block.AsSpan(slot * (_field.Width + 1), _field.Width - slot);

    /// <summary>The matrix between an area's slot and its later ones, which lie together in that slot's column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> LaterSlots(int area, int slot) => slot + 1 == _field.Width ? [] : Matrix.Lower.AsSpan(
        _model.Pattern.Find(_field.Place(area, slot + 1), _field.Place(area, slot)), _field.Width - slot - 1);

    /// <summary>
    /// A wide sample's design within one area: that of its cells from <paramref name="first"/> to the area's end.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int[] Slots, double[] Values) Design(int index, int first, out int next)
    {
        var (cells, slopes, parts) = (_model.Observations.Wide[index].Cells, Evidence.WideSlopes[index], _field.Slots.Length);
        Array.Clear(_design);
        for (next = first; next < cells.Length && cells[next] / parts == cells[first] / parts; next++)
        {
            var (area, part) = Math.DivRem(cells[next], parts);
            var (own, loadings) = (_field.Slots[part], _field.Load(area, part, _room));
            for (var k = 0; k < own.Length; k++)
                _design[own[k]] += slopes[next] * loadings[k];
        }

        var used = _design.Length - _design.AsSpan().Count(0.0);
        var (slots, values) = (new int[used], new double[used]);
        for (int slot = 0, k = 0; k < used; slot++)
        {
            if (_design[slot] == 0) continue;
            slots[k] = slot;
            values[k++] = _design[slot];
        }

        return (slots, values);
    }

    private IEnumerable<(int Place, double Value)> RegionalDesign(int index)
    {
        var cells = _model.Observations.Wide[index].Cells;
        for (var next = 0; next < cells.Length;)
        {
            var area = cells[next] / _field.Slots.Length;
            var (slots, values) = Design(index, next, out next);
            for (var k = 0; k < slots.Length; k++)
                yield return (_field.Place(area, slots[k]), values[k]);
        }
    }
}
