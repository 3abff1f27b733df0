using System.Globalization;
using HivPipeline.Contracts.Studies;

namespace HivPipeline.Formats;

/// <summary>Every stated limit. docs/limits.md lists them, and a test holds the two together.</summary>
internal static class Limits
{
    private const long Megabyte = 1 << 20;

    public static Limit FileBytes { get; } = new("bytes in a file", 1024 * Megabyte);
    public static Limit UnzippedBytes { get; } = new("bytes in a file once unzipped", 1024 * Megabyte);
    public static Limit ZipEntries { get; } = new("files in a zip archive or workbook", 10_000);
    public static Limit Rows { get; } = new("rows in a table", 20_000_000);
    public static Limit Columns { get; } = new("columns in a table", 40_000);
    public static Limit Cells { get; } = new("cells in a worksheet or a neighbour matrix", 100_000_000);
    public static Limit Areas { get; } = new("areas in an analysis", 250_000);
    public static Limit Indicators { get; } = new("indicators in an analysis", 200);
    public static Limit GroupLevels { get; } = new("levels of a column of groups", 100);
    public static Limit BreakdownRows { get; } = new("rows in a breakdown, margins included", 1_000_000);
    public static Limit ModelCells { get; } = new("cells in a model: areas × groups × periods", 500_000);
    public static Limit FactorLevels { get; } = new("levels of a categorical covariate", 200);
    public static Limit Links { get; } = new("links between neighbours", 10_000_000);
    public static Limit MapFeatures { get; } = new("features in a map", 1_000_000);
    public static Limit MapPoints { get; } = new("points in a map", 20_000_000);
    public static Limit Nesting { get; } = new("levels of nesting in YAML or GeoJSON", 32);
    public static Limit StudyBytes { get; } = new("bytes in a study file", Megabyte);
    public static Limit YamlAliases { get; } = new("aliases in a study file", 1_000);
    public static Limit YamlValues { get; } = new("values in a study file, with aliases expanded", 200_000);
    public static Limit Analyses { get; } = new("analyses in a study", 500);
    public static Limit Tables { get; } = new("tables in a study", 200);
    public static Limit ReplicateWeights { get; } = new("replicate weights, over all rows", 100_000_000);
    public static Limit Resamples { get; } = new("bootstrap resamples", 1_000_000);
    public static Limit SweepCells { get; } = new("cells in a sweep", 10_000);
    public static Limit SweepPopulation { get; } = new("people in a simulated population", 10_000_000);
    public static Limit SweepTies { get; } = new("ties in a simulated network", 100_000_000);
    public static Limit SweepWork { get; } = new("people and ties simulated in a sweep, over all replicates", 10_000_000_000_000);
    public static Limit ReplicateWork { get; } = new(
        "people and ties simulated in one replicate, resamples included", 5_000_000_000);
    public static Limit UploadBytes { get; } = new("bytes in a submitted study", 1024 * Megabyte);
    public static Limit UploadFiles { get; } = new("files in a submitted study", 1_000);
}

/// <param name="Counts">What is counted, to follow a number: "rows in a table".</param>
internal sealed record Limit(string Counts, long Most)
{
    public string Message => string.Create(CultureInfo.InvariantCulture, $"This is past the limit of {Most:N0} {Counts}.");

    public Problem Exceeded(string file, string remedy, int? row = null, string? column = null) =>
        new(file, row, column, Message, remedy);

    /// <exception cref="InputException">The count is past the limit.</exception>
    public void Check(long count, string file, string remedy)
    {
        if (count > Most)
            throw new InputException(Exceeded(file, remedy));
    }
}
