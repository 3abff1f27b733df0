using HivPipeline.Statistics.Survey;

namespace HivPipeline.Statistics.RandomizedResponse;

/// <summary>What a randomized-response survey shows.</summary>
/// <param name="Prevalence">The estimates of the total, the strata and the areas.</param>
/// <param name="Devices">Each device's own figures in each stratum, unweighted.</param>
public sealed record RrEstimates(SurveyEstimates Prevalence, IReadOnlyList<DeviceEstimate> Devices);

/// <summary>The answers given on one device in one stratum.</summary>
/// <param name="Stratum">The stratum's name; <c>all</c> without strata.</param>
/// <param name="Device"><c>1</c>, <c>2</c> or <c>2_second</c>.</param>
/// <param name="N">The answers.</param>
/// <param name="Yes">Those that were yes.</param>
/// <param name="Lambda">Their share; null without answers.</param>
/// <param name="Estimate">That share unmasked, which may lie outside [0, 1].</param>
public sealed record DeviceEstimate(string Stratum, string Device, long N, long Yes, double? Lambda, double? Estimate);
