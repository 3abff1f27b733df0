using HivPipeline.Contracts.Studies;

namespace HivPipeline.Contracts.Inputs;

/// <summary>
/// A small-area model by group or across periods. An array by cell runs through the areas, within each through
/// <paramref name="Years"/>, and within each through the groups, with the last column of <paramref name="By"/> changing fastest.
/// </summary>
/// <param name="Areas">Sorted.</param>
/// <param name="Years">Those that <c>data</c> has values for, rising; none if it has one value for every period.</param>
/// <param name="Periods">Those to estimate, rising, but for those of earlier rounds; none if no year is known.</param>
/// <param name="Headline">The period of <c>estimates</c>: the last that has a survey or a benchmark.</param>
/// <param name="Population">By cell. Null with <see cref="PopulationFrom"/>, and where the areas are not to be summed.</param>
/// <param name="Links">Null for independent effects.</param>
internal sealed record CellInput(
    string[] Areas,
    IReadOnlyList<ParentLevel> Parents,
    IReadOnlyList<CellAxis> By,
    double[] Years,
    double[] Periods,
    double? Headline,
    double[]? Population,
    AreaLink[]? Links,
    double Confidence,
    long Seed) : AnalysisInput
{
    public IReadOnlyList<CovariateColumn> Covariates { get => field ?? []; init; }

    public IReadOnlyList<DirectFile> Direct { get => field ?? []; init; }

    /// <summary>The analyses under <c>from</c> and, once the run is stored, those of earlier rounds.</summary>
    public IReadOnlyList<CellSource> From { get => field ?? []; init; }

    public bool EarlierRounds { get; init; }

    public PeopleSource? PopulationFrom { get; init; }

    public IReadOnlyList<BenchmarkRow> Benchmark { get => field ?? []; init; }

    public double[] Thresholds { get => field ?? []; init; }

    /// <summary>For the column <c>indicator</c>.</summary>
    public string? Indicator { get; init; }

    /// <summary>Whether its count is of people living with HIV.</summary>
    public bool CountsPlhiv { get; init; }
}

/// <summary>A column of <c>by</c>.</summary>
/// <param name="Levels">In their natural order.</param>
/// <param name="Bands">Wider groups to report too.</param>
internal sealed record CellAxis(string Name, string[] Levels, bool IsOrdered, IReadOnlyList<LevelBand> Bands);

internal sealed record LevelBand(string Name, int[] Levels);

/// <summary>One survey's estimates, from a file. The arrays are by row, and no two rows share a cell.</summary>
/// <param name="Place">Numbered through the total, each level of parents, and the areas.</param>
/// <param name="Period">A year, or 0 if none is known.</param>
/// <param name="GroupSet">Which of <paramref name="GroupSets"/> it covers.</param>
/// <param name="Size">The effective sample size.</param>
internal sealed record DirectFile(
    int[] Place, double[] Period, int[] GroupSet, int[][] GroupSets, double[] Estimate, double[] Size);

/// <summary>An analysis of respondents whose estimates feed the model.</summary>
/// <param name="Indicator">Null for its own outcome.</param>
/// <param name="Where">Its conditions on the columns of <c>by</c>.</param>
/// <param name="Places">The place of each of its areas, numbered as in <see cref="DirectFile"/>; -1 to leave one out.</param>
internal sealed record CellSource(
    string AnalysisId, double? Period, string? Indicator, IReadOnlyList<Condition> Where, IReadOnlyDictionary<string, int> Places)
{
    /// <summary>Null for an analysis of this run.</summary>
    public EarlierResult? Earlier { get; init; }
}

/// <param name="RunId">The run that computed it. Stored results never change, so this stands for them in the fingerprint.</param>
internal sealed record EarlierResult(string Round, string AnalysisId, string RunId);

/// <summary>The model whose counts are another's people.</summary>
/// <param name="Areas">By area of the other: its number in this one.</param>
internal sealed record PeopleSource(string AnalysisId, int[] Areas);

/// <param name="Period">A year, or 0 if none is known.</param>
/// <param name="Se">Null takes the estimate as exact.</param>
internal sealed record BenchmarkRow(double Period, int[] Groups, double Estimate, double? Se);
