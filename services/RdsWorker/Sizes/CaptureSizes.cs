using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Results;
using HivPipeline.Statistics.Size;

namespace HivPipeline.RdsWorker.Sizes;

/// <summary>Fits every model of an area's lists, and picks the one that goes into the consensus.</summary>
internal static class CaptureSizes
{
    public const string Chapman = "chapman";

    /// <summary>With fewer on both lists, Chapman's estimate is too low (Robson and Regier, 1964).</summary>
    private const int FewestRecaptures = 7;

    public static CaptureRow[] Fit(CaptureLists captures, CaptureTable table, double confidence)
    {
        CaptureRow Row(string model, CaptureFit fit, bool chosen, string? note) => new(
            table.Area, model, fit.Size.Estimate, fit.Se, fit.Size.Lower, fit.Size.Upper, fit.Deviance, fit.Aic, chosen,
            (long)table.People.Sum(), Reason(fit) ?? note);

        if (captures.Lists.Count == 2)
        {
            var few = table.People[3] < FewestRecaptures ? "Few are on both lists, so the estimate tends to be low." : null;
            return [Row(Chapman, CaptureRecapture.Chapman(table.People, confidence), chosen: true, few)];
        }

        var fits = CaptureModel.All
            .Select(model => (Model: model, Fit: CaptureRecapture.LogLinear(table.People, model, confidence)))
            .ToArray();
        var (chosen, _) = captures.Model is { } terms
            ? fits.Single(each => each.Model.Terms == (Dependence)terms)
            : fits.Where(each => each.Fit.Size.IsTwoSided).DefaultIfEmpty(fits[0]).MinBy(each => each.Fit.Aic ?? 0);
        return Array.ConvertAll(fits, each => Row(
            each.Model.Name(captures.Lists), each.Fit, each.Model == chosen,
            FitsPoorly(each.Model, each.Fit) ? "The lists overlap otherwise than this model allows." : null));
    }

    public static MethodSize SizeOf(CaptureRow chosen) =>
        new(chosen.Id, SizeRow.Captures, new Bounded(chosen.Estimate, chosen.Lower, chosen.Upper), chosen.Note)
        {
            Seen = chosen.Seen,
        };

    /// <summary>Whether the deviance passes the 99% point of its χ² distribution.</summary>
    private static bool FitsPoorly(CaptureModel model, CaptureFit fit) => (7 - model.Parameters) switch
    {
        1 => fit.Deviance > 6.635,
        2 => fit.Deviance > 9.210,
        3 => fit.Deviance > 11.345,
        _ => false,
    };

    private static string? Reason(CaptureFit fit) => fit switch
    {
        { Fault: CaptureFault.EmptyOverlap } => "An overlap of the lists is empty, so they set no upper limit.",
        { Fault: CaptureFault.NobodyUnseen } => "A list adds nobody to the others, so the estimate is just the people seen.",
        { Fault: CaptureFault.Undetermined } =>
            "Too many counts are 0: the lists show only that there are at least the people seen.",
        { Size.Upper: null } => "The lists overlap too little to set an upper limit.",
        _ => null,
    };
}
