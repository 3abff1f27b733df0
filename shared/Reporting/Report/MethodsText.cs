using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Studies;
using HivPipeline.Reporting.Markup;
using HivPipeline.Reporting.Report.Cells;
using static HivPipeline.Reporting.Markup.Numbers;

namespace HivPipeline.Reporting.Report;

/// <summary>A paragraph that says how one analysis was done, from the settings that were in force.</summary>
internal static class MethodsText
{
    private static readonly string[] DesignKeys = ["p", "p1", "p2", "p2_second", "p_yes", "p_no", "t", "innocuous"];

    public static string Of(Chapter chapter)
    {
        var filter = chapter.Subject.Where is [_, ..] where ? Tr($"Only rows with {Condition.Text(where)} were used.") : null;
        var who = chapter.Subject.Who is { } stated ? Tr($"The estimates are about “{stated}”.") : null;
        return Sentences(
            [.. chapter.Kind.Methods(chapter), who, filter, Tr($"The analysis used HivPipeline {chapter.Run.Version}.")]);
    }

    private static string ScoreIntervals => Tr($"Intervals are Wilson score intervals at the effective sample size.");

    private static string Sample(Chapter chapter) => Count((long)(chapter.Total?.Respondents ?? 0), "respondent");

    public static IEnumerable<string?> Survey(Chapter chapter) =>
    [
        IsWeighted(chapter)
            ? Tr($"Prevalence was estimated as the weighted share of positives among {Sample(chapter)} with a result.")
            : Tr($"Prevalence was estimated as the share of positives among {Sample(chapter)} with a result."),
        Variance(chapter), ScoreIntervals, IncidenceSection.Method(chapter),
    ];

    private static bool IsWeighted(Chapter chapter) =>
        (chapter.Analysis.Setting("weight") ?? chapter.Analysis.Setting("stratum_size")) is not null;

    private static string Variance(Chapter chapter)
    {
        string?[] features =
        [
            chapter.Analysis.Setting("stratum") is null ? null : Tr($"stratification"),
            chapter.Analysis.Setting("cluster") is null ? null : Tr($"clustering"),
            chapter.Analysis.Setting("fpc") is null ? null : Tr($"the finite population of clusters"),
        ];
        var design = Listed(features.OfType<string>());
        var parts = Listed(new[]
        {
            chapter.Areas.Any() ? Tr($"areas") : null, chapter.ByDomain.Count > chapter.Estimates.Count ? Tr($"groups") : null,
        }.OfType<string>());
        if (chapter.Analysis.Setting("replicates") is { } count)
        {
            return chapter.Analysis.Setting("replication") is { } method
                ? Tr($"Standard errors are from {count} replicate weights ({method}), as deviations from the full estimate.")
                : Tr($"Standard errors are from {count} replicate weights and their multipliers.");
        }
        return (design, parts) switch
        {
            ("", "") => Tr($"Standard errors are by Taylor linearisation."),
            (_, "") => Tr($"Standard errors are by Taylor linearisation, allowing for {design}."),
            ("", _) => Tr($"Standard errors are by Taylor linearisation, with {parts} as domains of the whole design."),
            _ => Tr($"Standard errors are by Taylor linearisation, allowing for {design}, with {parts} as domains of the "
                + $"whole design."),
        };
    }

    public static IEnumerable<string?> RandomizedResponse(Chapter chapter)
    {
        var analysis = chapter.Analysis;
        var design = analysis.Setting("design") switch
        {
            "two-way-1" => Tr($"Model I of Usman and Abdulazeez"),
            "two-way-2" => Tr($"Model II of Usman and Abdulazeez"),
            "unrelated" => Tr($"the unrelated-question design"),
            "forced" => Tr($"the forced-response design"),
            "warner" or "mangat" or "kuk" => Tr($"{Capitalised(analysis.Setting("design")!)}'s design"),
            "mangat-singh" => Tr($"Mangat and Singh's design"),
            "kim-warde" => Tr($"Kim and Warde's design"),
            var name => Tr($"the {name} design"),
        };
        var parameters = string.Join(", ", DesignKeys.Where(key => analysis.Setting(key) is not null).Select(key =>
            analysis.Setting(key) is var given && given == key ? Tr($"{key} by stratum") : $"{key} = {given}"));
        return
        [
            Tr($"Status was asked of {Sample(chapter)} by randomized response, under "
                + $"{(parameters == "" ? design : $"{design} ({parameters})")}."),
            IsWeighted(chapter)
                ? Tr($"Each answer was turned into an unbiased estimate of that person's status, and prevalence was estimated "
                    + $"as their weighted mean, held between 0% and 100%.")
                : Tr($"Each answer was turned into an unbiased estimate of that person's status, and prevalence was estimated "
                    + $"as their mean, held between 0% and 100%."),
            Variance(chapter), Tr($"They include the noise that the device adds."),
            Tr($"Intervals invert a likelihood-ratio test restricted to 0% to 100% (Feldman and Cousins)."),
            Assumptions.OfRandomizedAnswers(chapter),
        ];
    }

    public static IEnumerable<string?> Rds(Chapter chapter)
    {
        var sites = chapter.Areas.Count();
        var method = (chapter.Total as RdsEstimateRow)?.Estimator;
        var estimator = method switch
        {
            "naive" => Tr($"the unweighted sample mean"),
            "rds-i" => Tr($"the RDS-I estimator"),
            "gile-ss" => Tr($"Gile's (2011) successive-sampling estimator"),
            "hcg" => Tr($"Fellows's (2019) homophily configuration graph estimator"),
            _ => Tr($"the RDS-II (Volz-Heckathorn) estimator"),
        };
        var errors = method switch
        {
            "naive" => Tr($"Standard errors are binomial, and ignore the recruitment process."),
            "gile-ss" => Tr($"Standard errors are from Gile's bootstrap."),
            "hcg" => Tr($"Standard errors are from a bootstrap that keeps the trees."),
            _ => Tr($"Standard errors are from Salganik's (2006) bootstrap."),
        };
        var size = chapter.Analysis.Setting("population") is null
            ? Tr($"the size of their sample")
            : Tr($"the size of their population");
        if (chapter.ByDomain.Count > chapter.Estimates.Count) size = Tr($"{size}, or of its part in a group");
        return
        [
            Tr($"Prevalence was estimated with {estimator}, from {Sample(chapter)} recruited by respondent-driven "
                + $"sampling, seeds included."),
            Assumptions.OfRdsInterval(chapter) ?? Sentences(errors, ScoreIntervals),
            Assumptions.OfRdsGroups(chapter),
            sites < 2 ? null : Tr($"Each of {Whole(sites)} {chapter.Places} was analysed as a sample of its own, and the total "
                + $"weights them by {size}."),
        ];
    }

    public static IEnumerable<string?> Sweep(Chapter chapter)
    {
        var cells = chapter.Analysis.Rows<SweepCellRow>();
        var estimators = cells.Select(row => RdsSection.EstimatorName(row.Estimator)).Distinct().ToList();
        return
        [
            Tr($"Respondent-driven sampling was simulated under {Count(cells.Count / estimators.Count, "setting")}, with "
                + $"{Count(cells.Max(row => row.Replicates + row.Undefined), "replicate")} of each, "
                + $"following Antonangeli (2013)."),
            Tr($"Each replicate drew new statuses and a new sample on a network with weighted ties, "
                + $"recruiting in proportion to the weights."),
            Tr($"The error of each estimator ({Listed(estimators)}) was taken against that replicate's realised prevalence."),
            Tr($"The random seed was {chapter.Run.Seed}."),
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
            .Select(other => Tr($"“{other.Title()}”")).ToList();
        var model = binomial ? Tr($"an area-level logistic model of the positives at each area's effective sample size")
            : transform == "none" ? Tr($"a Fay-Herriot model of the direct estimates")
            : Tr($"a Fay-Herriot model of the direct estimates on the {Labels.Scale(transform)} scale");
        var effects = fittedSpatially ? Tr($"simultaneous autoregressive (SAR) area effects") : Tr($"independent area effects");
        var places = chapter.CountOfPlaces(chapter.Areas.Count());
        var unsampled = chapter.Areas.OfType<SaeEstimateRow>().Count(row => row.Direct is null && !chapter.Rule.Withholds(row));
        return
        [
            chapter.Measure.Name == Measure.Prevalence.Name
                ? Tr($"Prevalence in {places} was estimated with {model}, with {Covariates(covariates)} and {effects}.")
                : Tr($"The value in {places} was estimated with {model}, with {Covariates(covariates)} and {effects}."),
            sources.Count == 0 ? null
                : sources.Count == 1 ? Tr($"The direct estimates came from {Listed(sources)}.")
                : binomial ? Tr($"The direct estimates came from {Listed(sources)}, each entering by its own likelihood.")
                : Tr($"The direct estimates came from {Listed(sources)}, pooled by inverse variance."),
            candidates.Count > 1 ? Tr($"The model had the lowest AIC of {Whole(candidates.Count)} candidates.") : null,
            binomial ? Tr($"Its intervals allow for the uncertainty in the variance of the area effects.") : Fitting(chapter),
            unsampled > 0 ? Tr($"The model alone predicts {chapter.CountOfPlaces(unsampled)} with no direct estimate.") : null,
            analysis.Setting("benchmark") is { } target
                ? Tr($"The estimates were benchmarked so that their population-weighted mean equals "
                    + $"{(target == "direct" ? Tr($"the overall direct estimate") : Written(target))}.")
                : null,
            chapter.HasBurden
                ? Tr($"The number of people living with HIV is prevalence times population, which was taken as known; "
                    + $"intervals of totals allow for the covariance between areas.")
                : null,
        ];
    }

    private static string Covariates(string[] terms) => terms switch
    {
        [] => Tr($"no covariates"),
        [var only] => Tr($"{only} as its covariate"),
        _ => Tr($"{Listed(terms)} as covariates,"),
    };

    private static string Fitting(Chapter chapter)
    {
        var method = chapter.Analysis.Setting("method") switch
        {
            "ml" => Tr($"maximum likelihood"),
            "moments" => Tr($"the method of moments"),
            _ => Tr($"restricted maximum likelihood"),
        };
        var errors = chapter.Analysis.Setting("bootstrap") is { } resamples and not "0"
            ? Tr($"{resamples} parametric bootstrap resamples")
            : Tr($"the second-order analytic approximation");
        return Tr($"It was fitted by {method}, and mean squared errors are from {errors}.");
    }
}
