using System.CommandLine;
using HivPipeline.Cli.Commands;
using HivPipeline.Cli.Output;
using HivPipeline.Cli.Plan;
using HivPipeline.Cli.Server;
using HivPipeline.Cli.Server.Commands;

WarmUp.BeginIfAnalysing(args);

var root = new RootCommand(
    "District HIV prevalence and burden from household, randomized-response and respondent-driven surveys.")
    .WithExamples("hivpipe init", "hivpipe run . --out out", "hivpipe survey --help");
IEnumerable<Command> commands =
[
    InitCommand.Create(),
    RunCommand.Create(),
    ValidateCommand.Create(),
    ShowCommand.Create(),
    .. AnalysisCommand.All(),
    PlanCommand.Create(),
    .. ServerCommands.All(),
    InitCommand.CreateSchema(),
];
foreach (var command in commands)
    root.Add(command);
HelpExamples.AddTo(root);

return args.Length == 0 && DoubleClick.Happened()
    ? DoubleClick.KeepWindowAfter(await CommandRunner.RunAsync(root, [AppCommand.Name]))
    : await CommandRunner.RunAsync(root, args);
