namespace HivPipeline.Statistics;

/// <summary>An estimate, with its standard error and limits where it has them.</summary>
internal readonly record struct Estimated(double Value, double? Se, double? Lower, double? Upper)
{
    /// <summary>
    /// The difference of two independent estimates. The method of variance estimates recovery (Newcombe 1998; Zou and Donner
    /// 2008) keeps the asymmetry of both intervals, so one with no positives, whose standard error is 0, still counts.
    /// </summary>
    public static Estimated Difference(Estimated after, Estimated before)
    {
        var change = after.Value - before.Value;
        return new(
            change,
            Hypot(before.Se, after.Se),
            change - Hypot(after.Value - after.Lower, before.Upper - before.Value),
            change + Hypot(after.Upper - after.Value, before.Value - before.Lower));
    }

    private static double? Hypot(double? x, double? y) => x * x + y * y is { } sum ? Math.Sqrt(sum) : null;
}
