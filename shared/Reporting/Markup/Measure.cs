using HivPipeline.Contracts.Languages;

namespace HivPipeline.Reporting.Markup;

/// <summary>How one quantity is named and printed.</summary>
/// <param name="Factor">What a value is multiplied by before printing: 100 for a proportion.</param>
internal sealed record Measure(string Name, double Factor, string Suffix, int Decimals, bool Signed = false)
{
    public static Measure Prevalence => new(Tr($"Prevalence"), 100, Language.Current.Percent, 1);

    public static Measure People => new(Tr($"People"), 1, "", 0);

    public bool IsProportion => Factor != 1;

    /// <summary>A difference between two of these: of prevalences, in percentage points.</summary>
    public Measure Difference =>
        this with { Name = IsProportion ? Tr($"Change, percentage points") : Tr($"Change"), Suffix = "", Signed = true };

    /// <summary>Any real number, printed to two significant digits of its typical standard error.</summary>
    public static Measure Real(double typicalError) => new(Tr($"Estimate"), 1, "", Numbers.DecimalsFor(typicalError, 2));

    public string Show(double? value) => value is null ? Numbers.None : Bare(value, Decimals) + Suffix;

    /// <summary>A table's short form, which leaves the unit to the estimate beside it.</summary>
    public string Limits(double? lower, double? upper) =>
        lower is null || upper is null ? "" : Numbers.Range(Bare(lower, Decimals), Bare(upper, Decimals));

    /// <summary>A round value, with just the decimals that tell it from one a step away.</summary>
    public string Tick(double value, double step)
    {
        var decimals = Numbers.DecimalsFor(step * Factor * 1.001, 1);
        return Math.Abs(value) < step / 2 ? "0" + Suffix : Bare(value, decimals) + Suffix;
    }

    private string Bare(double? value, int decimals)
    {
        var number = Numbers.Fixed(value * Factor, decimals);
        var roundsToZero = !number.AsSpan().ContainsAnyInRange('1', '9');
        return Signed && value > 0 && !roundsToZero ? "+" + number : number;
    }
}
