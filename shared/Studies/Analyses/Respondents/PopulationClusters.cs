using HivPipeline.Contracts.Inputs;
using HivPipeline.Formats;

namespace HivPipeline.Studies.Analyses.Respondents;

/// <summary>Reads <c>fpc</c>. A column of that name is not taken unasked, as many hold fractions.</summary>
internal static class PopulationClusters
{
    public static StudyKey Key { get; } =
        new("fpc", KeyType.Column, "The column of the stratum's number of clusters in the population.");

    /// <summary>By stratum, and 0 where it has none; null if the key is not set.</summary>
    /// <param name="needed">By place among the kept rows.</param>
    public static double[]? Read(SourceRows rows, SurveyFrame frame, Predicate<int> needed)
    {
        if (!rows.Keys.Has(Key.Name)) return null;
        if (rows.Keys.Has(ReplicateColumns.Key))
            rows.Keys.Refuse(Key.Name, "Replicate weights give the whole design, with any such correction.", "Remove `fpc`.");
        if (rows.Optional(Key.Name) is not { } column) return null;

        var sampled = frame.ClustersInStratum ?? new int[frame.Stratum?.Names.Length ?? 1];
        int StratumOf(int i) => frame.Stratum?.Index[i] ?? 0;
        int[] placed = [.. Enumerable.Range(0, rows.Kept.Length).Where(i => StratumOf(i) >= 0)];
        foreach (var i in frame.ClustersInStratum is null ? placed : [])
            sampled[StratumOf(i)]++;

        column.RequireValues(rows, "Give the stratum's number of clusters on each of its rows.", needed);
        var numbers = column.Numbers(rows.Kept, rows.Problems);
        foreach (var i in placed.Where(i => numbers[i] < sampled[StratumOf(i)]).DistinctBy(StratumOf))
        {
            rows.Problems.Add(column.ProblemAt(
                rows.Kept[i],
                $"{Spelling.Quote(column[rows.Kept[i]].Text)} is fewer than the {sampled[StratumOf(i)]} sampled in its stratum.",
                "Give the number of clusters in the whole stratum, or of people if there is no `cluster`, and not a fraction."));
        }
        return Array.ConvertAll(numbers.OnePerGroup(column, rows, frame.Stratum, "stratum"), all => double.IsNaN(all) ? 0 : all);
    }
}
