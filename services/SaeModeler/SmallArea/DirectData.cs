using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Results;
using HivPipeline.Statistics;
using HivPipeline.Statistics.SmallArea;
using HivPipeline.Statistics.SmallArea.Direct;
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
    public double VarianceAt(double p) => DirectVariance.At(Samples, p);

    /// <summary>The size of a direct question's simple random sample that is as precise at prevalence p.</summary>
    public double SizeAt(double p) => p * (1 - p) / VarianceAt(p);
}

/// <summary>The direct estimates of a model's areas, from its file or from its upstream analyses.</summary>
internal sealed class DirectData
{
    public DirectData(SaeInput input, IReadOnlyDictionary<string, AnalysisResult> upstream)
    {
        if (input.Direct is { } given)
        {
            Overall = DirectVariance.Typical(given.OfType<GivenEstimate>().Select(estimate => estimate.Estimate));
            var negligible = DirectVariance.Rounding * given.Max(area => area?.Se);
            Areas = FromFile(
                [.. given.Select(area => area?.Se < negligible ? area with { Se = 0 } : area)],
                proportions: input.Transform != "none");
            return;
        }

        if (input.OfSize)
        {
            Areas = SizeShares.Of(input, upstream[input.From[0].AnalysisId]);
            Overall = DirectVariance.Typical(Areas.OfType<AreaDirect>().Select(area => area.Estimate));
            return;
        }

        Upstream = [.. input.From.SelectMany(source => UpstreamSamples.Of(source, upstream[source.AnalysisId]))];
        var byArea = Upstream.ToLookup(each => each.Sample.Area);
        Overall = DirectVariance.Typical(Upstream.Select(each => each.Sample.Estimate));
        Areas =
        [
            .. Enumerable.Range(0, input.Areas.Length).Select(area => Pool([.. byArea[area]], input.Likelihood == "binomial")),
        ];
    }

    /// <summary>Null for an unsampled area.</summary>
    public AreaDirect?[] Areas { get; }

    /// <summary>Each source's estimates, before they are pooled; none for those of a file.</summary>
    public IReadOnlyList<UpstreamSample> Upstream { get; } = [];

    /// <summary>A typical prevalence, strictly between 0 and 1.</summary>
    public double Overall { get; }

    public (double? Lower, double? Upper) IntervalOf(AreaDirect area, double z) => area switch
    {
        { Interval: { } given } => given,
        { Samples: [] } =>
            DirectVariance.IsShown(area.Estimate, area.Se) ? (area.Estimate - z * area.Se, area.Estimate + z * area.Se) : default,
        _ => ScoreInterval.Wilson(
            Math.Clamp(area.Estimate, 0, 1), DirectVariance.SizeOf(area.Estimate, area.Se) ?? area.SizeAt(Overall), z),
    };

    private static AreaDirect?[] FromFile(GivenEstimate?[] given, bool proportions)
    {
        double? Size(GivenEstimate? area) => area is null ? null : area.N ?? DirectVariance.SizeOf(area.Estimate, area.Se);
        var smallest = given.Min(Size);
        AreaDirect Read(GivenEstimate own, int area)
        {
            if (!proportions) return new AreaDirect(own.Estimate, own.Se, own.N, []);
            var size = Size(own) ?? smallest ?? throw new EstimationException(
                "No area has both an estimate between 0 and 1 and a standard error above 0. "
                + "Give effective sample sizes under `n`.");
            var direct = new AreaDirect(own.Estimate, own.Se, own.N, [new AreaSample(area, own.Estimate, size)]);
            if (Size(own) is null)
                return direct with { Note = "Its effective sample size is unknown, and is taken as the smallest of any area." };
            if (own.Se is not { } se || se == 0 || !DirectVariance.HasCollapsed(direct.Samples[0], se)) return direct;
            return direct with
            {
                Se = Math.Sqrt(direct.VarianceAt(own.Estimate)),
                Note = "The file's standard error is under a third of what its n implies, and is replaced by that of its n.",
            };
        }

        return [.. given.Select((own, area) => own is null ? null : Read(own, area))];
    }

    /// <param name="asCounts">A model of counts weighs its sources by effective size, and so must their pooled estimate.</param>
    private AreaDirect? Pool(UpstreamSample[] sources, bool asCounts)
    {
        if (sources is []) return null;
        AreaSample[] samples = [.. sources.Select(source => source.Sample)];
        if (sources is [{ Row: var row }])
            return new AreaDirect(samples[0].Estimate, row.Se, row.N, samples) { Interval = (row.Lower, row.Upper) };

        var pooled = Pooling.Pool(samples, asCounts ? null : [.. sources.Select(source => source.Row.Se)], Overall);
        var note = pooled.BySize && !asCounts
            ? "A source's standard error is implausibly small, so the sources are pooled by effective size."
            : null;
        return new AreaDirect(pooled.Estimate, pooled.Se, sources.Sum(source => source.Row.N), samples, note);
    }
}
