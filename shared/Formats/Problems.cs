using HivPipeline.Contracts.Notices;
using HivPipeline.Contracts.Studies;

namespace HivPipeline.Formats;

/// <summary>
/// Collects problems and warnings, each once. Problems of one file and column that share a remedy are one fault, which
/// is told once, with a count and its first rows.
/// </summary>
internal sealed class Problems
{
    public const int RowsListed = 10;

    /// <summary>So few rows, each wrong in its own way, are more likely slips than one cause.</summary>
    private const int MostToldApart = 5;

    private readonly OrderedDictionary<(string File, string? Column, string Remedy), Fault> faults = [];
    private readonly List<Warning> warnings = [];

    /// <summary>Grows with each addition, repeats included: compare it before and after a step to learn if that failed.</summary>
    public int Count { get; private set; }

    public bool Any => Count > 0;

    public IReadOnlyList<Warning> Warnings => warnings;

    public void Add(string file, int? row, string? column, string message, string remedy) =>
        Add(new Problem(file, row, column, message, remedy));

    public void Add(Problem problem)
    {
        Count++;
        FaultOf((problem.File, problem.Column, problem.Remedy)).Add(problem);
    }

    /// <summary>Takes over another collector's problems, but not its warnings, which belong to one analysis.</summary>
    public void AddProblemsOf(Problems other)
    {
        Count += other.Any ? 1 : 0;
        foreach (var (key, fault) in other.faults)
        {
            fault.Listed.ForEach(FaultOf(key).Add);
            FaultOf(key).Unlisted.UnionWith(fault.Unlisted);
        }
    }

    public void Warn(Warning warning)
    {
        if (!warnings.Contains(warning))
            warnings.Add(warning);
    }

    /// <summary>The faults in the order they were met.</summary>
    public IReadOnlyList<Problem> ToList() => [.. faults.Values.SelectMany(fault => fault.Summary())];

    private Fault FaultOf((string, string?, string) key)
    {
        if (!faults.TryGetValue(key, out var fault))
            faults.Add(key, fault = new Fault());
        return fault;
    }

    private sealed class Fault
    {
        public List<Problem> Listed { get; } = [];

        /// <summary>By row, or by message where there is none, so that two analyses of one file count a row once.</summary>
        public HashSet<(int? Row, string? Message)> Unlisted { get; } = [];

        public void Add(Problem problem)
        {
            if (Listed.Contains(problem))
                return;
            if (Listed.Count < RowsListed)
                Listed.Add(problem);
            else
                Unlisted.Add((problem.Row, problem.Row is null ? problem.Message : null));
        }

        public List<Problem> Summary()
        {
            if (Listed.Count <= MostToldApart && Listed.DistinctBy(problem => problem.Message).Count() == Listed.Count)
                return Listed;
            var (first, more) = (Listed[0], Listed.Count - 1 + Unlisted.Count);
            var rows = Listed.Skip(1).Select(problem => problem.Row).OfType<int>().Where(row => row != first.Row).Distinct();
            var listed = string.Join(", ", rows) + (Unlisted.Count > 0 ? ", …" : "");
            var others = !rows.Any() ? Phrase.Plural(
                    more, $"{more:N0} more has the same fault.", $"{more:N0} more have the same fault.")
                : StudyPath.IsYaml(first.File) ? Phrase.Plural(
                    more, $"{more:N0} more line has this fault: {listed}.", $"{more:N0} more lines have this fault: {listed}.")
                : Phrase.Plural(
                    more, $"{more:N0} more row has this fault: {listed}.", $"{more:N0} more rows have this fault: {listed}.");
            return [first with { Message = $"{first.Message} {others}".Replace("….", "…", StringComparison.Ordinal) }];
        }
    }
}
