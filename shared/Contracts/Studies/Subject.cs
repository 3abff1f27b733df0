namespace HivPipeline.Contracts.Studies;

/// <summary>What an analysis's estimates are.</summary>
internal enum Quantity
{
    /// <summary>A proportion of people, such as a prevalence.</summary>
    Share,

    /// <summary>A number of people.</summary>
    Count,

    /// <summary>Any other number, in the units of its file.</summary>
    Other,
}

/// <summary>Who an analysis is about, when, and what it measures. Outputs read this, and not the study's settings.</summary>
/// <param name="Who">In the study's own words, or those of the analysis's sources; null if it gives none.</param>
/// <param name="Where">The conditions on the rows behind <c>estimates</c>, those of its sources included.</param>
/// <param name="Period">A year, or the round where that is a number.</param>
internal sealed record Subject(string? Who, IReadOnlyList<Condition> Where, double? Period, Quantity Quantity, double Confidence)
{
    /// <summary>The analysis's own comes first.</summary>
    public IReadOnlyList<IndicatorSubject> Indicators { get => field ?? []; init; }

    /// <summary>The files whose rows carry its sampling error. A model's covariates and map do not.</summary>
    public IReadOnlyList<SampleRows> Samples { get => field ?? []; init; }

    /// <summary>Each stratum and area that share a respondent, where it has both. A row with no area has a null one.</summary>
    public IReadOnlyList<PlacePair> Overlaps { get => field ?? []; init; }

    /// <summary>The conditions that pick people, and not a round.</summary>
    public IEnumerable<Condition> Filter() => Where.Where(condition => !condition.PicksTime(Period));

    /// <summary>Who, in words: as stated, or else its filter. Null if that is everyone in its files.</summary>
    public string? People() => Who ?? (Condition.Text(Filter()) is { Length: > 0 } filter ? filter : null);

    /// <summary>Stated words decide where both have them, and otherwise the filters do.</summary>
    public bool IsAboutSamePeopleAs(Subject other) => Who is not null && other.Who is not null
        ? Who.Equals(other.Who, StringComparison.OrdinalIgnoreCase)
        : Condition.AreSame(Filter(), other.Filter());
}

/// <param name="Column">The column of its results.</param>
/// <param name="Of">The indicator whose positives <paramref name="Among"/> picks, if there is one.</param>
internal sealed record IndicatorSubject(string Name, string? Title, string Column, IReadOnlyList<Condition> Among, string? Of)
{
    /// <summary>Whether those who were not asked count as no, and so are among its people.</summary>
    public bool EmptyIsNegative { get; init; }

    public bool IsAboutSamePeopleAs(IndicatorSubject other) =>
        Condition.AreSame(Among, other.Among) && EmptyIsNegative == other.EmptyIsNegative;
}

internal sealed record SampleRows(string Sha256, IReadOnlyList<Condition> Where)
{
    private static readonly string[] NotSamples = ["boundaries", "neighbours", "extra_neighbours", "benchmark"];

    /// <summary>Those among an analysis's own files. Beside <c>direct</c> or <c>from</c>, <c>data</c> holds covariates.</summary>
    public static IEnumerable<SampleRows> In(IReadOnlyList<FileUse> files, IReadOnlyList<Condition> where, bool hasSources)
    {
        var onlyDirect = hasSources || files.Any(file => file.Key == "direct");
        return files.Where(file => onlyDirect ? file.Key == "direct" : !NotSamples.Contains(file.Key))
            .Select(file => new SampleRows(file.Sha256, where));
    }

    public bool MayShareRowsWith(SampleRows other) =>
        Sha256 == other.Sha256 && !Where.Any(condition => other.Where.Any(condition.Excludes));
}

internal sealed record PlacePair(string Stratum, string? Area);
