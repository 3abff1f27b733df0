using HivPipeline.Formats;

namespace HivPipeline.Studies.Analyses.Respondents;

/// <summary>Replaces cluster ids by numbers within each stratum.</summary>
internal static class ClusterNumbers
{
    /// <summary>
    /// The whole file is scanned, since a cluster that <c>where</c> empties still counts in its stratum's variance.
    /// </summary>
    public static (int[] ByRow, int[] CountByStratum) Of(Column cluster, RowLabels? strata, int[] kept)
    {
        var rank = Ranks(cluster);
        var stratumOf = StratumOfRow(strata);

        var numbers = new Dictionary<(int Stratum, int Rank), int>();
        for (var row = 0; row < cluster.Codes.Length; row++)
        {
            if (rank[cluster.Codes[row]] >= 0 && stratumOf(row) >= 0) numbers[(stratumOf(row), rank[cluster.Codes[row]])] = 0;
        }
        var counts = new int[strata?.Names.Length ?? 1];
        foreach (var id in numbers.Keys.Order().ToList())
            numbers[id] = counts[id.Stratum]++;
        return (Array.ConvertAll(kept, row => numbers.GetValueOrDefault((stratumOf(row), rank[cluster.Codes[row]]))), counts);
    }

    /// <summary>By stratum, the people in some rows of the table: without cluster ids, each is a cluster.</summary>
    public static int[] PeopleIn(RowLabels? strata, int[] rows, Func<int, int> people)
    {
        var (stratumOf, counts) = (StratumOfRow(strata), new long[strata?.Names.Length ?? 1]);
        foreach (var row in rows.Where(row => stratumOf(row) >= 0))
            counts[stratumOf(row)] += people(row);
        return Array.ConvertAll(counts, count => (int)Math.Min(count, int.MaxValue));
    }

    /// <summary>
    /// By code, the id's place in sorted order, or -1 for none. Unlike names, ids that differ in case are different.
    /// </summary>
    private static int[] Ranks(Column cluster)
    {
        var ids = cluster.Values.Where(cell => !cell.IsMissing).Select(cell => cell.Text).Distinct().ToList();
        var rankOf = RowLabels.SortedOrder(ids).Index().ToDictionary(each => ids[each.Item], each => each.Index);
        return [.. cluster.Values.Select(cell => cell.IsMissing ? -1 : rankOf[cell.Text])];
    }

    /// <summary>For any row of the table, its place among the kept rows' strata, or -1.</summary>
    public static Func<int, int> StratumOfRow(RowLabels? strata)
    {
        if (strata is null) return _ => 0;
        var known = new AreaNames([.. strata.FirstRows.Select(row => strata.Column[row].Text)]);
        int[] byCode = [.. strata.Column.Values.Select(cell => known.IndexOf(cell.Text))];
        return row => byCode[strata.Column.Codes[row]];
    }
}
