using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Notices;
using HivPipeline.Contracts.Results;
using HivPipeline.Statistics;
using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.SmallArea;
using HivPipeline.Statistics.SmallArea.Direct;

namespace HivPipeline.SaeModeler.SmallArea;

/// <summary>The direct estimates from a size: each area's consensus, as a share of its people.</summary>
internal static class SizeShares
{
    /// <summary>Null for an area that has no consensus with two limits.</summary>
    public static AreaDirect?[] Of(SaeInput input, AnalysisResult sizes)
    {
        var z = Distributions.NormalCritical(input.Confidence);
        var consensus = sizes.Rows<SizeRow>().Where(row => row.Method == SizeRow.Consensus).ToDictionary(row => row.Id);
        AreaDirect? Share(string? id, int area)
        {
            if (id is null || consensus[id] is not { Estimate: { } size, Lower: { } lower, Upper: { } upper } row) return null;
            var people = input.Population![area];
            if (size >= people)
            {
                throw new EstimationException(
                    $"In '{input.Areas[area]}', the size is no less than the `population` that it is a share of. Name the column "
                    + "of all the people among whom they live, such as women aged 15 to 49.");
            }

            var share = size / people;
            var se = share * PortableMath.Log(upper / lower) / (2 * z);
            return new AreaDirect(share, se, row.N, [new AreaSample(area, share, DirectVariance.SizeOf(share, se) ?? people)])
            {
                Interval = (lower / people, Math.Min(upper / people, 1)),
            };
        }

        return [.. input.From[0].Areas.Select(Share)];
    }

    public static IEnumerable<Warning> Warnings(SaeInput input, DirectData direct)
    {
        const int FewAreas = 10;
        var sizeOf = input.From[0].Areas;
        var bounded = input.Areas.Where((_, area) => sizeOf[area] is not null && direct.Areas[area] is null).ToList();
        if (bounded.Count > 0)
        {
            yield return Warning.About(
                bounded.Select(Domain.Area),
                "size-not-modelled",
                $"The size in {Phrase.Names(bounded)} has no estimate with two limits, so it is predicted as if unmeasured.",
                $"Compare the prediction with any lower limit in `sizes`.");
        }

        if (direct.Areas.Count(area => area is not null) is < FewAreas and var measured && measured < input.Areas.Length)
        {
            yield return Warning.Safe(
                "few-sizes",
                $"Sizes were measured in only {measured} of {input.Areas.Length} areas. The others rest on those being typical, "
                + $"which surveyed towns seldom are.",
                $"Add estimates from more areas under `given`, rural ones among them.");
        }
    }
}
