namespace HivPipeline.Studies.Analyses.SmallArea;

/// <summary>
/// Finds the rows of a census table that are sums of others: the country, and its regions. Among many areas, or round numbers,
/// some sums match by chance, so each way of laying out a table counts only if its matches are beyond chance.
/// </summary>
internal sealed class Subtotals
{
    // The bar is lower for a row that holds a quarter of the table, which is suspect in itself.
    private const double BeyondChance = 0.0005, BeyondChanceForWhole = 0.002;

    // A country, its regions and their provinces: a table counts its people at most this often.
    private const int MostLevels = 4;

    private readonly double[] people;
    private readonly double unit;
    private readonly SortedSet<int> found = [];

    private Subtotals(double[] people)
    {
        this.people = people;
        var scale = Enumerable.Range(-3, 12).Select(power => Math.Pow(10, power)).LastOrDefault(
            step => people.All(count => Math.Abs(count / step - Math.Round(count / step)) < 1e-6), 1e-3);
        unit = scale * (people.All(count => count % (5 * scale) == 0) ? 5 : 1);
    }

    private int[] Left => [.. Enumerable.Range(0, people.Length).Where(row => people[row] > 0 && !found.Contains(row))];

    /// <summary>Every array is in the file's order, and so are the rows found.</summary>
    /// <param name="parents">For each column of larger areas, the one that each row lies in.</param>
    public static int[] Find(double[] people, bool[] sampled, IEnumerable<int[]> parents)
    {
        var search = new Subtotals(people);
        for (int level = 0, before = -1; level < MostLevels && search.found.Count > before; level++)
        {
            before = search.found.Count;
            search.Accept(search.Wholes([search.Left], MostLevels), BeyondChanceForWhole);
            foreach (var parent in parents)
                search.Accept(search.Wholes(search.Left.GroupBy(row => parent[row], (_, rows) => rows.ToArray()), levels: 2));
            search.Accept(search.Headings(search.Left));
            search.Accept(search.Headings([.. search.Left.Reverse()]));
            search.Accept(search.Unsampled(sampled));
        }
        return [.. search.found];
    }

    /// <summary>The largest row of each group, where the group holds that many people two or more times over.</summary>
    private IEnumerable<Sum> Wholes(IEnumerable<int[]> groups, int levels) =>
        from rows in groups
        where rows.Length > 2
        let largest = rows.MaxBy(row => people[row])
        let rest = rows.Sum(row => people[row]) - people[largest]
        let times = Math.Max(1, Math.Round(rest / people[largest]))
        where times < levels
        select new Sum([largest], Math.Abs(rest - times * people[largest]), rows.Length, people[largest]);

    /// <summary>Each row, against the run of two or more after it that comes nearest to it.</summary>
    private IEnumerable<Sum> Headings(int[] rows)
    {
        var before = new double[rows.Length + 1];
        for (var i = 0; i < rows.Length; i++)
            before[i + 1] = before[i] + people[rows[i]];
        for (var i = 0; i + 2 < rows.Length; i++)
        {
            var end = before[i + 1] + people[rows[i]];
            var place = Array.BinarySearch(before, end);
            var next = place < 0 ? Math.Min(~place, rows.Length) : place;
            var nearest = end - before[next - 1] < before[next] - end ? next - 1 : next;
            if (nearest - i - 1 >= 2)
                yield return new Sum([rows[i]], Math.Abs(before[nearest] - end), nearest - i, people[rows[next - 1]]);
        }
    }

    /// <summary>In a table sorted by name, the larger areas may be told only by their lack of an estimate.</summary>
    private IEnumerable<Sum> Unsampled(bool[] sampled)
    {
        var rows = Left.ToLookup(row => sampled[row]);
        var (with, without) = (rows[true].Sum(row => people[row]), rows[false].Sum(row => people[row]));
        if (Math.Round(without / with) is >= 1 and < MostLevels and var times && rows[false].Count() < rows[true].Count())
            yield return new Sum([.. rows[false]], Math.Abs(without - times * with), Left.Length, with / 2);
    }

    /// <summary>Sums match exactly or, where each row was rounded by itself, to about 3.5 standard deviations of that.</summary>
    private void Accept(IEnumerable<Sum> tried, double chance = BeyondChance)
    {
        var sums = tried.ToList();
        foreach (var rounded in (bool[])[false, true])
        {
            double Tolerance(Sum sum) => unit * (rounded ? Math.Floor(Math.Sqrt(sum.Terms)) + 0.5 : 0.5);
            var matches = sums.FindAll(sum => sum.Gap < Tolerance(sum));
            var expected = sums.Sum(sum => Math.Min(1, 2 * Tolerance(sum) / sum.Spacing));

            // The chance of k or more matches, where λ are expected, is at most λᵏ/k!.
            var logChance = Enumerable.Range(1, matches.Count).Sum(k => Math.Log(expected / k));
            if (logChance < Math.Log(chance)) found.UnionWith(matches.SelectMany(sum => sum.Rows));
        }
    }

    /// <summary>Rows that may be a sum, and how far they are from it.</summary>
    /// <param name="Spacing">The range over which the gap would be spread, were they no sum.</param>
    private sealed record Sum(int[] Rows, double Gap, int Terms, double Spacing);
}
