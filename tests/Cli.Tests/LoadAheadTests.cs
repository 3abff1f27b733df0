using HivPipeline.Cli.Commands;
using HivPipeline.Cli.Tests.Support;
using HivPipeline.Contracts;
using HivPipeline.Contracts.Studies;

namespace HivPipeline.Cli.Tests;

public sealed class LoadAheadTests : IDisposable
{
    private static readonly string[] Kaduna = ["run", Repository.PathOf("examples/kaduna"), "--format", "csv"];

    private readonly ScratchFolder installed = new();
    private readonly Tool tool;

    // Other tests run the program too, so these have a folder of their own for it.
    public LoadAheadTests()
    {
        foreach (var path in Directory.GetFileSystemEntries(AppContext.BaseDirectory).Where(path => !path.Contains(".methods")))
        {
            var name = Path.GetFileName(path);
            if (name.StartsWith("hivpipe.", StringComparison.Ordinal))
                File.Copy(path, installed.PathOf(name));
            else
                File.CreateSymbolicLink(installed.PathOf(name), path);
        }

        tool = new Tool(installed.Root);
    }

    private string List => installed.PathOf("run.methods");

    private IEnumerable<string> Left => Directory.GetFileSystemEntries(installed.Root, "*.methods*");

    public void Dispose()
    {
        tool.Dispose();
        installed.Dispose();
    }

    [Fact]
    public void Every_kinds_command_has_a_list() =>
        Assert.All(Kinds.All, each => Assert.True(LoadAhead.Serves(each.Kind.Word())));

    [Fact]
    public async Task The_first_run_that_succeeds_writes_the_list_and_no_state_of_it_changes_a_result()
    {
        Assert.SkipWhen(Environment.ProcessorCount == 1, "The runtime makes no list for one core.");
        await tool.Output("run", "--help");
        Assert.NotEqual(0, (await tool.Run("run", "absent.yaml")).Status);
        Assert.Empty(Left);

        var first = await tool.Output(Kaduna);
        var whole = File.ReadAllBytes(List);
        Assert.DoesNotContain("kaduna", File.ReadAllText(List).Replace("\0", ""));

        byte[][] states = [whole, whole[..(whole.Length / 2)], new byte[whole.Length]];
        foreach (var state in states)
        {
            File.WriteAllBytes(List, state);
            Assert.Equal(first, await tool.Output(Kaduna));
            Assert.Equal(state, File.ReadAllBytes(List));
        }

        File.SetLastWriteTimeUtc(List, DateTime.UtcNow.AddDays(-2));
        await tool.Output(Kaduna);
        Assert.Contains(File.ReadAllBytes(List), value => value != 0);
        Assert.Equal([List], Left);
    }
}
