using System.CommandLine;
using HivPipeline.Cli.Output;
using HivPipeline.Contracts;
using HivPipeline.Contracts.Runs;
using HivPipeline.Ingest.Api;
using HivPipeline.Reporting.Tables;

namespace HivPipeline.Cli.Server.Commands;

/// <summary>The commands that say who may use a server, and who has.</summary>
internal static class PeopleCommands
{
    private const int DefaultEntries = 100;

    public static Command Users() =>
        new Command("users", "Add, list and remove the people who may use a server.") { Add(), List(), Remove() }
            .WithExamples("hivpipe users add amina --role analyst", "hivpipe users list", "hivpipe users remove amina");

    public static Command Audit()
    {
        var who = new Option<string?>("--who") { Description = "Only this user's entries.", HelpName = "NAME" };
        var limit = CountOption.Create("--limit", $"How many to list. The default is {DefaultEntries}.", PeopleApi.MostEntries);
        var (server, format) = (new ServerOption(), FormatOption.Create());
        var command = new Command("audit", "List who submitted, downloaded, cancelled or deleted what, newest first.")
        {
            who, limit, server, format,
        };
        command.SetAction(given =>
        {
            using var client = server.Client(given);
            var most = given.GetValue(limit) ?? DefaultEntries;
            var entries = client.Audit(given.GetValue(who), most);
            TablePrinter.Print(given.GetValue(format), new TableView(
                ["time", "who", "action", "subject", "detail"],
                entries.Select(object?[] (each) => [each.Time, each.Who, each.Action, each.Subject, each.Detail])));
            if (entries.Count == most)
                Terminal.Say($"These are the latest {most}. Raise --limit to look further back.");
        });
        return command.WithExamples("hivpipe audit", "hivpipe audit --who amina --format csv");
    }

    private static Command Add()
    {
        var (name, server) = (Name(), new ServerOption());
        var role = new Option<string>("--role")
        {
            Description = "A viewer sees what the report shows. An analyst also submits, and reads whole tables. "
                + "An admin also forgets, and manages users.",
            Required = true,
        }.AcceptOnlyFromAmong([.. Enum.GetValues<UserRole>().Select(each => each.Word())]);
        var command = new Command("add", "Add a user, and print the new token.") { name, role, server };
        command.SetAction(given =>
        {
            using var client = server.Client(given);
            var user = client.AddUser(
                given.GetRequiredValue(name), Enum.Parse<UserRole>(given.GetRequiredValue(role), ignoreCase: true));
            Console.WriteLine(user.Token);
            Terminal.Say(
                $"Added {user.Name} as {user.Role.Word()}. The token is shown only now. Everyone needs a token for this server.");
        });
        return command.WithExamples("hivpipe users add amina --role analyst");
    }

    private static Command List()
    {
        var (server, format) = (new ServerOption(), FormatOption.Create());
        var command = new Command("list", "List the users and their roles.") { server, format };
        command.SetAction(given =>
        {
            using var client = server.Client(given);
            TablePrinter.Print(given.GetValue(format), new TableView(
                ["name", "role", "added"], client.Users().Select(object?[] (user) => [user.Name, user.Role.Word(), user.Added])));
        });
        return command.WithExamples("hivpipe users list");
    }

    private static Command Remove()
    {
        var (name, server) = (Name(), new ServerOption());
        var command = new Command("remove", "End a user's token and browser sessions at once.") { name, server };
        command.SetAction(given =>
        {
            using var client = server.Client(given);
            client.RemoveUser(given.GetRequiredValue(name));
            Terminal.Say($"Removed {given.GetValue(name)}.");
        });
        return command.WithExamples("hivpipe users remove amina");
    }

    private static Argument<string> Name() => new("NAME") { Description = "The user's name, as the audit trail shows it." };
}
