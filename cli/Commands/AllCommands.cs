using System.CommandLine;
using HivPipeline.Cli.Output;
using HivPipeline.Cli.Plan;
using HivPipeline.Cli.Server;

namespace HivPipeline.Cli.Commands;

internal static class AllCommands
{
    /// <summary>With the command that was typed alone, where there is one: making them all takes a while.</summary>
    public static RootCommand Root(string? typed)
    {
        var root = new RootCommand(
            "District HIV prevalence and burden from household, randomized-response and respondent-driven surveys.")
            .WithExamples("hivpipe init", "hivpipe run . --out out", "hivpipe survey --help");
        foreach (var command in NamedOrAll(typed))
            root.Add(command);
        HelpExamples.AddTo(root);
        return root;
    }

    private static List<Command> NamedOrAll(string? typed)
    {
        List<Command> all = [];
        foreach (var command in Create())
        {
            if (command.Name == typed) return [command];
            all.Add(command);
        }

        return all;
    }

    private static IEnumerable<Command> Create()
    {
        yield return InitCommand.Create();
        yield return RunCommand.Create();
        yield return ValidateCommand.Create();
        yield return ShowCommand.Create();
        foreach (var command in AnalysisCommand.All())
            yield return command;
        yield return PlanCommand.Create();
        foreach (var command in ServerCommands.All())
            yield return command;
        yield return InitCommand.CreateSchema();
    }
}
