using System.Text.Json;
using System.Text.Json.Nodes;
using HivPipeline.Contracts;
using HivPipeline.Contracts.Notices;
using HivPipeline.Contracts.Runs;
using HivPipeline.Contracts.Studies;
using HivPipeline.Reporting.Tables;

namespace HivPipeline.Reporting.Output;

/// <summary>run.json: how a folder's results came about, and which of its files the run wrote.</summary>
internal static class RunRecord
{
    private const string Program = "hivpipe";

    public static void Write(Stream stream, RunResults run, IEnumerable<string> outputs)
    {
        var record = new JsonObject
        {
            ["program"] = Program,
            ["version"] = run.Version,
            ["run_id"] = run.RunId,
            ["study"] = run.Study,
            ["round"] = run.Round,
            ["seed"] = run.Seed,
            ["state"] = run.State.Word(),
            ["trace_id"] = run.TraceId,
            ["started"] = JsonTable.Timestamp(run.Started),
            ["finished"] = run.Finished is { } finished ? JsonTable.Timestamp(finished) : null,
            ["withhold_below"] = run.Disclosure.WithholdBelow,
            ["flag_below"] = run.Disclosure.FlagBelow,
            ["warnings"] = List(run.Analyses.SelectMany(analysis => analysis.Warnings().Select(w => Describe(analysis, w)))),
            ["analyses"] = List(run.Analyses.Select(analysis => Describe(analysis, run.SubjectOf(analysis)))),
            ["outputs"] = List(outputs.Select(path => JsonValue.Create(path))),
        };
        JsonTable.WriteDocument(stream, json => record.WriteTo(json));
    }

    /// <summary>The files that the record at <paramref name="path"/> lists; none if it is missing or not ours.</summary>
    public static IReadOnlyList<string> OutputsListedIn(string path)
    {
        if (!File.Exists(path)) return [];
        try
        {
            using var stream = File.OpenRead(path);
            using var document = JsonDocument.Parse(stream);
            var record = document.RootElement;
            return record.GetProperty("program").ValueEquals(Program)
                ? [.. record.GetProperty("outputs").EnumerateArray().Select(item => item.GetString()).OfType<string>()]
                : [];
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException)
        {
            return [];
        }
    }

    private static JsonObject Describe(AnalysisOutcome analysis, Subject subject) => new()
    {
        ["id"] = analysis.Id,
        ["kind"] = analysis.Kind.Word(),
        ["state"] = analysis.State.Word(),
        ["error"] = analysis.Error,
        ["from"] = List(analysis.Upstream.Select(id => JsonValue.Create(id))),
        ["earlier_rounds"] = List(analysis.Provenance.EarlierRounds.Select(earlier => new JsonObject
        {
            ["round"] = earlier.Round,
            ["run_id"] = earlier.RunId,
            ["analysis"] = earlier.AnalysisId,
        })),
        ["who"] = subject.People(),
        ["period"] = subject.Period,
        ["quantity"] = subject.Quantity.Word(),
        ["indicators"] = List(subject.Indicators.Select(indicator => new JsonObject
        {
            ["name"] = indicator.Name,
            ["title"] = indicator.Title,
            ["column"] = indicator.Column,
            ["among"] = indicator.Among is [] ? null : Condition.Text(indicator.Among),
        })),
        ["columns_by_default"] = List(analysis.Provenance.ColumnsByDefault.Select(key => JsonValue.Create(key))),
        ["input_hash"] = analysis.InputHash,
        ["reused_from"] = analysis.ReusedFrom,
        ["settings"] = Sorted(analysis.Provenance.Settings, value => value),
        ["files"] = List(analysis.Provenance.Files.Select(Describe)),
        ["codes"] = List(analysis.Provenance.Codes.Select(code => new JsonObject
        {
            ["column"] = code.Column,
            ["code"] = code.Code,
            ["read_as"] = code.ReadAs,
            ["rows"] = code.Count,
        })),
        ["steps"] = List(analysis.Provenance.Steps.Select(Describe)),
    };

    private static JsonObject Describe(TableStep step) => new()
    {
        ["table"] = step.Table,
        ["step"] = step.Step,
        ["detail"] = step.Detail,
        ["sha256"] = step.Sha256,
        ["rows_in"] = step.RowsIn,
        ["rows_out"] = step.RowsOut,
        ["counts"] = List(step.Counts.Select(each => new JsonObject { ["rows"] = each.Rows, ["what"] = $"{each.What}" })),
    };

    private static JsonObject Describe(FileUse file) => new()
    {
        ["key"] = file.Key,
        ["file"] = file.File,
        ["sha256"] = file.Sha256,
        ["rows_read"] = file.RowsRead,
        ["rows_left_out"] = file.RowsRead - file.RowsUsed,
        ["rows_used"] = file.RowsUsed,
        ["left_out"] = Sorted(file.LeftOut, count => count),
    };

    private static JsonObject Describe(AnalysisOutcome analysis, Warning warning) => new()
    {
        ["analysis"] = analysis.Id,
        ["message"] = warning.Message,
        ["remedy"] = warning.Remedy,
        ["code"] = warning.Code,
    };

    private static JsonArray List(IEnumerable<JsonNode?> items) => new([.. items]);

    private static JsonObject Sorted<T>(IReadOnlyDictionary<string, T> entries, Func<T, JsonNode?> node) =>
        new(entries.OrderBy(e => e.Key, StringComparer.Ordinal).Select(e => KeyValuePair.Create(e.Key, node(e.Value))));
}
