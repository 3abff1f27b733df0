using HivPipeline.Statistics.Numerics;

namespace HivPipeline.SaeModeler.SmallArea;

/// <summary>The scale on which a model is linear, and the way back to prevalence.</summary>
/// <param name="Slope">The prevalence's derivative by the model's value, given a prevalence and its standard error there.</param>
internal sealed record Scale(Func<double, double> Forward, Func<double, double> Back, Func<double, double, double> Slope)
{
    // Keeps a prevalence that rounds to 0 or 1 at a finite logit.
    private const double MostLogit = 35;

    public static Scale None { get; } = new(value => value, value => value, (_, _) => 1);

    public static Scale Logit { get; } = new(
        PortableMath.Logit, logit => PortableMath.Expit(Math.Clamp(logit, -MostLogit, MostLogit)), (p, _) => p * (1 - p));

    /// <summary>The derivative vanishes at 0 and 1, where an error e in the angle still moves the prevalence by e².</summary>
    public static Scale Arcsine { get; } = new(
        p => PortableMath.Asin(Math.Sqrt(Math.Clamp(p, 0, 1))),
        angle => PortableMath.Square(PortableMath.Sin(Math.Clamp(angle, 0, Math.PI / 2))),
        (p, error) => Math.Max(2 * Math.Sqrt(Math.Max(p * (1 - p), 0)), error));

    public static Scale Named(string transform) => transform switch
    {
        "logit" => Logit,
        "arcsine" => Arcsine,
        "none" => None,
        _ => throw new ArgumentException($"There is no transform '{transform}'.", nameof(transform)),
    };

    /// <summary>A prediction with the normal interval of this scale.</summary>
    public Prediction Predict(double eblup, double mse, double z)
    {
        var (estimate, error) = (Back(eblup), Math.Sqrt(mse));
        return new Prediction(
            eblup, mse, estimate, error * Slope(estimate, error), Back(eblup - z * error), Back(eblup + z * error));
    }

    /// <summary>The same, from a prevalence and its standard error.</summary>
    public Prediction Around(double estimate, double se, double z)
    {
        var error = se > 0 ? se / Slope(estimate, Math.Sqrt(se)) : 0;
        var around = Predict(Forward(estimate), error * error, z);
        return around with
        {
            Estimate = estimate,
            Se = se,
            Lower = Math.Min(around.Lower, estimate),
            Upper = Math.Max(around.Upper, estimate),
        };
    }
}

/// <summary>A modelled prevalence. <paramref name="Eblup"/> and <paramref name="Mse"/> are on the model's scale.</summary>
internal sealed record Prediction(double Eblup, double Mse, double Estimate, double Se, double Lower, double Upper);
