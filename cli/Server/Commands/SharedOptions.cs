using System.CommandLine;
using HivPipeline.Cli.Server.Clients;
using HivPipeline.Storage;

namespace HivPipeline.Cli.Server.Commands;

internal static class CountOption
{
    public static Option<int?> Create(string name, string description, int most) => new(name)
    {
        Description = description,
        HelpName = "N",
        CustomParser = result =>
        {
            if (int.TryParse(result.Tokens[0].Value, out var count) && count >= 1 && count <= most)
                return count;
            result.AddError($"{name} is '{result.Tokens[0].Value}'. Give a whole number from 1 to {most}.");
            return null;
        },
    };
}

/// <summary><c>--server</c>, and the client that it leads to.</summary>
internal sealed class ServerOption : Option<string?>
{
    private const string Variable = "HIVPIPE_SERVER";

    public ServerOption(bool needed = false) : base("--server")
    {
        HelpName = "URL";
        Description = $"The server, or set {Variable}.{(needed ? "" : " Without one, this machine's database is used.")}";
    }

    public IRunClient Client(ParseResult given) => Url(given) is { } url ? new ApiClient(url) : new DatabaseClient();

    public ApiClient Server(ParseResult given) => new(Url(given) ?? throw new SetupException(
        $"This needs a server. Start one with `hivpipe serve`, and give --server {ServerHost.DefaultUrl} or set {Variable}."));

    private string? Url(ParseResult given) =>
        given.GetValue(this) ?? (Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } url ? url : null);
}

internal static class RunArgument
{
    public static Argument<string> Create() => new("RUN") { Description = "A run's id, as `hivpipe runs` lists it." };
}
