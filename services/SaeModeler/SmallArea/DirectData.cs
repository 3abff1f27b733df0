using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Results;
using HivPipeline.Statistics;
using HivPipeline.Statistics.SmallArea;
using HivPipeline.Statistics.Survey;

namespace HivPipeline.SaeModeler.SmallArea;

/// <summary>One area's direct estimate.</summary>
/// <param name="N">Respondents, or the effective size that a file gave.</param>
/// <param name="Samples">What it amounts to as counts; none where the values are not proportions.</param>
/// <param name="Note">What had to be assumed to find its size.</param>
internal sealed record AreaDirect(double Estimate, double? Se, double? N, AreaSample[] Samples, string? Note = null)
{
    /// <summary>The upstream analysis's own interval, where there is one source.</summary>
    public (double? Lower, double? Upper)? Interval { get; init; }

    /// <summary>The variance of the samples pooled, were the prevalence p.</summary>
    public double VarianceAt(double p) => 1 / Samples.Sum(sample => 1 / sample.VarianceAt(p));

    /// <summary>The size of a direct question's simple random sample that is as precise at prevalence p.</summary>
    public double SizeAt(double p) => p * (1 - p) / VarianceAt(p);
}

/// <summary>The direct estimates of a model's areas, from its file or from its upstream analyses.</summary>
internal sealed class DirectData
{
    // A standard error this far below the estimate, or below another area's, is what rounding leaves of 0.
    private const double Rounding = 1e-9;

    // The share of the variance that its effective size implies, below which a source's own is not believed.
    private const double Collapsed = 1.0 / 9;

    public DirectData(SaeInput input, IReadOnlyDictionary<string, AnalysisResult> upstream)
    {
        if (input.Direct is { } given)
        {
            Overall = OverallOf(given.OfType<GivenEstimate>().Select(estimate => estimate.Estimate));
            var negligible = Rounding * given.Max(area => area?.Se);
            Areas = FromFile(
                [.. given.Select(area => area?.Se < negligible ? area with { Se = 0 } : area)],
                proportions: input.Transform != "none");
            return;
        }

        var samples = input.From.SelectMany(source => UpstreamSamples.Of(source, upstream[source.AnalysisId])).ToList();
        var byArea = samples.ToLookup(each => each.Sample.Area);
        Overall = OverallOf(samples.Select(each => each.Sample.Estimate));
        Areas =
        [
            .. Enumerable.Range(0, input.Areas.Length).Select(area => Pool([.. byArea[area]], input.Likelihood == "binomial")),
        ];
    }

    /// <summary>Null for an unsampled area.</summary>
    public AreaDirect?[] Areas { get; }

    /// <summary>A typical prevalence, strictly between 0 and 1.</summary>
    public double Overall { get; }

    public static bool ShowsVariance(double estimate, double? se) =>
        se > Rounding * Math.Abs(estimate) && double.IsNormal(se.Value * se.Value);

    public static bool IsInside(double p) => p is > Rounding and < 1 - Rounding;

    public (double? Lower, double? Upper) IntervalOf(AreaDirect area, double z) => area switch
    {
        { Interval: { } given } => given,
        { Samples: [] } =>
            ShowsVariance(area.Estimate, area.Se) ? (area.Estimate - z * area.Se, area.Estimate + z * area.Se) : default,
        _ => ScoreInterval.Wilson(Math.Clamp(area.Estimate, 0, 1), OwnSize(area.Estimate, area.Se) ?? area.SizeAt(Overall), z),
    };

    private static double OverallOf(IEnumerable<double> estimates) =>
        Math.Clamp(estimates.DefaultIfEmpty().Average(), 1e-3, 1 - 1e-3);

    private static double? OwnSize(double p, double? se) => IsInside(p) && ShowsVariance(p, se) ? p * (1 - p) / (se * se) : null;

    private static AreaDirect?[] FromFile(GivenEstimate?[] given, bool proportions)
    {
        double? Size(GivenEstimate? area) => area is null ? null : area.N ?? OwnSize(area.Estimate, area.Se);
        var smallest = given.Min(Size);
        AreaDirect Read(GivenEstimate own, int area)
        {
            if (!proportions) return new AreaDirect(own.Estimate, own.Se, own.N, []);
            var size = Size(own) ?? smallest ?? throw new EstimationException(
                "No area has both an estimate between 0 and 1 and a standard error above 0. "
                + "Give effective sample sizes under `n`.");
            var note = Size(own) is null
                ? "Its effective sample size is unknown, and is taken as the smallest of any area."
                : null;
            return new AreaDirect(own.Estimate, own.Se, own.N, [new AreaSample(area, own.Estimate, size)], note);
        }

        return [.. given.Select((own, area) => own is null ? null : Read(own, area))];
    }

    /// <summary>
    /// By inverse variance. A variance from few clusters can collapse by chance and take all the weight: the variances then come
    /// from the effective sample sizes, as they always do for a model of counts.
    /// </summary>
    private AreaDirect? Pool(UpstreamSample[] sources, bool asCounts)
    {
        if (sources is []) return null;
        AreaSample[] samples = [.. sources.Select(source => source.Sample)];
        if (sources is [var (row, sample)])
            return new AreaDirect(sample.Estimate, row.Se, row.N, samples) { Interval = (row.Lower, row.Upper) };

        static double Own(UpstreamSample source) => source.Row.Se * source.Row.Se ?? 0;
        var measured = !asCounts && sources.All(source => ShowsVariance(source.Sample.Estimate, source.Row.Se)
            && Own(source) > Collapsed * source.Sample.VarianceAt(Math.Clamp(source.Sample.Estimate, 0, 1)));
        var weights = Array.ConvertAll(sources, source => 1 / (measured ? Own(source) : source.Sample.VarianceAt(Overall)));
        var total = weights.Sum();
        var estimate = samples.Zip(weights, (each, weight) => weight * each.Estimate).Sum() / total;
        var pooled = new AreaDirect(estimate, Math.Sqrt(1 / total), sources.Sum(source => source.Row.N), samples);
        return measured ? pooled : pooled with
        {
            Se = Math.Sqrt(pooled.VarianceAt(Math.Clamp(estimate, 0, 1))),
            Note = asCounts
                ? null
                : "A source's standard error is implausibly small, so the sources are pooled by effective size.",
        };
    }
}
