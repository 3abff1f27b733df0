namespace HivPipeline.Statistics.RandomizedResponse;

/// <summary>What one respondent said.</summary>
/// <param name="Yes">The answer; null for none.</param>
/// <param name="OnDeviceTwo">Whether the innocuous question sent them to device 2, in a design with two.</param>
/// <param name="SecondYes">The second answer on device 2, in <c>two-way-1</c>.</param>
public readonly record struct RrAnswer(bool? Yes, bool OnDeviceTwo = false, bool? SecondYes = null);

/// <summary>The answers of a group of people, counted.</summary>
/// <param name="N">The people who used device 1, or the only device.</param>
/// <param name="Yes">Their yes answers.</param>
/// <param name="N2">The people who used device 2.</param>
/// <param name="Yes2">Their yes answers.</param>
/// <param name="Yes2Second">Their yes answers on its second use, in <c>two-way-1</c>.</param>
public readonly record struct RrCounts(int N, int Yes, int N2 = 0, int Yes2 = 0, int Yes2Second = 0);
