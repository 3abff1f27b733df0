namespace HivPipeline.Statistics.Rds;

/// <summary>One seed and everyone recruited through them.</summary>
/// <param name="Rows">Breadth first, in an order that depends on the tree's shape alone.</param>
/// <param name="Shape">Each one's number of recruits, in that order and separated by spaces.</param>
internal sealed record Chain(int[] Rows, int LastWave, string Shape);

/// <summary>Who recruited whom, as trees. Nothing here recurses, since a chain may be thousands of waves long.</summary>
internal sealed class RecruitmentForest
{
    private readonly List<int>[] _recruits;

    private RecruitmentForest(List<int>[] recruits, List<int[]> waves)
    {
        _recruits = recruits;
        LastWave = Math.Max(waves.Count - 1, 0);
        WaveOf = new int[recruits.Length];
        foreach (var (wave, rows) in waves.Index())
            Array.ForEach(rows, row => WaveOf[row] = wave);
        SortRecruitsByShape(waves);
        Chains = waves.Count == 0 ? [] : [.. waves[0].Select(ChainOf)];
    }

    public int LastWave { get; }

    public int[] WaveOf { get; }

    public IReadOnlyList<Chain> Chains { get; }

    /// <summary>Null if the recruiters form a cycle.</summary>
    public static RecruitmentForest? Of(int[] recruiters)
    {
        List<int>[] recruits = [.. recruiters.Select(_ => new List<int>())];
        List<int> seeds = [];
        foreach (var (row, recruiter) in recruiters.Index())
            (recruiter < 0 ? seeds : recruits[recruiter]).Add(row);

        List<int[]> waves = [];
        for (int[] wave = [.. seeds]; wave.Length > 0; wave = [.. wave.SelectMany(row => recruits[row])])
            waves.Add(wave);
        return waves.Sum(wave => wave.Length) == recruiters.Length ? new RecruitmentForest(recruits, waves) : null;
    }

    /// <summary>Ranks the subtrees of each wave from the last one up (Aho, Hopcroft and Ullman), so equal shapes tie.</summary>
    private void SortRecruitsByShape(List<int[]> waves)
    {
        var rank = new int[_recruits.Length];
        int CompareShapes(int one, int other)
        {
            var order = _recruits[other].Count.CompareTo(_recruits[one].Count);
            for (var place = 0; order == 0 && place < _recruits[one].Count; place++)
                order = rank[_recruits[one][place]].CompareTo(rank[_recruits[other][place]]);
            return order;
        }

        foreach (var wave in Enumerable.Reverse(waves))
        {
            foreach (var row in wave)
                _recruits[row].Sort((one, other) => rank[one].CompareTo(rank[other]));
            Array.Sort(wave, CompareShapes);
            for (var place = 1; place < wave.Length; place++)
                rank[wave[place]] = CompareShapes(wave[place - 1], wave[place]) == 0 ? rank[wave[place - 1]] : place;
        }
    }

    private Chain ChainOf(int seed)
    {
        List<int> rows = [seed];
        for (var next = 0; next < rows.Count; next++)
            rows.AddRange(_recruits[rows[next]]);
        return new Chain([.. rows], WaveOf[rows[^1]], string.Join(' ', rows.Select(row => _recruits[row].Count)));
    }
}
