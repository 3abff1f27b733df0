using Dapper;
using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Notices;
using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Studies;
using HivPipeline.Storage.Jobs;
using HivPipeline.Storage.Results;

namespace HivPipeline.Platform.Tests.Storage;

public sealed class ResultTests(PostgresServer postgres) : StorageTest(postgres)
{
    private static readonly Dictionary<Type, object[]> Awkward = new()
    {
        [typeof(double)] = [0.1 + 0.2, double.Epsilon, -double.MaxValue, 1.0, 1e15],
        [typeof(long)] = [0L, long.MaxValue, -1L],
        [typeof(string)] = ["007", "1e5", "", "N'Djaména \"→\" \\N\t\n😀"],
        [typeof(bool)] = [true, false],
        [typeof(Groups)] = [new Groups([("sex", "all"), ("âge", "15-24 \"→\" \\")]), new Groups([])],
    };

    private static IEnumerable<TableSchema> Schemas => Enum.GetValues<AnalysisKind>().SelectMany(kind => TableSchema.Of(kind));

    [Theory, MemberData(nameof(Engines))]
    public void Every_table_comes_back_exactly_as_it_was_stored(Engine engine)
    {
        Use(engine);
        foreach (var kind in Enum.GetValues<AnalysisKind>())
        {
            var runId = Start(TestStudies.Survey("analysis") with { Kind = kind });
            var result = new AnalysisResult(
                [.. TableSchema.Of(kind).Select(AwkwardRows)], [Warning.Safe("small", $"Only {3} rows.", $"Pool.")]);
            Jobs.Complete(Claim(runId, "analysis"), result);

            var stored = Runs.Results(runId).Analyses[0].Result;

            Assert.Equal(result.Tables.SelectMany(table => table.Rows), stored.Tables.SelectMany(table => table.Rows));
            Assert.Equal(result.Warnings, stored.Warnings);
        }
    }

    [Theory, MemberData(nameof(Engines))]
    public void Each_view_has_the_columns_of_its_file(Engine engine)
    {
        Use(engine);
        string[] keys = ["study", "round", "run_id", "started", "latest", "computed_in", "analysis_id", "ordinal"];
        using var connection = Database.Open();
        Assert.All(Schemas, schema =>
        {
            using var reader = connection.ExecuteReader($"select * from {ResultRows.ViewOf(schema)}");
            Assert.Equal(
                [.. keys, .. schema.Columns.Select(column => column.Name)],
                Enumerable.Range(0, reader.FieldCount).Select(reader.GetName));
        });
    }

    [Fact]
    public void Each_view_is_documented()
    {
        var page = File.ReadAllText(Repository.PathOf("docs/database.md"));

        Assert.All(Schemas, schema => Assert.Contains($"`{ResultRows.ViewOf(schema)}`", page));
    }

    [Theory, MemberData(nameof(Engines))]
    public void Latest_marks_the_last_run_of_each_round_that_succeeded(Engine engine)
    {
        Use(engine);
        var study = TestStudies.Of(TestStudies.Survey("survey"), TestStudies.Survey("other"));
        Finish(Start(study with { Round = "2010" }), 0.1);
        Finish(Start(study), 0.2);
        Finish(Start(study), 0.3);
        var failed = Start(study);
        Jobs.Fail(Claim(failed, "other"), "Broken.");
        Finish(failed, 0.4);

        const string Estimates = "select estimate from survey_estimates where analysis_id = 'survey'";
        Assert.Equal([0.1, 0.3], Query<double>($"{Estimates} and latest order by round"));
        Assert.Equal([0.1, 0.2, 0.3, 0.4], Query<double>($"{Estimates} order by started"));
    }

    [Theory, MemberData(nameof(Engines))]
    public void A_million_rows_are_stored_once_and_come_back_whole(Engine engine)
    {
        Use(engine);
        var (random, rows) = (new Random(1), Enumerable.Range(0, 1_000_000).ToArray());
        var frame = new SurveyFrame([.. rows.Select(_ => random.NextDouble())], null, rows, [rows.Length], null);
        var input = new SurveyInput(frame, [.. rows.Select(row => (sbyte)(row % 3 - 1))], 0.95);
        Start(TestStudies.Analysis("survey", AnalysisKind.Survey, input));

        var again = Start(TestStudies.Analysis("renamed", AnalysisKind.Survey, input));
        var loaded = (SurveyInput)new JobInputs(Database).Input(Claim(again, "renamed"));

        Assert.Single(Query<string>("select hash from inputs"));
        Assert.True(frame.Weight.SequenceEqual(loaded.Frame.Weight) && rows.SequenceEqual(loaded.Frame.Cluster));
        Assert.True(input.Outcome.SequenceEqual(loaded.Outcome));
    }

    private static ResultTable AwkwardRows(TableSchema schema)
    {
        object Value(int row, ColumnSchema column, int place) =>
            row == 0 && column.IsNullable ? null : Awkward[column.Type][(row + place) % Awkward[column.Type].Length];

        object Row(int row) => schema.Create([.. schema.Columns.Select((column, place) => Value(row, column, place))]);
        return new ResultTable(schema, [.. Enumerable.Range(0, 6).Select(Row)]);
    }
}
