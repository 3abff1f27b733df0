namespace HivPipeline.Statistics.Rds;

/// <summary>Recruitments between people with known outcomes: <c>T01</c> counts positives recruited by negatives.</summary>
internal readonly record struct Recruitments(int T00, int T01, int T10, int T11)
{
    public int ByNegatives => T00 + T01;

    public int ByPositives => T10 + T11;

    /// <summary>Recruitments within an outcome, over the number expected if recruiters ignored it.</summary>
    public double? Homophily => ByNegatives + ByPositives is > 0 and var all
        && (double)ByNegatives * (T00 + T10) + (double)ByPositives * (T01 + T11) is > 0 and var expected
            ? (double)(T00 + T11) * all / expected
            : null;

    /// <summary>The share of recruits by people of one outcome who have the other; 0 if those people recruited nobody.</summary>
    public double CrossingShare(bool fromPositives) =>
        fromPositives ? (double)T10 / Math.Max(ByPositives, 1) : (double)T01 / Math.Max(ByNegatives, 1);
}

/// <summary>All that the naive, RDS-I and RDS-II estimators need of a sample or a resample. A weight is 1 / degree.</summary>
internal readonly record struct RdsSums(
    int Negatives, int Positives, double NegativeWeight, double PositiveWeight, Recruitments T)
{
    public int N => Negatives + Positives;

    public bool IsUniform => Negatives == 0 || Positives == 0;

    public double Naive => (double)Positives / N;

    public double RdsII => PositiveWeight / (NegativeWeight + PositiveWeight);

    /// <summary>NaN where <see cref="WhyNoRdsI"/> has a reason.</summary>
    public double RdsI
    {
        get
        {
            if (IsUniform) return Naive;
            if (WhyNoRdsI is not null) return double.NaN;
            var towardsPositives = T.CrossingShare(fromPositives: false) * Negatives / NegativeWeight;
            return towardsPositives / (towardsPositives + T.CrossingShare(fromPositives: true) * Positives / PositiveWeight);
        }
    }

    /// <summary>
    /// RDS-I is 0 or 1 when no recruitment crosses in one direction, however few had the chance. This is the sample size whose
    /// Wilson limit is RDS-I with that share of 0 raised to its own Wilson limit, z² / (recruitments + z²).
    /// </summary>
    public double SizeBehindExtremeRdsI(double z)
    {
        var degreeRatio = Positives / PositiveWeight / (Negatives / NegativeWeight);
        return T.T01 == 0
            ? (T.ByNegatives + z * z) * T.CrossingShare(fromPositives: true) * degreeRatio
            : (T.ByPositives + z * z) * T.CrossingShare(fromPositives: false) / degreeRatio;
    }

    public string? WhyNoRdsI => T switch
    {
        { ByPositives: 0 } => "No positive person recruited anyone with a result, which rds-i needs.",
        { ByNegatives: 0 } => "No negative person recruited anyone with a result, which rds-i needs.",
        { T01: 0, T10: 0 } => "Nobody recruited a person of the other outcome, which rds-i needs.",
        _ => null,
    };
}
