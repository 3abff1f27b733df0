using System.Reflection;
using Dapper;
using HivPipeline.Cli.Server;
using HivPipeline.Cli.Tests.Support;
using HivPipeline.Contracts;
using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Runs;
using HivPipeline.Contracts.Studies;
using HivPipeline.Storage.Databases;
using HivPipeline.Storage.Runs;

namespace HivPipeline.Cli.Tests.Methods;

/// <summary>
/// A stored result is reused for as long as its method's version stays the same, so results may change only with that version.
/// Each kind has a study here, KIND.yaml, and the fingerprints of its results, KIND.txt.
/// </summary>
public class MethodVersionTests
{
    private const string RecordVariable = "RECORD_METHOD";

    public static TheoryData<string> Kinds => [.. Enum.GetValues<AnalysisKind>().Select(kind => kind.Word())];

    [Theory, MemberData(nameof(Kinds))]
    public async Task Results_change_only_with_the_version_of_their_method(string kind)
    {
        var path = Repository.PathOf($"tests/Cli.Tests/Methods/{kind}.txt");
        var now = await Compute(kind, Path.ChangeExtension(path, "yaml"));
        var isReleased = Release.Names.Any(release => Release.Lines(release, "methods.txt").Contains($"{kind} {now.Version}"));
        var recorded = File.Exists(path) || isReleased ? Fingerprints.Parse(File.ReadAllLines(path)) : new Fingerprints(0, []);
        if (Environment.GetEnvironmentVariable(RecordVariable) == kind && recorded.Replacement(now, isReleased) is { } next)
            File.WriteAllLines(path, (recorded = next).ToLines());

        var record = $"record it: {RecordVariable}={kind} scripts/test --filter MethodVersionTests";
        var changes = recorded.ChangesIn(now);
        Assert.True(now.Version >= recorded.Version, $"The version of {kind} has fallen from {recorded.Version}.");
        Assert.True(now.Version == recorded.Version, $"{kind} has a new version. Please {record}");
        Assert.True(
            changes.Count == 0,
            $"These results of {kind} have changed: {string.Join(", ", changes)}. If that is meant, "
            + (isReleased ? $"raise its MethodVersion, since {now.Version} is released, and {record}" : record));
        Assert.True(now.Hashes.Keys.All(recorded.Hashes.ContainsKey), $"An analysis, or its source, is new. Please {record}");
    }

    [Theory]
    [InlineData("input-1", "estimates se=a", null)]
    [InlineData("input-1", "estimates se=b", "a estimates.se")]
    [InlineData("input-2", "estimates se=b", "a estimates.se")]
    [InlineData("input-2", "other n=a", "a estimates.se")]
    [InlineData("input-1", "estimates se=a name=c", "a estimates.name")]
    [InlineData("input-2", "estimates se=a name=c", null)]
    public void A_new_column_counts_only_if_a_result_without_it_would_be_reused(string input, string table, string? change) =>
        Assert.Equal(change, Of(1, "input-1", "estimates se=a").ChangesIn(Of(1, input, table)).SingleOrDefault());

    [Theory]
    [InlineData(2, true, false)]
    [InlineData(2, false, true)]
    [InlineData(3, false, true)]
    [InlineData(1, false, false)]
    public void Other_results_are_never_recorded_under_a_released_or_earlier_version(int version, bool released, bool recorded) =>
        Assert.Equal(recorded, Of(2, "i", "fit aic=a").Replacement(Of(version, "i", "fit aic=b"), released) is not null);

    private static Fingerprints Of(int version, string input, string table) =>
        Fingerprints.Parse([$"version {version}", $"a stored fingerprint={input}", $"a {table}"]);

    private static async Task<Fingerprints> Compute(string kind, string study)
    {
        using var scratch = new ScratchFolder();
        await TestStudies.Run(study, scratch);
        using var database = Database.At(scratch.PathOf("runs.db"));
        var stored = database.Read(connection =>
            connection.Query<(string Run, string Id, string Fingerprint)>("select run_id, id, fingerprint from analyses")
                .ToDictionary(analysis => analysis.Id));
        var run = new RunQueries(database).Results(stored.Values.First().Run);

        var own = run.Analyses.Where(analysis => analysis.Kind.Word() == kind).ToList();
        Assert.NotEmpty(own);
        return new Fingerprints(VersionOf(kind), own.ToDictionary(
            analysis => NameOf(analysis, run), analysis => Fingerprints.Of(analysis.Result, stored[analysis.Id].Fingerprint)));
    }

    /// <summary>A fit to other estimates is another analysis, whose results may differ under the same version.</summary>
    private static string NameOf(AnalysisOutcome analysis, RunResults run) => analysis.Upstream is []
        ? analysis.Id
        : analysis.Id + "@" + Fingerprints.Hash(run.Analyses.Where(source => analysis.Upstream.Contains(source.Id))
            .SelectMany(source => source.Result.Tables[0].Rows.OfType<IPrevalenceRow>())
            .SelectMany(row => new object[] { row.Estimate, row.Se, row.Lower, row.Upper }));

    /// <summary>The constant <c>MethodVersion</c> of the services' class KindAnalysis.</summary>
    private static int VersionOf(string kind) => (int)Assert.Single(
        typeof(Roles).Assembly.GetReferencedAssemblies()
            .Where(assembly => assembly.Name.StartsWith("HivPipeline.", StringComparison.Ordinal))
            .SelectMany(assembly => Assembly.Load(assembly).GetTypes()),
        type => type.Name.Equals($"{kind}Analysis", StringComparison.OrdinalIgnoreCase))
        .GetField("MethodVersion").GetValue(null);
}
