namespace HivPipeline.Statistics.RandomizedResponse.Planning;

/// <param name="Size">Its people; infinite only for a lone stratum whose size is not known.</param>
/// <param name="Prevalence">A guess, above 0 and below 1.</param>
internal sealed record PlannedStratum(string Name, double Size, double Prevalence);

/// <summary>A survey before its design and sample size are chosen.</summary>
/// <param name="DeviceOneShare">Those whom the innocuous question sends to device 1, in a design with two.</param>
/// <param name="Deff">
/// The design effect of a direct question. It does not apply to the device's noise, which cannot cluster.
/// </param>
internal sealed record PlannedSurvey(IReadOnlyList<PlannedStratum> Strata, double DeviceOneShare = 0.5, double Deff = 1)
{
    private readonly double _people = Strata.Sum(stratum => stratum.Size);

    public double ShareOf(PlannedStratum stratum) => Strata.Count == 1 ? 1 : stratum.Size / _people;

    /// <summary>φ, the variance of one respondent's unmasked answer.</summary>
    public double VarianceOfOne(PlannedStratum stratum, RrDesign design)
    {
        var p = stratum.Prevalence;
        var onDeviceOne = design.HasTwoDevices ? DeviceOneShare : 1;
        return (Deff - 1) * p * (1 - p)
            + onDeviceOne * design.Devices[0].Noise.VarianceAt(p)
            + (1 - onDeviceOne) * design.NoiseOfDeviceTwo.VarianceAt(p);
    }

    public OptimumAllocation Allocation(DesignChoice design) => new(
        [.. Strata.Zip(design.ByStratum, (stratum, own) => ShareOf(stratum) * ShareOf(stratum) * VarianceOfOne(stratum, own))],
        [.. Strata.Select(stratum => stratum.Size)]);

    /// <summary>The fewest respondents that give the total this standard error; null if it is out of reach.</summary>
    public int? RespondentsFor(DesignChoice design, double se) => Allocation(design).ForVariance(se * se)?.Sum();
}
