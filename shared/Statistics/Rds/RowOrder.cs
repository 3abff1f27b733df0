using HivPipeline.Statistics.Numerics;

namespace HivPipeline.Statistics.Rds;

/// <summary>Orders of a sample's rows that follow from what the rows hold, so that a file's own order changes no digit.</summary>
internal static class RowOrder
{
    /// <summary>Rows that tie on this key are alike in all that the estimators and the bootstraps of one chain read.</summary>
    public static int[] ByValues(int[] recruiters, double[] degrees, sbyte[] outcomes)
    {
        var recruits = new int[recruiters.Length];
        foreach (var recruiter in recruiters.Where(row => row >= 0))
            recruits[recruiter]++;
        sbyte OfRecruiter(int row) => recruiters[row] < 0 ? Respondents.NoResult : outcomes[recruiters[row]];
        return [.. Enumerable.Range(0, recruiters.Length)
            .OrderBy(row => (outcomes[row], degrees[row], OfRecruiter(row), recruits[row]))];
    }

    /// <summary>Breadth first, with each person's recruits in the order of a hash of all that their subtrees hold.</summary>
    /// <param name="waves">The rows of each wave.</param>
    public static int[] AlongTrees(int[] recruiters, double[] degrees, sbyte[] outcomes, IReadOnlyList<int[]> waves)
    {
        var (hashes, mixer) = (new long[recruiters.Length], new RandomStream(0));
        foreach (var row in waves.Reverse().SelectMany(wave => wave))
        {
            mixer.Restart(hashes[row], BitConverter.DoubleToInt64Bits(degrees[row]), outcomes[row]);
            hashes[row] = (long)mixer.NextUInt64();
            if (recruiters[row] >= 0) hashes[recruiters[row]] += hashes[row];
        }

        var (order, places, next) = (new int[recruiters.Length], new int[recruiters.Length], 0);
        var keys = new (int Recruiter, long Hash)[recruiters.Length];
        foreach (var wave in waves)
        {
            for (var i = 0; i < wave.Length; i++)
                keys[next + i] = (recruiters[wave[i]] < 0 ? -1 : places[recruiters[wave[i]]], hashes[wave[i]]);
            wave.CopyTo(order, next);
            Array.Sort(keys, order, next, wave.Length);
            for (var end = next + wave.Length; next < end; next++)
                places[order[next]] = next;
        }

        return order;
    }

    public static T[] Arrange<T>(this int[] order, T[] values) => Array.ConvertAll(order, row => values[row]);

    /// <summary>Each row's recruiter, as a place in the new order.</summary>
    public static int[] ArrangeRecruiters(this int[] order, int[] recruiters)
    {
        var places = new int[order.Length];
        for (var place = 0; place < order.Length; place++)
            places[order[place]] = place;
        return Array.ConvertAll(order, row => recruiters[row] < 0 ? -1 : places[recruiters[row]]);
    }
}
