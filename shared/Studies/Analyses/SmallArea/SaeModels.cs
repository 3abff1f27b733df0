using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Notices;
using HivPipeline.Formats;

namespace HivPipeline.Studies.Analyses.SmallArea;

/// <summary>Reads the model or its candidates, and refuses keys that contradict each other.</summary>
internal static class SaeModels
{
    public static IReadOnlyList<SaeModel> Read(Keys keys)
    {
        List<SaeModel> models = keys.Node("candidates") is MapNode { Entries: [_, ..] entries }
            ? [.. entries.Select(entry => keys.Section(entry, SaeKeys.Model) is { } own ? Model(entry.Key, own, keys) : null)
                .OfType<SaeModel>()]
            : [Model(null, keys, keys)];

        var spatial = models.Exists(model => model.Effects == "sar");
        if (spatial && !keys.Has("neighbours") && !keys.Has("boundaries") && !keys.Refused.Overlaps(["neighbours", "boundaries"]))
            keys.Refuse("effects", "sar needs to know which areas are neighbours.", "Add `neighbours` or `boundaries`.");
        if (spatial && keys.Text("method") == "moments")
            keys.Refuse("method", "The method of moments cannot fit sar effects.", "Use reml or ml.");
        if (keys.Has("boundary_id") && !keys.Mentions("boundaries"))
            keys.Refuse("boundary_id", "There are no `boundaries` for this to apply to.", "Add them, or remove `boundary_id`.");
        if (keys.Number("bootstrap") is > 0 and < 20)
        {
            keys.Refuse(
                "bootstrap",
                "So few resamples cannot estimate an MSE.",
                "Use at least 20, and 200 or more for figures that you publish.");
        }
        if (keys.Text("likelihood") == "binomial") CheckBinomial(keys);
        return models;
    }

    /// <summary>The one that the study names or, failing that, the one that suits its sources and its other keys.</summary>
    public static string Likelihood(AnalysisReading reading)
    {
        var keys = reading.Keys;
        if (keys.Text("likelihood") is { } named) return named;
        if (!keys.Has("from") || keys.Has("transform") || keys.Has("method") || keys.Has("bootstrap"))
            return keys.Settings["likelihood"] = "normal";

        reading.Problems.Warn(Warning.Safe(
            "binomial-by-default",
            $"`likelihood` is not set, so it is binomial. In hivpipe 0.1.0 it was normal, whose intervals are too narrow "
            + $"where clusters or positives are few, so these results differ from that version's.",
            $"Set `likelihood: binomial` to accept this, or `likelihood: normal` for the earlier figures."));
        return keys.Settings["likelihood"] = "binomial";
    }

    /// <summary>A candidate takes from the analysis whichever key it does not set.</summary>
    private static SaeModel Model(string? name, Keys own, Keys analysis)
    {
        Keys Source(string key) => own.Mentions(key) ? own : analysis;
        var covariates = Source("covariates").List("covariates");
        foreach (var repeated in covariates.CountBy(term => term).Where(uses => uses.Value > 1))
            Source("covariates").Refuse("covariates", $"{Spelling.Quote(repeated.Key)} is listed twice.", "Remove one.");
        return new SaeModel(name, covariates, Source("effects").Text("effects")!);
    }

    private static void CheckBinomial(Keys keys)
    {
        if (keys.Text("transform") != "logit")
        {
            keys.Refuse(
                "transform",
                "The binomial likelihood is a model on the logit scale.",
                "Remove `transform`, or use `likelihood: normal`.");
        }
        if (keys.Number("bootstrap") > 0)
        {
            keys.Refuse(
                "bootstrap",
                "The binomial likelihood's intervals already allow for the estimated variance.",
                "Remove `bootstrap`.");
        }
    }
}
