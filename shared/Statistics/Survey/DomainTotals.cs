using System.Runtime.CompilerServices;

namespace HivPipeline.Statistics.Survey;

/// <summary>The sums over one domain's rows. Weights are divided by the domain's largest, so their scale cancels.</summary>
internal sealed class DomainTotals
{
    private OrderFreeSum _weight, _squaredWeight, _value, _squaredValue, _noiseIfNegative, _noiseIfPositive;

    public double LargestWeight { get; set; }

    /// <summary>Respondents with a result.</summary>
    public long N { get; set; }

    /// <summary>Those of them whose weight is above 0.</summary>
    public long Weighted { get; private set; }

    public long Clusters { get; set; }

    /// <summary>Summed over strata: the domain's clusters there, but at most one fewer than the stratum has.</summary>
    public long FreeClusters { get; set; }

    /// <summary>The variance of the mean, times the squared sum of the weights.</summary>
    public double ScoreVariance { get; set; }

    public double Mean { get; private set; }

    public double Weight => _weight.Value;

    public double NKish => Weight * Weight / _squaredWeight.Value;

    /// <summary>The weighted variance of one respondent's value.</summary>
    public double Spread => _squaredValue.Value / Weight - Mean * Mean;

    public Noise Noise => new(_noiseIfNegative.Value / _squaredWeight.Value, _noiseIfPositive.Value / _squaredWeight.Value);

    public long DegreesOfFreedom => Math.Min(FreeClusters, Clusters - 1);

    /// <summary>The variance of the mean; exactly 0 where all that is left is rounding error.</summary>
    public double Variance => ScoreVariance > 1e-14 * _squaredWeight.Value * (Spread + Mean * Mean) && Clusters > 1
        ? ScoreVariance / (Weight * Weight)
        : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double weight, in Response response)
    {
        var relative = weight / LargestWeight;
        var total = relative * response.People;
        Weighted += response.People;
        _weight.Add(total);
        _squaredWeight.Add(total * relative);
        if (response.Mean != 0 || response.Spread != 0)
        {
            _value.Add(total * response.Mean);
            _squaredValue.Add(total * (response.Mean * response.Mean + response.Spread));
        }

        if (response.Noise == default) return;
        _noiseIfNegative.Add(total * relative * response.Noise.IfNegative);
        _noiseIfPositive.Add(total * relative * response.Noise.IfPositive);
    }

    public void FixMean() => Mean = Weighted > 0 ? _value.Value / Weight : 0;
}
