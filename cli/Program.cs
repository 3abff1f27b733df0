using HivPipeline.Cli.Commands;
using HivPipeline.Cli.Server.Commands;

return args.Length == 0 && DoubleClick.Happened()
    ? DoubleClick.KeepWindowAfter(CommandRunner.Run([AppCommand.Name]))
    : LoadAhead.Around(args, CommandRunner.Run);
