using HivPipeline.Contracts.Results;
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
            .Select(other => Tr($"“{other.Title()}”"))
            .Concat(analysis.Provenance.EarlierRounds.Select(each => Tr($"“{each.AnalysisId}” of round {each.Round}"))).ToList();
        var by = Listed([chapter.Place, .. model.By.Select(each => each.Name)]);
        var fit = analysis.Rows<SaeFitRow>().ToLookup(row => row.Name, row => row.Value);
        var terms = analysis.Rows<SaeTermRow>().Select(row => CellSection.TermName(chapter, row)).ToList();
        return
        [
            years.Count > 1
                ? Tr($"Each share was estimated by {by}, in {Listed(years)}, with a Bayesian logistic model of the positives at "
                    + $"each direct estimate's effective sample size.")
                : Tr($"Each share was estimated by {by} with a Bayesian logistic model of the positives at each direct "
                    + $"estimate's effective sample size."),
            terms.Count == 0 ? null : Tr($"It has random effects for {Listed(terms)}, whose variances were integrated out."),
            fit["rare_groups"].Any(count => count > 0)
                ? Tr($"Groups with a share far nearer to 0 or 100% than everyone's were allowed to vary more.")
                : null,
            fit["rho"].Any(rho => rho is not null) ? Tr($"The area effects are simultaneous autoregressive (SAR).") : null,
            analysis.Setting("covariates") is { } covariates
                ? Tr($"Its covariates, centred within each period, are: {covariates}.")
                : null,
            sources.Count == 0 ? null : Tr($"The direct estimates came from {Listed(sources)}."),
            analysis.Setting("benchmark") is { } target ? Tr($"Every draw was benchmarked to {Written(target)}.") : null,
            Tr($"Sums, changes and probabilities are from {Whole(fit["draws"].FirstOrDefault())} posterior draws, with the seed "
            + $"{chapter.Run.Seed}."),
            model.Before is { } before ? Tr($"Its people are those counted in “{before.Title()}”, draw by draw.")
            : chapter.Total is SaeEstimateRow { Population: not null } ? Tr($"The population was taken as known.")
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
                : Tr($"{model.RemainderName}, with those lost at earlier steps: {People(ofAll(total))} of all living with HIV."),
            top.Count < MostNamed ? null : Tr($"The gap is largest in {named}."));
        return words == "" ? null : words;
    }
}
