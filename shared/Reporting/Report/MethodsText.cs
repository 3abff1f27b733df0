using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Studies;
using HivPipeline.Reporting.Report.Cells;
using static HivPipeline.Reporting.Markup.Numbers;

namespace HivPipeline.Reporting.Report;

/// <summary>A paragraph that says how one analysis was done, from the settings that were in force.</summary>
internal static class MethodsText
{
    private const string ScoreIntervals = "Intervals are Wilson score intervals at the effective sample size.";

    private static readonly string[] DesignKeys = ["p", "p1", "p2", "p2_second", "p_yes", "p_no", "t", "innocuous"];

    public static string Of(Chapter chapter)
    {
        var filter = chapter.Subject.Where is [_, ..] where ? $"Only rows with {Condition.Text(where)} were used." : null;
        var who = chapter.Subject.Who is { } stated ? $"The estimates are about “{stated}”." : null;
        return Sentences(
            [.. chapter.Kind.Methods(chapter), who, filter, $"The analysis used HivPipeline {chapter.Run.Version}."]);
    }

    private static string Sample(Chapter chapter) => Count((long)(chapter.Total?.Respondents ?? 0), "respondent");

    public static IEnumerable<string?> Survey(Chapter chapter) =>
    [
        $"Prevalence was estimated as the {Weighted(chapter)}share of positives among {Sample(chapter)} with a result.",
        Variance(chapter), ScoreIntervals, IncidenceSection.Method(chapter),
    ];

    private static string Weighted(Chapter chapter) =>
        (chapter.Analysis.Setting("weight") ?? chapter.Analysis.Setting("stratum_size")) is null ? "" : "weighted ";

    private static string Variance(Chapter chapter)
    {
        string?[] features =
        [
            chapter.Analysis.Setting("stratum") is null ? null : "stratification",
            chapter.Analysis.Setting("cluster") is null ? null : "clustering",
            chapter.Analysis.Setting("fpc") is null ? null : "the finite population of clusters",
        ];
        var design = Listed(features.OfType<string>()) is { Length: > 0 } listed ? $", allowing for {listed}" : "";
        var parts = Listed(new[]
        {
            chapter.Areas.Any() ? "areas" : null, chapter.ByDomain.Count > chapter.Estimates.Count ? "groups" : null,
        }.OfType<string>());
        var domains = parts == "" ? "" : $", with {parts} as domains of the whole design";
        if (chapter.Analysis.Setting("replicates") is { } count)
        {
            return chapter.Analysis.Setting("replication") is { } method
                ? $"Standard errors are from {count} replicate weights ({method}), as deviations from the full estimate."
                : $"Standard errors are from {count} replicate weights and their multipliers.";
        }
        return $"Standard errors are by Taylor linearisation{design}{domains}.";
    }

    public static IEnumerable<string?> RandomizedResponse(Chapter chapter)
    {
        var analysis = chapter.Analysis;
        var design = analysis.Setting("design") switch
        {
            "two-way-1" => "Model I of Usman and Abdulazeez",
            "two-way-2" => "Model II of Usman and Abdulazeez",
            "unrelated" => "the unrelated-question design",
            "forced" => "the forced-response design",
            "warner" or "mangat" or "kuk" => $"{Capitalised(analysis.Setting("design")!)}'s design",
            "mangat-singh" => "Mangat and Singh's design",
            "kim-warde" => "Kim and Warde's design",
            var name => $"the {name} design",
        };
        var parameters = string.Join(", ", DesignKeys.Where(key => analysis.Setting(key) is not null).Select(key =>
            analysis.Setting(key) is var given && given == key ? $"{key} by stratum" : $"{key} = {given}"));
        return
        [
            $"Status was asked of {Sample(chapter)} by randomized response, under {design}"
                + $"{(parameters == "" ? "" : $" ({parameters})")}.",
            "Each answer was turned into an unbiased estimate of that person's status, and prevalence was estimated as "
                + $"their {Weighted(chapter)}mean, held between 0% and 100%.",
            Variance(chapter), "They include the noise that the device adds.",
            "Intervals invert a likelihood-ratio test restricted to 0% to 100% (Feldman and Cousins).",
            Assumptions.OfRandomizedAnswers(chapter),
        ];
    }

    public static IEnumerable<string?> Rds(Chapter chapter)
    {
        var sites = chapter.Areas.Count();
        var (estimator, errors) = (chapter.Total as RdsEstimateRow)?.Estimator switch
        {
            "naive" => ("the unweighted sample mean", "are binomial, and ignore the recruitment process"),
            "rds-i" => ("the RDS-I estimator", "are from Salganik's (2006) bootstrap"),
            "gile-ss" => ("Gile's (2011) successive-sampling estimator", "are from Gile's bootstrap"),
            "hcg" => ("Fellows's (2019) homophily configuration graph estimator", "are from a bootstrap that keeps the trees"),
            _ => ("the RDS-II (Volz-Heckathorn) estimator", "are from Salganik's (2006) bootstrap"),
        };
        var shares = chapter.Analysis.Setting("population") is null ? "sample" : "population";
        return
        [
            $"Prevalence was estimated with {estimator}, from {Sample(chapter)} recruited by respondent-driven "
                + "sampling, seeds included.",
            Assumptions.OfRdsInterval(chapter) ?? $"Standard errors {errors}. {ScoreIntervals}",
            Assumptions.OfRdsGroups(chapter),
            sites < 2 ? null : $"Each of {Whole(sites)} {chapter.Places} was analysed as a sample of its own, and the total "
                + $"weights them by the size of their {shares}"
                + (chapter.ByDomain.Count > chapter.Estimates.Count ? ", or of its part in a group." : "."),
        ];
    }

    public static IEnumerable<string?> Sweep(Chapter chapter)
    {
        var cells = chapter.Analysis.Rows<SweepCellRow>();
        var estimators = cells.Select(row => RdsSection.EstimatorName(row.Estimator)).Distinct().ToList();
        return
        [
            $"Respondent-driven sampling was simulated under {Count(cells.Count / estimators.Count, "setting")}, with "
                + $"{Count(cells.Max(row => row.Replicates + row.Undefined), "replicate")} of each, "
                + "following Antonangeli (2013).",
            "Each replicate drew new statuses and a new sample on a network with weighted ties, "
                + "recruiting in proportion to the weights.",
            $"The error of each estimator ({Listed(estimators)}) was taken against that replicate's realised prevalence.",
            $"The random seed was {chapter.Run.Seed}.",
        ];
    }

    public static IEnumerable<string?> Model(Chapter chapter)
    {
        if (CellResults.Of(chapter) is { } cells) return CellText.Methods(cells);
        var analysis = chapter.Analysis;
        var candidates = analysis.Rows<SaeCandidateRow>();
        var chosen = candidates.FirstOrDefault(row => row.Chosen);
        var covariates = (chosen?.Covariates ?? analysis.Setting("covariates") ?? "")
            .Split([" + ", ", "], StringSplitOptions.RemoveEmptyEntries);
        var spatial = (chosen?.Effects ?? analysis.Setting("effects")) == "sar";
        var fittedSpatially = spatial && analysis.Rows<SaeFitRow>().Any(row => row is { Name: "rho", Value: not null });
        var binomial = analysis.Setting("likelihood") == "binomial";
        var transform = analysis.Setting("transform") ?? "logit";
        var sources = chapter.Run.Analyses.Where(other => analysis.Upstream.Contains(other.Id))
            .Select(other => $"“{other.Title()}”").ToList();
        var pooling = binomial ? ", each entering by its own likelihood" : ", pooled by inverse variance";
        var unsampled = chapter.Areas.OfType<SaeEstimateRow>().Count(row => row.Direct is null && !chapter.Rule.Withholds(row));
        return
        [
            $"{(chapter.Measure.IsProportion ? "Prevalence" : "The value")} in {chapter.CountOfPlaces(chapter.Areas.Count())} "
                + "was estimated with "
                + (binomial ? "an area-level logistic model of the positives at each area's effective sample size"
                    : $"a Fay-Herriot model of the direct estimates{(transform == "none" ? "" : $" on the {transform} scale")}")
                + $", with {Covariates(covariates)} and "
                + $"{(fittedSpatially ? "simultaneous autoregressive (SAR)" : "independent")} area effects.",
            sources.Count == 0 ? null : $"The direct estimates came from {Listed(sources)}{(sources.Count > 1 ? pooling : "")}.",
            candidates.Count > 1 ? $"The model had the lowest AIC of {Whole(candidates.Count)} candidates." : null,
            binomial ? "Its intervals allow for the uncertainty in the variance of the area effects." : Fitting(chapter),
            unsampled > 0 ? $"The model alone predicts {chapter.CountOfPlaces(unsampled)} with no direct estimate." : null,
            analysis.Setting("benchmark") is { } target
                ? "The estimates were benchmarked so that their population-weighted mean equals "
                    + $"{(target == "direct" ? "the overall direct estimate" : target)}."
                : null,
            chapter.HasBurden
                ? "The number of people living with HIV is prevalence times population, which was taken as known; "
                    + "intervals of totals allow for the covariance between areas."
                : null,
        ];
    }

    private static string Covariates(string[] terms) => terms switch
    {
        [] => "no covariates",
        [var only] => $"{only} as its covariate",
        _ => $"{Listed(terms)} as covariates,",
    };

    private static string Fitting(Chapter chapter)
    {
        var method = chapter.Analysis.Setting("method") switch
        {
            "ml" => "maximum likelihood",
            "moments" => "the method of moments",
            _ => "restricted maximum likelihood",
        };
        var errors = chapter.Analysis.Setting("bootstrap") is { } resamples and not "0"
            ? $"{resamples} parametric bootstrap resamples"
            : "the second-order analytic approximation";
        return $"It was fitted by {method}, and mean squared errors are from {errors}.";
    }
}
