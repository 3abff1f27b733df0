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
        var stratumOfCode = strata is null ? null : StrataByCode(strata);
        int StratumOf(int row) => stratumOfCode?[strata!.Column.Codes[row]] ?? 0;

        var numbers = new Dictionary<(int Stratum, int Rank), int>();
        for (var row = 0; row < cluster.Codes.Length; row++)
        {
            if (rank[cluster.Codes[row]] >= 0 && StratumOf(row) >= 0) numbers[(StratumOf(row), rank[cluster.Codes[row]])] = 0;
        }
        var counts = new int[strata?.Names.Length ?? 1];
        foreach (var id in numbers.Keys.Order().ToList())
            numbers[id] = counts[id.Stratum]++;
        return (Array.ConvertAll(kept, row => numbers.GetValueOrDefault((StratumOf(row), rank[cluster.Codes[row]]))), counts);
    }

    /// <summary>By stratum, the rows of the whole file: without cluster ids, each is a cluster.</summary>
    public static int[] RowsIn(RowLabels strata)
    {
        var (stratumOfCode, counts) = (StrataByCode(strata), new int[strata.Names.Length]);
        foreach (var code in strata.Column.Codes)
        {
            if (stratumOfCode[code] >= 0) counts[stratumOfCode[code]]++;
        }
        return counts;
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

    private static int[] StrataByCode(RowLabels strata)
    {
        var known = new AreaNames([.. strata.FirstRows.Select(row => strata.Column[row].Text)]);
        return [.. strata.Column.Values.Select(cell => known.IndexOf(cell.Text))];
    }
}
