using System.CommandLine;
using HivPipeline.Cli.Commands;
using HivPipeline.Cli.Output;

var root = new RootCommand("District HIV prevalence and burden from household, randomized-response and respondent-driven surveys.")
    .WithExamples("hivpipe init", "hivpipe run . --out out", "hivpipe survey --help");
IEnumerable<Command> commands =
[
    RunCommand.Create(),
    ValidateCommand.Create(),
    .. AnalysisCommand.All(),
];
foreach (var command in commands)
    root.Add(command);
HelpExamples.AddTo(root);

return await CommandRunner.RunAsync(root, args);
