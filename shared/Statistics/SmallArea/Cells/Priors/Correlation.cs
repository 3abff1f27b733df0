namespace HivPipeline.Statistics.SmallArea.Cells.Priors;

/// <summary>
/// How alike the levels of one dimension are: a correlation matrix, given by its sparse inverse. A new kind needs only to say
/// where that has entries, and what they are. Derivatives and determinants are found from them.
/// </summary>
internal abstract class Correlation
{
    /// <summary>Null if there is nothing to estimate.</summary>
    public virtual Parameter? Parameter => null;

    /// <summary>Where the inverse has entries, on both sides of its diagonal.</summary>
    public abstract (int Row, int Column)[] Entries { get; }

    /// <summary>The inverse at <see cref="Entries"/>, for a value of the parameter.</summary>
    public abstract double[] Precision(double value);
}
