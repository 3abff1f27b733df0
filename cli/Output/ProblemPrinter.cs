using HivPipeline.Contracts.Notices;
using HivPipeline.Contracts.Studies;
using HivPipeline.Studies;

namespace HivPipeline.Cli.Output;

internal static class ProblemPrinter
{
    /// <returns>The exit status for bad input.</returns>
    public static int Print(IReadOnlyList<Problem> problems)
    {
        foreach (var problem in problems)
            Terminal.Say($"error: {Place(problem)}: {problem.Message}\n       {problem.Remedy}");
        Terminal.Say(problems.Count == 1
            ? "1 problem. Nothing was run or stored."
            : $"{problems.Count} problems. Nothing was run or stored.");
        return ExitCode.BadInput;
    }

    public static void Print(string analysis, Provenance provenance, IEnumerable<Warning> warnings)
    {
        if (provenance.ColumnsByDefault is [_, ..] keys)
        {
            Terminal.Say(
                $"note: {analysis}: the study does not set {string.Join(", ", keys.Select(key => $"`{key}`"))}, so "
                + $"{(keys.Count == 1 ? "the column of that name was" : "the columns of those names were")} used.");
        }
        Print(analysis, warnings);
    }

    public static void Print(string analysis, IEnumerable<Warning> warnings)
    {
        foreach (var warning in warnings)
            Terminal.Say($"warning: {analysis}: {warning.Message}\n         {warning.Remedy}");
    }

    private static string Place(Problem problem)
    {
        var isStudy = StudyReader.IsYaml(problem.File);
        var row = problem.Row is null ? "" : $", {(isStudy ? "line" : "row")} {problem.Row}";
        var column = problem.Column switch
        {
            null => "",
            ['-', '-', ..] flag => $", {flag}",
            var name => $", {(isStudy ? "key" : "column")} {name}",
        };
        return problem.File + row + column;
    }
}
