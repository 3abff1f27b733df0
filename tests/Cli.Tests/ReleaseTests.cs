using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Dapper;
using HivPipeline.Cli.Tests.Support;
using HivPipeline.Contracts.Inputs;
using HivPipeline.Storage.Databases;
using HivPipeline.Storage.Inputs;

namespace HivPipeline.Cli.Tests;

/// <summary>
/// What a release stored must open in every later one. Here that is the database of one `hivpipe run`, with every kind of
/// analysis. Platform.Tests opens those of a server.
/// </summary>
public sealed class ReleaseTests : IDisposable
{
    private readonly Tool tool = new();

    public static TheoryData<string> Releases => Release.All;

    public void Dispose() => tool.Dispose();

    [Theory, MemberData(nameof(Releases))]
    public async Task Its_run_still_gives_every_cell_and_a_report(string release)
    {
        Restore(release);
        var run = Assert.Single(Csv.Parse(await tool.Output("runs", "--format", "csv")));
        await tool.Output("results", run["run_id"], "--out", "out");

        var kept = Release.PathOf(release, "tables");
        var tables = Directory.GetFiles(kept, "*.csv", SearchOption.AllDirectories);
        Assert.NotEmpty(tables);
        Assert.All(tables, table =>
        {
            var (then, now) = (Csv.Read(table), Csv.Parse(tool.Read($"out/{Path.GetRelativePath(kept, table)}")));
            Assert.Equal(then.Count, now.Count);
            Assert.All(then.Zip(now), rows => Assert.Equal(rows.First.ToList(), rows.Second.Take(rows.First.Count)));
        });
        Assert.Contains("<svg", tool.Read("out/report.html"));
    }

    [Theory, MemberData(nameof(Releases))]
    public void Its_inputs_still_load(string release)
    {
        Restore(release);
        using var database = Database.At(tool.Database);
        database.Migrate();
        var inputs = database.Read(connection => connection.Query<string>("select kept_input from analyses order by ordinal")
            .Select(hash => StoredInput.Load<AnalysisInput>(connection, hash)).ToList());

        Assert.Equal(160, Assert.IsType<SurveyInput>(inputs[0]).Frame.Weight.Length);
        Assert.Equal(0.8, Assert.IsType<RrInput>(inputs[1]).Parameters[1]["p"]);
        Assert.Equal([-1, 0, 0, 1], Assert.IsType<RdsInput>(inputs[2]).Sites[0].Recruiter[..4]);
        Assert.Equal(20, Assert.IsType<SweepInput>(inputs[3]).Cells[0].Sample);

        // Eight squares in two rows: 10 pairs share a side and 6 a corner, and each pair is two links.
        Assert.Equal(32, Assert.IsType<SaeInput>(inputs[4]).Links.Length);
    }

    [Fact]
    public void An_input_begins_with_its_kind_as_it_did_in_the_first_release()
    {
        AnalysisInput input = new SweepInput([], ["naive"], [], 7);

        var json = Encoding.UTF8.GetString(StoredInput.Of(input).Content);

        Assert.StartsWith("""{"kind":"sweep","cells":[],"estimators":["naive"],"shards":[],"seed":7,""", json);
        Assert.Throws<JsonException>(() => StoredJson.Read<AnalysisInput>("""{"kind":"census"}"""u8.ToArray()));
    }

    [Theory, MemberData(nameof(Releases))]
    public void Its_migrations_are_unchanged(string release) => Assert.All(
        Release.Lines(release, "migrations.sha256").Select(line => line.Split("  ")),
        line => Assert.Equal(line[0], Convert.ToHexStringLower(
            SHA256.HashData(File.ReadAllBytes(Repository.PathOf($"shared/Storage/Migrations/{line[1]}"))))));

    private void Restore(string release) =>
        tool.Folder.Write(tool.Database, File.ReadAllBytes(Release.PathOf(release, "hivpipe.db")));
}
