namespace HivPipeline.Statistics.Simulation;

/// <summary>What some replicates of one scenario showed. Its size does not grow with their number.</summary>
internal sealed class CellSummary(IReadOnlyList<ErrorSummary> estimators)
{
    /// <summary>In the order in which they were asked for.</summary>
    public IReadOnlyList<ErrorSummary> Estimators => estimators;

    public long Replicates { get; private set; }

    public long Reseeds { get; private set; }

    /// <summary>Replicates in which the people with ties ran out before the sample was full.</summary>
    public long ShortSamples { get; private set; }

    /// <summary>Ties picked for homophily, and those of them that had to stay as they were.</summary>
    public (long Picked, long Unpaired) Rewired { get; private set; }

    public void Count(in SimulatedSample sample, int plannedSize) =>
        Count(1, sample.Reseeds, sample.Outcome.Length < plannedSize ? 1 : 0, sample.Rewired);

    public void Merge(CellSummary other)
    {
        Count(other.Replicates, other.Reseeds, other.ShortSamples, other.Rewired);
        foreach (var (ours, theirs) in estimators.Zip(other.Estimators))
            ours.Merge(theirs);
    }

    public byte[] ToBytes()
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(estimators.Count);
        foreach (var estimator in estimators)
            estimator.Write(writer);
        foreach (var count in (ReadOnlySpan<long>)[Replicates, Reseeds, ShortSamples, Rewired.Picked, Rewired.Unpaired])
            writer.Write(count);
        return bytes.ToArray();
    }

    public static CellSummary FromBytes(byte[] bytes)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        var summary = new CellSummary([.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => ErrorSummary.Read(reader))]);
        summary.Count(reader.ReadInt64(), reader.ReadInt64(), reader.ReadInt64(), (reader.ReadInt64(), reader.ReadInt64()));
        return summary;
    }

    private void Count(long replicates, long reseeds, long shortSamples, (long Picked, long Unpaired) rewired)
    {
        Replicates += replicates;
        Reseeds += reseeds;
        ShortSamples += shortSamples;
        Rewired = (Rewired.Picked + rewired.Picked, Rewired.Unpaired + rewired.Unpaired);
    }
}
