namespace HivPipeline.Contracts.Inputs;

/// <summary>What is known of a population's size in some areas. It holds counts, and no list of people.</summary>
/// <param name="Areas">Sorted. Without <c>area</c> there is one, <c>all</c>.</param>
/// <param name="Disagreement">The scale of the consensus's prior.</param>
/// <param name="Prevalence">The analysis that gives each area's prevalence, if there is one.</param>
internal sealed record SizeInput(
    string[] Areas,
    IReadOnlyList<MultiplierCount> Multipliers,
    CaptureLists? Captures,
    IReadOnlyList<GivenSize> Given,
    double Disagreement,
    UpstreamAreas? Prevalence,
    double Confidence) : AnalysisInput;

/// <summary>So many people of an area did something that a survey asked about.</summary>
/// <param name="Site">The area as that survey spells it, or <c>all</c> if it has no sites.</param>
/// <param name="Indicator">Null for the survey's own outcome.</param>
internal sealed record MultiplierCount(
    string Area, string Method, double People, string AnalysisId, string Site, string? Indicator);

/// <param name="Model">The dependent pairs, as bits for the lists 1:2, 1:3 and 2:3; null to choose by AIC.</param>
internal sealed record CaptureLists(IReadOnlyList<string> Lists, IReadOnlyList<CaptureTable> Tables, int? Model);

/// <param name="People">For each set of lists, with list i as bit i. The first, for those on none, is 0.</param>
internal sealed record CaptureTable(string Area, double[] People);

/// <summary>An estimate made elsewhere, with 95% limits.</summary>
internal sealed record GivenSize(string Area, string Method, double Estimate, double Lower, double Upper);
