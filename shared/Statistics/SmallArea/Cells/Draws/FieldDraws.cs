using System.Runtime.CompilerServices;
using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.SmallArea.Cells.Fitting;
using HivPipeline.Statistics.SmallArea.Sparse;

namespace HivPipeline.Statistics.SmallArea.Cells.Draws;

/// <summary>
/// Draws of the cells' logits, an equal share from each point of the parameters' posterior. They come in pairs on opposite sides
/// of the point's mean, which halves the work and the memory, and takes nearly all the Monte Carlo error out of a mean.
/// </summary>
internal sealed class FieldDraws : ICellDraws
{
    private const int PairedRows = DrawMath.Rows / 2;

    private readonly Field _field;

    // By point, the field's mean; and by place in the field, the deviations from it: one of each pair, unless they were unbent.
    private readonly double[][] _means;
    private readonly float[][] _deviations;

    // By a cell's number within its area: the sum of its shared effects, without the covariates'.
    private readonly Lanes[][] _shared;
    private readonly DrawBuffers _own;

    public FieldDraws(FieldModel model, ParameterPosterior posterior, long seed, CancellationToken cancellation)
    {
        _field = model.Field;
        var isBent = model.Observations.Wide is not [];
        _deviations = [.. Enumerable.Range(0, _field.Size).Select(_ => new float[DrawMath.Count / (isBent ? 1 : 2)])];

        // Shuffled, so that two fits whose draws are paired do not have their widest points together.
        var shuffle = new RandomStream(seed, RandomStream.IdOf("cell points"));
        double[][] points = [.. posterior.Points().OrderBy(_ => shuffle.NextUInt64())];
        var rowsEach = PairedRows / points.Length;
        _means = OrderedParallel.Map(points.Length, () => new ConditionalFit(model, cancellation), (point, fit) =>
        {
            var mean = fit.Fit(points[point], posterior.AtMode, isBent ? 0.002 : 0.01);
            var block = new Lanes[model.Pattern.Size];
            for (var row = point * rowsEach; row < (point + 1) * rowsEach; row++)
            {
                fit.Precision.Draw(new RandomStream(seed, RandomStream.IdOf("cell draws"), row), block);
                if (isBent)
                {
                    var opposite = Array.ConvertAll(block, deviation => -1 * deviation);
                    Unbending.Apply(model, fit.Precision, mean, block);
                    Unbending.Apply(model, fit.Precision, mean, opposite);
                    Keep(opposite, PairedRows + row);
                }

                Keep(block, row);
            }

            return mean.Effects;
        }, cancellation);

        var firstCovariate = _field.Width - _field.Covariates.Length;
        var bySlot = DrawMath.New(_field.Width);
        for (var slot = _field.Own; slot < _field.Width; slot++)
            Expand(_field.Place(0, slot), bySlot[slot]);
        (Coefficients, _shared, _own) = (bySlot[firstCovariate..], DrawMath.New(Grid.Parts), new DrawBuffers(_field.Own));
        foreach (var (slots, loadings, sum) in _field.Slots.Zip(_field.Loadings, _shared))
        {
            foreach (var (slot, loading) in slots.Zip(loadings).Where(each => each.First >= _field.Own))
                DrawMath.Add(sum, loading, bySlot[slot]);
        }
    }

    public CellGrid Grid => _field.Grid;

    /// <summary>Of the standardised covariates.</summary>
    public Lanes[][] Coefficients { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(int area, Lanes[][] parts)
    {
        var own = _own.Rent();
        for (var slot = 0; slot < own.Length; slot++)
            Expand(_field.Place(area, slot), own[slot]);
        for (var part = 0; part < parts.Length; part++)
        {
            _shared[part].CopyTo(parts[part], 0);
            var (slots, loadings) = (_field.Slots[part], _field.Loadings[part]);
            for (var k = 0; slots[k] < own.Length; k++)
                DrawMath.Add(parts[part], loadings[k], own[slots[k]]);

            for (var k = 0; k < Coefficients.Length; k++)
                DrawMath.Add(parts[part], _field.Covariates[k][area * parts.Length + part], Coefficients[k]);
        }

        _own.Return(own);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Keep(Lanes[] block, int row)
    {
        for (var place = 0; place < _deviations.Length; place++)
            block[place].Narrow(_deviations[place].AsSpan(row * Lanes.Count));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Expand(int place, Lanes[] draws)
    {
        for (var row = 0; row < PairedRows; row++)
        {
            var mean = Lanes.All(_means[row * _means.Length / PairedRows][place]);
            var deviation = Lanes.Widen(_deviations[place].AsSpan(row * Lanes.Count));
            draws[2 * row] = mean + deviation;
            draws[2 * row + 1] = _deviations[place].Length < DrawMath.Count
                ? mean - deviation
                : mean + Lanes.Widen(_deviations[place].AsSpan((PairedRows + row) * Lanes.Count));
        }
    }
}
