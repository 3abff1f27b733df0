using System.Text.RegularExpressions;
using HivPipeline.Contracts.Studies;
using HivPipeline.Formats;

namespace HivPipeline.Studies.Analyses.Respondents;

/// <summary>How far each replicate's deviation counts, from <c>replication</c> or <c>replicate_scales</c>.</summary>
/// <param name="Method"><c>jk1</c>, <c>jk2</c>, <c>brr</c>, <c>fay</c> or <c>bootstrap</c>; null for a table of scales.</param>
/// <param name="Fay">The share of its weight that a replicate leaves to a cluster that it drops.</param>
internal sealed partial record ReplicateScales(double[] Scales, string? Method, double Fay = 0)
{
    public const string MethodKey = "replication", TableKey = "replicate_scales";

    private const string Methods = "jk1, jk2, brr, fay(0.5) or bootstrap";

    public static IReadOnlyList<StudyKey> Keys { get; } =
    [
        new(MethodKey, KeyType.Text, $"How the replicate weights were made: {Methods}."),
        new(TableKey, KeyType.File, "In place of replication: a table whose last column has each replicate's multiplier."),
    ];

    /// <summary>Null after a problem.</summary>
    public static ReplicateScales? Read(AnalysisReading reading, int count)
    {
        var keys = reading.Keys;
        if (keys.Has(MethodKey) != keys.Has(TableKey))
            return keys.Text(MethodKey) is { } method ? Named(method, count, keys) : FromTable(reading, count);
        if (keys.Has(MethodKey))
            keys.Refuse(TableKey, $"`{MethodKey}` and `{TableKey}` are both set.", "Keep one of them.");
        else if (!keys.Refused.Overlaps([MethodKey, TableKey]))
            keys.Refuse(
                MethodKey,
                "It is not said how the replicate weights were made.",
                $"Set `{MethodKey}` to {Methods}, as the survey's manual says. PHIA's are jk2.");
        return null;
    }

    private static ReplicateScales? Named(string typed, int count, Keys keys)
    {
        var method = typed.ToLowerInvariant();
        var fay = FayCall().Match(method) is { Success: true } call ? StudyKey.ParseNumber(call.Groups[1].Value) : null;
        double? scale = method switch
        {
            "jk1" => (count - 1.0) / count,
            "jk2" => 1,
            "brr" => 1.0 / count,
            "bootstrap" => 1 / (count - 1.0),
            _ => fay is >= 0 and < 1 ? 1 / (count * (1 - fay) * (1 - fay)) : null,
        };
        if (scale is { } same) return new([.. Enumerable.Repeat(same, count)], fay is null ? method : "fay", fay ?? 0);
        keys.Refuse(
            MethodKey,
            $"{Spelling.Quote(typed)} is not a known value.",
            $"Use {Methods}, with Fay's factor from 0 to below 1. For any other, give `{TableKey}`.");
        return null;
    }

    private static ReplicateScales? FromTable(AnalysisReading reading, int count)
    {
        var (problems, before) = (reading.Problems, reading.Problems.Count);
        var table = reading.Tables.Read(reading.Keys.Text(TableKey)!, reading.Options with { HeaderRow = null }, [], problems);
        if (table is null) return null;
        var column = table.Vouched([table.Names.Index().Last(name => name.Item != "").Index], problems)[0];
        var rows = new SourceRows(reading, TableKey, table);
        var scales = column.Numbers(rows.Kept, problems, required: true)
            .Require(column, rows, scale => scale > 0, "is not a multiplier", "Give a number above 0.");

        // A list without a header has lost its first number to one.
        if (scales.Length == count - 1 && StudyKey.ParseNumber(column.Name) is > 0 and var first) scales = [first, .. scales];
        if (scales.Length != count)
        {
            problems.Add(new Problem(
                table.File, null, column.Name,
                $"There are {Spelling.Count(scales.Length, "multiplier")} for {Spelling.Count(count, "replicate weight")}.",
                "Give one for each column of `replicate_weights`, in their order."));
        }
        else if (scales.Index().All(each => each.Item == each.Index + 1))
        {
            problems.Add(new Problem(
                table.File, null, column.Name, "This column only numbers the replicates.", "Put the multipliers last."));
        }
        rows.Record();
        return problems.Count > before ? null : new ReplicateScales(scales, null);
    }

    [GeneratedRegex(@"^fay\s*\((.+)\)\z")]
    private static partial Regex FayCall();
}
