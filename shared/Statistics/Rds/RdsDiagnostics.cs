namespace HivPipeline.Statistics.Rds;

/// <summary>
/// The RDS-II estimate from the <paramref name="N"/> results of waves 0 to <paramref name="Wave"/>; null if withheld.
/// </summary>
internal readonly record struct RunningEstimate(int Wave, int N, double? Estimate);

internal sealed record ChainDiagnostics(int People, int Waves, string Shape, RunningEstimate[] Steps);

/// <summary>What may be shown of a sample's recruitment, convergence and chains, under <see cref="RdsDisclosure"/>.</summary>
internal sealed class RdsDiagnostics
{
    private readonly RdsSample _sample;
    private readonly RdsDisclosure _rules;

    public RdsDiagnostics(RdsSample sample)
    {
        (_sample, _rules) = (sample, new RdsDisclosure(sample));
        var everyone = _rules.Known(Enumerable.Range(0, sample.People.Count));
        var bands = _rules.Steps(everyone);
        Convergence = Running(bands, sample.Waves, everyone.Length, decimals: 3);
        if (bands.Count > 0)
        {
            var (t00, t01, t10, t11) = sample.People.Sums.T;
            Homophily = sample.RecruitmentHomophily;
            Recruitments = new Recruitments(
                RdsDisclosure.Rounded(t00), RdsDisclosure.Rounded(t01), RdsDisclosure.Rounded(t10), RdsDisclosure.Rounded(t11));
        }

        int[][] known = [.. sample.Forest.Chains.Select(chain => _rules.Known(chain.Rows))];
        var steps = ChainSteps(known, bands);

        // Chains of one shape are ordered by what is shown of them, so that their order adds nothing.
        Chains =
        [
            .. sample.Forest.Chains
                .Select((chain, c) => new ChainDiagnostics(
                    chain.Rows.Length,
                    chain.LastWave,
                    chain.Shape,
                    Running(steps[c], chain.LastWave, known[c].Length, decimals: 2)))
                .OrderByDescending(chain => chain.People)
                .ThenByDescending(chain => chain.Shape, StringComparer.Ordinal)
                .ThenBy(chain => string.Concat(chain.Steps.Select(Spelling)), StringComparer.Ordinal),
        ];
    }

    /// <summary>Null where the whole site is too small or too uniform.</summary>
    public double? Homophily { get; }

    /// <summary>Rounded, and null where the whole site is too small or too uniform.</summary>
    public Recruitments? Recruitments { get; }

    public RunningEstimate[] Convergence { get; }

    /// <summary>By falling size.</summary>
    public ChainDiagnostics[] Chains { get; }

    private static string Spelling(RunningEstimate step) => FormattableString.Invariant($"{step.Wave} {step.N} {step.Estimate};");

    /// <summary>
    /// Each chain's steps, as fine as can be shown beside the convergence table: by waves, whole, or not at all.
    /// </summary>
    private List<List<int>>[] ChainSteps(int[][] known, List<List<int>> bands)
    {
        var (shown, rest) = ChooseChains(known);
        List<List<int>>[] Only(Func<int[], List<List<int>>> cut) =>
            [.. known.Select((rows, c) => shown.Contains(c) ? cut(rows) : [])];
        bool Fits(List<List<int>>[] steps) => _rules.LeavesEveryOutcomeOpen(bands, [.. steps.SelectMany(chain => chain), rest]);

        var none = Only(_ => []);
        return shown.Count == 0 ? none : new[] { Only(_rules.Steps), Only(rows => [[.. rows]]) }.FirstOrDefault(Fits) ?? none;
    }

    /// <summary>The total less the chains that are shown gives the rest, so the rest must be safe too.</summary>
    private (HashSet<int> Shown, List<int> Others) ChooseChains(int[][] known)
    {
        HashSet<int> shown = [.. Enumerable.Range(0, known.Length)];
        List<int> rest = [];
        void Withhold(Func<int[], bool> test)
        {
            int[] chains = [.. shown.Where(c => test(known[c]))];
            shown.ExceptWith(chains);
            rest.AddRange(chains.SelectMany(c => known[c]));
        }

        // Chains of one size go together, since choosing between them would depend on the order of the rows.
        void WithholdSmallestUntil(Func<bool> enough)
        {
            while (rest.Count > 0 && shown.Count > 0 && !enough())
            {
                var least = shown.Min(c => known[c].Length);
                Withhold(rows => rows.Length == least);
            }
        }

        Withhold(rows => rows.Length < RdsDisclosure.LeastPeople);
        WithholdSmallestUntil(() => rest.Count >= RdsDisclosure.LeastPeople);
        Withhold(rows => !_rules.IsSafe(rows));
        WithholdSmallestUntil(() => _rules.IsSafe(rest));
        return (shown, rest);
    }

    /// <summary>Estimates are rounded, because all the digits of a sum of 1 / degree could spell out its terms.</summary>
    private RunningEstimate[] Running(List<List<int>> steps, int lastWave, int n, int decimals)
    {
        if (steps.Count == 0) return [new RunningEstimate(lastWave, n, null)];
        var running = new RunningEstimate[steps.Count];
        var (count, all, positive) = (0, 0.0, 0.0);
        foreach (var (place, step) in steps.Index())
        {
            foreach (var row in step.Order())
            {
                all += 1 / _sample.People.Degree[row];
                positive += _sample.People.Outcome[row] / _sample.People.Degree[row];
            }

            count += step.Count;
            var wave = place == steps.Count - 1 ? lastWave : step.Max(row => _sample.Forest.WaveOf[row]);
            running[place] = new RunningEstimate(wave, count, Math.Round(positive / all, decimals));
        }

        return running;
    }
}
