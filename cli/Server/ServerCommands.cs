using System.CommandLine;
using HivPipeline.Cli.Server.Commands;

namespace HivPipeline.Cli.Server;

/// <summary>The commands that serve, and those that ask about stored runs.</summary>
internal static class ServerCommands
{
    public static IEnumerable<Command> All() =>
    [
        AppCommand.Create(),
        ServeCommand.Create(),
        SubmitCommand.Create(),
        ListCommands.Runs(),
        ListCommands.Status(),
        ResultCommands.Results(),
        ResultCommands.Compare(),
        ChangeCommands.Cancel(),
        ChangeCommands.Retry(),
        ChangeCommands.Forget(),
        ChangeCommands.Rekey(),
        ListCommands.Schedules(),
        PeopleCommands.Users(),
        PeopleCommands.Audit(),
    ];
}
