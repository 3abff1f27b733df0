using System.Globalization;
using HivPipeline.Contracts.Notices;
using HivPipeline.Contracts.Studies;

namespace HivPipeline.Formats;

/// <summary>
/// Collects problems and warnings, each once. Problems of one file and column that share a remedy are one fault, of which
/// only the first rows are listed.
/// </summary>
internal sealed class Problems
{
    public const int RowsListed = 10;

    private readonly OrderedDictionary<(string File, string? Column, string Remedy), Fault> faults = [];
    private readonly List<Warning> warnings = [];

    /// <summary>How many were added, repeats included: compare it before and after a step to learn whether that failed.</summary>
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
        Count += other.Count;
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

    /// <summary>The faults in the order they were met, each followed by a count of the rows not listed.</summary>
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
            if (Unlisted.Count == 0)
                return Listed;
            var more = Listed[0].Row is null
                ? string.Create(CultureInfo.InvariantCulture, $"{Unlisted.Count:N0} more")
                : Spelling.Count(Unlisted.Count, "more row").ToString();
            return [.. Listed, Listed[0] with { Row = null, Message = $"And {more} with the same fault." }];
        }
    }
}
