using HivPipeline.Contracts.Results;
using HivPipeline.Reporting.Markup;
using static HivPipeline.Reporting.Markup.Numbers;

namespace HivPipeline.Reporting.Report.Cells;

/// <summary>The findings and the methods of a model by group or across periods.</summary>
internal static class CellText
{
    private const int MostNamed = 3;

    public static IEnumerable<string?> Findings(Chapter chapter) =>
        CellResults.Of(chapter) is { } model ? [Gap(model), PeriodSection.InWords(model)] : [];

    public static IEnumerable<string?> Methods(CellResults model)
    {
        var (chapter, analysis) = (model.Chapter, model.Chapter.Analysis);
        var years = model.Totals.Select(row => CellResults.Year(row.Domain.Period)).Distinct().ToList();
        var sources = chapter.Run.Analyses.Where(other => analysis.Upstream.Contains(other.Id) && other != model.Before)
            .Select(other => $"“{other.Title()}”")
            .Concat(analysis.Provenance.EarlierRounds.Select(each => $"“{each.AnalysisId}” of round {each.Round}")).ToList();
        var fit = analysis.Rows<SaeFitRow>().ToLookup(row => row.Name, row => row.Value);
        var terms = analysis.Rows<SaeTermRow>().Select(row => row.Term).ToList();
        return
        [
            $"Each share was estimated by {Listed([chapter.Place, .. model.By.Select(each => each.Column)])}"
                + $"{(years.Count > 1 ? $", in {Listed(years)}," : "")} with a Bayesian logistic model of the positives at each "
                + $"direct "
                + "estimate's effective sample size.",
            terms.Count == 0 ? null : $"It has random effects for {Listed(terms)}, whose variances were integrated out.",
            fit["rho"].Any(rho => rho is not null) ? "The area effects are simultaneous autoregressive (SAR)." : null,
            analysis.Setting("covariates") is { } covariates
                ? $"Its covariates, centred within each period, are: {covariates}."
                : null,
            sources.Count == 0 ? null : $"The direct estimates came from {Listed(sources)}.",
            analysis.Setting("benchmark") is { } target ? $"Every draw was benchmarked to {target}." : null,
            $"Sums, changes and probabilities are from {Whole(fit["draws"].FirstOrDefault())} posterior draws, with the seed "
            + $"{chapter.Run.Seed}.",
            model.Before is { } before ? $"Its people are those counted in “{before.Title()}”, draw by draw."
            : chapter.Total is SaeEstimateRow { Population: not null } ? "The population was taken as known."
            : null,
        ];
    }

    private static string? Gap(CellResults model)
    {
        var chapter = model.Chapter;
        if (!model.IsStep || chapter.Total is not SaeEstimateRow { Remainder: not null } total) return null;
        var ofAll = GapSection.OfAllPositives(model);
        var people = ofAll ?? (row => row.Remainder);
        var top = chapter.Areas.OfType<SaeEstimateRow>().Where(row => people(row) > 0).OrderByDescending(people).Take(MostNamed)
            .ToList();
        var named = Listed(top.Select(row => $"{chapter.NameOf(row)} ({People(people(row))})"));
        var words = Sentences(
            ofAll is null
                ? null
                : $"{model.RemainderName}, with those lost at earlier steps: {People(ofAll(total))} of all living with HIV.",
            top.Count < MostNamed ? null : $"The gap is largest in {named}.");
        return words == "" ? null : words;
    }
}
