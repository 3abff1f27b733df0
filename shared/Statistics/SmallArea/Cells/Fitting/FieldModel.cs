using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.SmallArea.Sparse;

namespace HivPipeline.Statistics.SmallArea.Cells.Fitting;

/// <summary>A normal approximation to the field's posterior, for given parameters.</summary>
/// <param name="Effects">The field's mean.</param>
/// <param name="Logits">The cells' means.</param>
/// <param name="Variances">Of the cells' logits, then of the wide samples'.</param>
internal sealed record Approximation(double[] Effects, double[] Logits, double[] Variances);

/// <summary>What every evaluation of one model shares. Nothing in it changes.</summary>
internal sealed class FieldModel
{
    private const int MostShared = 3000;

    public FieldModel(CellData data, Field field)
    {
        (Field, Observations) = (field, new Observations(data));
        var regionsOfAreas = Observations.Wide.Take(Observations.Regional)
            .SelectMany((sample, index) => sample.Cells.Select(cell => (Area: cell / field.Grid.Parts, index)).Distinct())
            .ToList();
        var shared = field.Width - field.Own + Observations.Regional;
        if (shared > MostShared
            || (long)field.Own * ((long)field.Grid.Areas * field.Width + regionsOfAreas.Count) > 0.8 * FactorPattern.MostEntries)
        {
            throw new EstimationException(
                "The model is too large: its areas, groups, periods and estimates of larger areas have too many combinations. "
                + "Use wider groups or fewer periods, or fit parts of the country apart.");
        }

        // Linking an area's first slot to all its others fills in the whole block, so that it is one supernode.
        Prior = new FieldPrior(field);
        Pattern = Field.PatternOf(field.Size + Observations.Regional,
        [
            .. Prior.Entries,
            .. Enumerable.Range(0, field.Grid.Areas).SelectMany(
                area => Enumerable.Range(0, field.Width).Select(slot => (field.Place(area, slot), field.Place(area, 0)))),
            .. regionsOfAreas.Select(each => (field.Size + each.index, field.Place(each.Area, 0))),
        ]);
        (PriorEntries, OwnEntries) = (Prior.FindIn(Pattern), Prior.FindIn(Prior.Pattern));

        var cells = field.Grid.Cells;
        Start = new Approximation(new double[field.Size], new double[cells], new double[cells + Observations.Wide.Length]);
        Start.Effects[field.InterceptPlace] = PortableMath.Logit(data.MeanPrevalence());
        field.Logits(Start.Effects, Start.Logits);
    }

    public Field Field { get; }

    public FieldPrior Prior { get; }

    public Observations Observations { get; }

    /// <summary>Of the posterior precision's factor: the field, then a row for each regional sample.</summary>
    public FactorPattern Pattern { get; }

    /// <summary>Where the prior's entries are in <see cref="Pattern"/>.</summary>
    public int[] PriorEntries { get; }

    /// <summary>Where they are in the prior's own pattern.</summary>
    public int[] OwnEntries { get; }

    /// <summary>Every cell at the samples' mean.</summary>
    public Approximation Start { get; }

    public static EstimationException NotConverged() => new(
        "The fit did not converge. Check the estimates and their sample sizes for extreme values, "
        + "or use wider groups or fewer covariates.");
}
