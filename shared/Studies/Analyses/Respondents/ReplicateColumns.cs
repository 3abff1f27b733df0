using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Notices;
using HivPipeline.Formats;
using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.Survey;
using HivPipeline.Studies.Tables;

namespace HivPipeline.Studies.Analyses.Respondents;

/// <summary>Reads <c>replicate_weights</c>, and checks them against the full weight and the stated method.</summary>
internal sealed class ReplicateColumns(Column[] columns, double[][] numbers, ReplicateScales scales, ReplicatePattern pattern)
{
    public const string Key = "replicate_weights";

    private const int FewestTelling = 8;

    private static readonly string[] WeightWords = ["wt", "weight", "wgt", "rep", "jk", "brr", "poids", "pond", "peso"];

    public static IReadOnlyList<StudyKey> Keys { get; } =
    [
        new(Key, KeyType.Column, "The columns of replicate weights, or a pattern such as btwt???.") { Many = true },
        .. ReplicateScales.Keys,
    ];

    /// <summary>The clusters that the weights imply.</summary>
    public Column Clusters => pattern.Clusters;

    /// <summary>Null if the key is not set, and after a problem.</summary>
    public static ReplicateColumns? Open(AnalysisReading reading, SourceRows rows, Column? weight)
    {
        var (keys, table) = (rows.Keys, rows.Table);
        if (!keys.Has(Key))
        {
            foreach (var key in ReplicateScales.Keys.Select(key => key.Name).Where(key => keys.Has(key) && !keys.Mentions(Key)))
                keys.Refuse(key, $"`{key}` is set, but `{Key}` is not.", $"Name their columns under `{Key}`.");
            return null;
        }
        if (weight is null && !rows.Offers("weight"))
            keys.Refuse(Key, "Replicate weights need the full sample's weight too.", "Name its column under `weight`.");
        if (NamePattern.Places(table, keys.List(Key), Key, rows.Problems) is not { } places || weight is null) return null;
        var columns = Array.FindAll(table.Vouched(places, rows.Problems), column => column != weight);
        if (columns.Length < 2 || (long)columns.Length * table.RowCount > Limits.ReplicateWeights.Most)
        {
            if (columns.Length < 2) keys.Refuse(Key, "There must be two replicates or more.", "Name them all, as in btwt???.");
            else keys.Refuse(Key, Limits.ReplicateWeights, StudyFiles.ShrinkRemedy);
            return null;
        }
        if (ReplicateScales.Read(reading, columns.Length) is not { } scales) return null;

        // The pattern is that of the whole file, so that `where` does not change it. Only kept rows are refused, later.
        var all = table.AllRows();
        var weights = weight.Numbers(all, new Problems());
        var numbers = Array.ConvertAll(columns, column => column.Numbers(all, new Problems()));
        if (!AreOnTheScaleOf(weights, weight, columns, numbers, rows)) return null;
        var pattern = new ReplicatePattern(weights, numbers, table);
        if (pattern.DropsOfRow == 0)
        {
            keys.Refuse(Key, $"No replicate lowers any weight below {weight.Name}.", "Check that these are its replicates.");
            return null;
        }
        Review(columns, scales, pattern, rows);
        keys.Settings["replicates"] = Cell.Format(columns.Length);
        return new ReplicateColumns(columns, numbers, scales, pattern);
    }

    /// <summary>Without clusters or replicates, the standard errors would be those of a simple random sample.</summary>
    public static void WarnIfUnused(SourceRows rows)
    {
        var series = rows.Table.Names.Where(name => name is [.., >= '0' and <= '9']).CountBy(Stem).FirstOrDefault(each =>
            each.Value >= FewestTelling && WeightWords.Any(word => each.Key.Contains(word, StringComparison.OrdinalIgnoreCase)));
        if (series.Key is not { } stem || rows.Keys.Mentions(Key)) return;
        rows.Problems.Warn(Warning.Safe(
            "replicate-weights-unused",
            $"{rows.Table.File} has {series.Value:N0} numbered columns {stem}…, like replicate weights. Neither they nor a "
            + $"`cluster` are used, so the intervals may be far too narrow.",
            $"Set `{Key}: {stem}*` and `replication`, or leave `{Key}:` empty if they are something else."));
    }

    /// <summary>Refuses the first column that lacks a weight on a kept row: the others usually lack it too.</summary>
    /// <param name="needed">By place among the kept rows.</param>
    public void Check(SourceRows rows, Predicate<int> needed)
    {
        int[] counted = [.. rows.Kept.Where((_, i) => needed(i))];
        foreach (var (column, values) in columns.Zip(numbers))
        {
            var faulty = Array.FindAll(counted, row => !(values[row] >= 0));
            if (faulty.Length == 0) continue;
            foreach (var (row, value) in faulty.Zip(column.Numbers(faulty, rows.Problems)))
            {
                if (value < 0 || column[row].IsMissing)
                {
                    rows.Problems.Add(column.ProblemAt(
                        row,
                        value < 0 ? $"{Spelling.Quote(column[row].Text)} is a negative weight." : "There is no value.",
                        "Give everyone with a result a weight in every replicate: 0 in one that drops them."));
                }
            }
            return;
        }
    }

    /// <summary>Adds the weights up over the rows that agree in every key.</summary>
    /// <param name="keys">Each by place among <paramref name="rows"/>, and at least -1.</param>
    public ReplicateWeights Pool(int[] rows, IEnumerable<int[]> keys)
    {
        // Pools are numbered in the order of their keys, so the order of the rows changes no digit.
        var (poolOfRow, pools) = (new int[rows.Length], 1);
        foreach (var key in keys)
        {
            long[] pairs = [.. poolOfRow.Zip(key, (pool, value) => ((long)pool << 32) + value + 1)];
            long[] sorted = [.. pairs.Distinct().Order()];
            (poolOfRow, pools) = (Array.ConvertAll(pairs, pair => Array.BinarySearch(sorted, pair)), sorted.Length);
        }

        var byReplicate = OrderedParallel.Map(numbers.Length, r => Sums(numbers[r], rows, poolOfRow, pools), default);
        var sums = new double[pools * numbers.Length];
        for (var at = 0; at < sums.Length; at++)
            sums[at] = byReplicate[at % numbers.Length][at / numbers.Length];
        var paired = scales.Method is null ? pattern.ManyNeverDropped : scales.Method is "jk2" or "brr" or "fay";
        return new ReplicateWeights(poolOfRow, sums, scales.Scales, paired);
    }

    /// <summary>In units of the replicate's largest weight, which its means do not depend on.</summary>
    private static double[] Sums(double[] weights, int[] rows, int[] poolOfRow, int pools)
    {
        var (totals, largest) = (new OrderFreeSum[pools], 0.0);
        foreach (var row in rows)
            largest = weights[row] > largest ? weights[row] : largest;
        for (var i = 0; i < rows.Length; i++)
        {
            if (weights[rows[i]] > 0) totals[poolOfRow[i]].Add(weights[rows[i]] / largest);
        }
        return Array.ConvertAll(totals, total => total.Value);
    }

    private static string Stem(string name) => name.TrimEnd("0123456789".ToCharArray());

    /// <summary>Some files hold factors to multiply the weight by. Taken for weights, they give a wrong variance.</summary>
    private static bool AreOnTheScaleOf(double[] weights, Column weight, Column[] columns, double[][] numbers, SourceRows rows)
    {
        const double MostRatio = 5;
        foreach (var (column, values) in columns.Zip(numbers))
        {
            var (own, full) = (0.0, 0.0);
            for (var row = 0; row < values.Length; row++)
            {
                if (values[row] >= 0 && weights[row] >= 0) (own, full) = (own + values[row], full + weights[row]);
            }
            if (own <= MostRatio * full && full <= MostRatio * own) continue;
            rows.Problems.Add(
                column.File, null, column.Name,
                $"This column adds up to {Cell.Format(Math.Round(own))}, but {weight.Name} to {Cell.Format(Math.Round(full))}.",
                $"Name only the replicates of {weight.Name} under `{Key}`. If they are factors, multiply them by it first.");
            return false;
        }
        return true;
    }

    private static void Review(Column[] columns, ReplicateScales scales, ReplicatePattern pattern, SourceRows rows)
    {
        var stems = columns.GroupBy(column => Stem(column.Name), StringComparer.OrdinalIgnoreCase).ToList();
        if (stems.Count > 1 && rows.Keys.Given(Key) is [_])
        {
            rows.Problems.Warn(Warning.Safe(
                "replicates-of-several-kinds",
                $"`{Key}` takes in columns that are not of one series: {Spelling.List([.. stems.Select(s => s.First().Name)])}.",
                $"Narrow the pattern if any is not a replicate weight."));
        }

        var isJackknife = pattern.DropsOfRow <= 1.5;
        var misfits = scales.Method switch
        {
            null => false,
            "jk1" or "jk2" => !isJackknife,
            _ => isJackknife || (scales.Method != "bootstrap" && Math.Abs(pattern.KeptWhenDropped - scales.Fay) > 0.1),
        };
        if (misfits && columns.Length >= FewestTelling)
        {
            rows.Problems.Warn(Warning.Safe(
                "replication-misfit",
                $"The replicate weights do not look like {rows.Keys.Text(ReplicateScales.MethodKey)}: a respondent is lowered in "
                + $"{pattern.DropsOfRow:0.#} of the {columns.Length:N0} on average, to {pattern.KeptWhenDropped:0.##} of their "
                + $"weight. The standard errors may be several times too large or too small.",
                $"Check `replication`. A jackknife lowers each in up to one, and brr in half. Fay's factor is what is left."));
        }
    }
}
