using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Notices;
using HivPipeline.Formats;

namespace HivPipeline.Studies.Analyses.SmallArea;

/// <summary>Reads direct estimates that a file gives.</summary>
internal static class DirectEstimates
{
    private const string PercentRemedy = "Correct it or, if the column holds percentages, list it under `percent`.";

    /// <summary>By area of <paramref name="data"/>, and null where it has no estimate.</summary>
    public static GivenEstimate?[]? Read(AreaRows source, AreaRows data)
    {
        var places = source == data ? null : data.Match(source.Labels);
        var keys = source.Rows.Keys;
        var sizeSuffices = keys.Text("transform") == "arcsine" || keys.Text("likelihood") == "binomial";
        if (InFileOrder(source, sizeSuffices) is not { } read) return null;
        var given = source.ByArea(read);
        if (places is null) return given;

        var joined = new GivenEstimate?[data.Ids.Length];
        foreach (var (place, estimate) in places.Zip(given).Where(each => each.First >= 0))
            joined[place] = estimate;
        return joined;
    }

    /// <param name="sizeSuffices">Whether the model can do without a standard error, given <c>n</c>.</param>
    public static GivenEstimate?[]? InFileOrder(AreaRows source, bool sizeSuffices)
    {
        var (rows, keys) = (source.Rows, source.Rows.Keys);
        var proportions = keys.Text("transform") != "none";
        if (keys.Has("se") && keys.Has("variance"))
            keys.Refuse("variance", "`se` and `variance` are both set.", "Keep one of them.");

        var isVariance = keys.Has("variance") || (!rows.Offers("se") && rows.Offers("variance"));
        var size = rows.Optional("n");
        var spread = isVariance
            ? rows.Optional("variance")
            : sizeSuffices && rows.Offers("n") ? rows.Optional("se") : rows.Required("se");
        if (rows.Required("estimate") is not { } column) return null;

        var estimates = source.Numbers(column, required: false);
        if (proportions) estimates.Require(column, rows, p => p is >= 0 and <= 1, "is not a proportion", PercentRemedy);
        var sizes = size is null ? null : source.Numbers(size, required: false);
        var errors = spread is null ? null : StandardErrors(source, spread, isVariance, proportions);
        bool Sampled(int i) => !double.IsNaN(estimates[i]);

        spread?.RequireValues(rows, "Give it for every area with an estimate.", i =>
            Sampled(i) && !(sizeSuffices && sizes?[i] > 0));
        if (spread is null) size?.RequireValues(rows, "Give it for every area with an estimate.", Sampled);
        if (size is not null && sizes is not null)
        {
            WarnOfBlanks(rows, column, [.. rows.Kept.Where((_, i) => sizes[i] > 0 && !Sampled(i))]);
            sizes = sizes.Select((n, i) => Sampled(i) ? n : double.NaN).ToArray()
                .Require(size, rows, n => n > 0, "is not a sample size", "Give a number above 0, or leave it empty.");
        }
        if (spread is not null) WarnOfUnits(source, column, spread, isVariance);

        static double? At(double[]? values, int i) => values is null || double.IsNaN(values[i]) ? null : values[i];
        return [.. estimates.Select(
            (estimate, i) => Sampled(i) ? new GivenEstimate(estimate, At(errors, i), At(sizes, i)) : null)];
    }

    private static double[] StandardErrors(AreaRows source, Column column, bool isVariance, bool proportions)
    {
        var noun = isVariance ? "variance" : "standard error";
        var values = source.Numbers(column, required: false)
            .Require(column, source.Rows, x => x >= 0, $"is a negative {noun}", "Give a number of 0 or more.");
        if (proportions)
            values.Require(column, source.Rows, x => x <= 1, $"is too large for the {noun} of a proportion", PercentRemedy);
        return isVariance ? Array.ConvertAll(values, Math.Sqrt) : values;
    }

    /// <summary>Published tables often blank the lowest estimates, and a model without them is too high.</summary>
    private static void WarnOfBlanks(SourceRows rows, Column estimate, int[] blank)
    {
        if (blank is []) return;
        rows.Problems.Warn(Warning.Safe(
            "size-without-estimate",
            $"In {rows.Table.File}, {estimate.Name} has no value in {Spelling.Count(blank.Length, "row")} with a sample size, "
            + $"first in row {rows.Table.RowNumber(blank[0])}. The model takes those people as unsampled.",
            $"Give the estimate, even if it is 0. Leaving out the lowest estimates makes the model too high."));
    }

    private static void WarnOfUnits(AreaRows source, Column estimate, Column spread, bool isVariance)
    {
        bool InPercent(Column column) =>
            source.IsPercent(column) || column.Values.Any(cell => cell.Kind == CellKind.Percentage || cell.Text.EndsWith('%'));

        if (isVariance && InPercent(spread))
            source.Rows.Problems.Warn(Warning.Safe(
                "variance-in-percent",
                $"{spread.Name} is divided by 100, but the variance of a percentage is 10,000 times that of a proportion.",
                $"Give standard errors under `se` instead."));
        else if (InPercent(estimate) != InPercent(spread))
            source.Rows.Problems.Warn(Warning.Safe(
                "mixed-percent",
                $"Only one of {estimate.Name} and {spread.Name} is read as a percentage.",
                $"If both are percentages, list both under `percent`."));
    }
}
