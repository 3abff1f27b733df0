using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using HivPipeline.Contracts.Results;

namespace HivPipeline.Cli.Tests.Methods;

/// <summary>One version of a method's results: for each analysis, a short hash of each column of each table.</summary>
/// <param name="Hashes">By analysis, and then by <c>table.column</c>.</param>
internal sealed record Fingerprints(int Version, Dictionary<string, Dictionary<string, string>> Hashes)
{
    /// <summary>The fingerprint under which the database would reuse the analysis's result.</summary>
    public const string ReuseKey = "stored.fingerprint";

    public static Fingerprints Parse(string[] lines) => new(
        int.Parse(lines[0]["version ".Length..], CultureInfo.InvariantCulture),
        lines[1..].Select(line => line.Split(' ')).GroupBy(words => words[0]).ToDictionary(
            analysis => analysis.Key,
            analysis => analysis.SelectMany(words => words[2..], (words, column) => $"{words[1]}.{column}".Split('='))
                .ToDictionary(pair => pair[0], pair => pair[1])));

    /// <summary>An empty column has no hash: it is what a result from before that column shows.</summary>
    public static Dictionary<string, string> Of(AnalysisResult result, string storedFingerprint) =>
        result.Tables
            .SelectMany(table => table.Schema.Columns, (table, column) =>
                (Name: $"{table.Schema.Name}.{column.Name}", Values: table.Rows.Select(column.ValueOf).ToList()))
            .Where(column => column.Values.Exists(value => value is not null))
            .Select(column => (column.Name, Hash(column.Values)))
            .Concat(result.Warnings.CountBy(warning => warning.Code).Select(code => ($"warnings.{code.Key}", $"{code.Value}")))
            .Prepend((ReuseKey, storedFingerprint[..8]))
            .ToDictionary();

    /// <summary>Numbers count to nine digits, so that adding in another order is no change.</summary>
    public static string Hash(IEnumerable<object> values) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(
        string.Join('\n', values.Select(value => value is double number
            ? (Math.Abs(number) < 1e-12 ? 0 : number).ToString("E8", CultureInfo.InvariantCulture)
            : Convert.ToString(value, CultureInfo.InvariantCulture))))))[..6];

    public IEnumerable<string> ToLines() => Hashes
        .SelectMany(analysis => analysis.Value.GroupBy(
            column => column.Key.Split('.')[0],
            column => $"{column.Key.Split('.', 2)[1]}={column.Value}",
            (table, columns) => $"{analysis.Key} {table} {string.Join(' ', columns)}"))
        .Prepend($"version {Version}");

    /// <summary>
    /// The columns that differ in <paramref name="now"/>. A new column counts only where the stored fingerprint is the same,
    /// since only then would a result without it be reused.
    /// </summary>
    public List<string> ChangesIn(Fingerprints now) =>
    [
        .. Hashes.Keys.Intersect(now.Hashes.Keys).SelectMany(analysis =>
        {
            var (old, own) = (Hashes[analysis], now.Hashes[analysis]);
            return (old[ReuseKey] == own[ReuseKey] ? old.Keys.Union(own.Keys) : old.Keys)
                .Where(column => column != ReuseKey && old.GetValueOrDefault(column) != own.GetValueOrDefault(column))
                .Select(column => $"{analysis} {column}");
        }),
    ];

    /// <summary>What to record in place of these; null if that would rewrite the past.</summary>
    public Fingerprints Replacement(Fingerprints now, bool isReleased) =>
        now.Version > Version || (now.Version == Version && !isReleased) ? now
        : now.Version < Version || ChangesIn(now).Count > 0 ? null
        : this with { Hashes = Hashes.UnionBy(now.Hashes, analysis => analysis.Key).ToDictionary() };
}
