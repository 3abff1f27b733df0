namespace HivPipeline.Statistics.Rds;

/// <summary>The rules that keep a respondent's outcome out of the diagnostic tables, for a reader who knows the trees.</summary>
internal sealed class RdsDisclosure(RdsSample sample)
{
    public const int LeastPeople = 10;

    /// <summary>Of each outcome. With fewer, one member of a group could infer the others' outcomes from their own.</summary>
    public const int LeastOfEach = 3;

    private const int CountUnit = 5;

    /// <summary>
    /// A count of recruitments, rounded: exact ones, taken from the count of positives, would leave the seeds'.
    /// </summary>
    public static int Rounded(int count) => (count + CountUnit / 2) / CountUnit * CountUnit;

    /// <summary>Those of the rows that have a result.</summary>
    public int[] Known(IEnumerable<int> rows) => [.. rows.Where(row => sample.People.Outcome[row] != Respondents.NoResult)];

    public bool IsSafe(IReadOnlyCollection<int> known) => IsSafe(known.Count, Positives(known));

    /// <summary>
    /// Cuts people into safe groups of consecutive waves; none if they are not safe even together. Possible cuts are fixed
    /// by size first, as a cut made the moment that a third positive arrived would point at that person.
    /// </summary>
    public List<List<int>> Steps(int[] known)
    {
        List<List<int>> steps = [];
        List<int> step = [];
        var positives = 0;
        foreach (var run in RunsOfWaves(known))
        {
            var inRun = Positives(run);
            step.AddRange(run);
            positives += inRun;
            if (inRun == 0 || inRun == run.Count || !IsSafe(step.Count, positives)) continue;
            steps.Add(step);
            (step, positives) = ([], 0);
        }

        if (steps.Count > 0) steps[^1].AddRange(step);
        else if (IsSafe(step)) steps.Add(step);
        return steps;
    }

    /// <summary>
    /// Whether the counts of positives in two groupings of the same people leave everyone's outcome open. Take the groups as
    /// nodes and each person as an arrow between their two, pointing by outcome. Swapping the outcomes around a cycle changes
    /// no count, and every arrow is on a cycle just when each node reaches the same nodes forwards as backwards (Gusfield, 1988).
    /// </summary>
    public bool LeavesEveryOutcomeOpen(IReadOnlyList<IEnumerable<int>> one, IReadOnlyList<IEnumerable<int>> other)
    {
        var groupOf = one.SelectMany((rows, group) => rows.Select(row => (row, group))).ToDictionary();
        var arrows = other
            .SelectMany((rows, group) => rows.Select(row => sample.People.Outcome[row] == 1
                ? (From: groupOf[row], To: one.Count + group)
                : (From: one.Count + group, To: groupOf[row])))
            .ToArray();
        var (forwards, backwards) = (arrows.ToLookup(a => a.From, a => a.To), arrows.ToLookup(a => a.To, a => a.From));

        HashSet<int> seen = [];
        for (var node = 0; node < one.Count; node++)
        {
            if (seen.Contains(node)) continue;
            var reached = Reached(node, forwards);
            if (!reached.SetEquals(Reached(node, backwards))) return false;
            seen.UnionWith(reached);
        }

        return true;
    }

    private static bool IsSafe(int people, int positives) =>
        people >= LeastPeople && positives >= LeastOfEach && people - positives >= LeastOfEach;

    private static HashSet<int> Reached(int start, ILookup<int, int> arrows)
    {
        HashSet<int> reached = [start];
        for (Stack<int> open = new([start]); open.TryPop(out var node);)
            foreach (var next in arrows[node].Where(reached.Add))
                open.Push(next);
        return reached;
    }

    private int Positives(IEnumerable<int> known) => known.Count(row => sample.People.Outcome[row] == 1);

    private List<List<int>> RunsOfWaves(int[] known)
    {
        List<List<int>> runs = [];
        var left = known.Length;
        foreach (var wave in known.GroupBy(row => sample.Forest.WaveOf[row]).OrderBy(wave => wave.Key))
        {
            if (runs.Count == 0 || (runs[^1].Count >= LeastPeople && left >= LeastPeople)) runs.Add([]);
            runs[^1].AddRange(wave);
            left -= wave.Count();
        }

        return runs;
    }
}
