using HivPipeline.Contracts.Results;
using HivPipeline.Reporting.Charts;
using HivPipeline.Reporting.Markup;
using HivPipeline.Reporting.Report.Cells;
using MathNet.Numerics.Distributions;
using static HivPipeline.Reporting.Markup.Numbers;

namespace HivPipeline.Reporting.Report;

/// <summary>What a small-area model gained, what it is made of, and how well it fits.</summary>
internal static class ModelChecks
{
    private const int MostTerms = 100;

    public static Html Of(Chapter chapter, List<SaeEstimateRow> areas)
    {
        var figures = chapter.Analysis.Rows<SaeFitRow>().Select(row => (row.Name, row.Value))
            .Concat(chapter.Analysis.Rows<SaeDiagnosticRow>().Select(row => (row.Name, row.Value)))
            .ToLookup(figure => figure.Name, figure => figure.Value);
        double? Value(string name) => figures[name].FirstOrDefault();
        return Html.Join(
            Precision(chapter, areas, Value("median_precision_gain")),
            (Html)$"<h3>{Tr($"The model and its fit")}</h3>",
            Candidates(chapter), Coefficients(chapter), CellSection.Terms(chapter), Fit(Value), Residuals(chapter, areas));
    }

    private static Html? Precision(Chapter chapter, List<SaeEstimateRow> areas, double? medianGain)
    {
        var errors = Pairs(areas, row => row.DirectSe, row => row.Se);
        if (errors.Count == 0) return null;

        var gain = medianGain > 1
            ? Tr($"In the typical {chapter.Place}, the model is as precise as a direct estimate from a sample "
                + $"{Fixed(medianGain, 1)} times as large.")
            : null;
        var better = Tr($"Its standard error is below the direct one in {Whole(errors.Count(point => point.Y < point.X))} of "
            + $"the {chapter.CountOfPlaces(errors.Count)} shown with both.");
        var ofErrors = AgainstDirect(
            chapter, errors, Tr($"Modelled and direct standard errors"),
            (Tr($"Direct standard error"), Tr($"Modelled standard error")),
            Tr($"Below the dashed line, the model is the more precise."));
        var ofEstimates = AgainstDirect(
            chapter, Pairs(areas, row => row.Direct, row => row.Estimate), Tr($"Modelled and direct estimates"),
            (Tr($"Direct estimate"), Tr($"Modelled estimate")),
            Tr($"The model draws uncertain estimates towards what it expects."));
        return $"<h3>{Tr($"Precision gained")}</h3><p>{Sentences(gain, better)}</p>{Parts.Panels(ofErrors, ofEstimates)}";
    }

    private static Html AgainstDirect(Chapter chapter, List<Point> points, string title, (string X, string Y) axes, string note)
    {
        var values = points.SelectMany(point => new double?[] { point.X, point.Y });
        var axis = Axis.Covering(chapter.Measure.IsProportion ? values.Append(0) : values, chapter.Measure);
        Axis Named(string name) => axis with { Measure = chapter.Measure with { Name = name } };
        var plot = new Plot(Named(axes.X), Named(axes.Y));
        return Parts.Figure(title, plot.Draw(title, plot.Diagonal(), plot.Dots(points, Palette.Main)), note);
    }

    private static Html? Residuals(Chapter chapter, List<SaeEstimateRow> areas)
    {
        var points = Pairs(areas, row => row.Estimate, row => row.Residual);
        if (points.Count < 3) return null;

        var residuals = Axis.Covering(
            [-2.5, 2.5, .. points.Select(point => point.Y)], new(Tr($"Standardised residual"), 1, "", 1), steps: 8);
        List<Point> quantiles =
            [.. points.Select(point => point.Y).Order()
                .Select((residual, i) => new Point(Normal.InvCDF(0, 1, (i + 0.5) / points.Count), residual))];
        var normal = new Plot(
            Axis.Covering(
                [quantiles[0].X, quantiles[^1].X], new(Tr($"Expected under a normal distribution"), 1, "", 1), steps: 8),
            residuals);
        var spread = new Plot(
            Axis.Covering(points.Select(point => (double?)point.X), chapter.Measure with { Name = Tr($"Modelled estimate") }),
            residuals);
        var outside = points.Count(point => Math.Abs(point.Y) > 2);
        return Parts.Panels(
            Parts.Figure(
                Tr($"Residuals"),
                spread.Draw(Tr($"Residuals by estimate"), spread.Level(-2), spread.Level(2), spread.Dots(points, Palette.Main)),
                Tr($"A residual is how far a direct estimate is from what the covariates predict. About 1 in 20 should lie "
                    + $"outside the dashed lines. Here it is {Some(outside)} of {Whole(points.Count)}.")),
            Parts.Figure(
                Tr($"Normality of the residuals"),
                normal.Draw(
                    Tr($"Normal quantile plot of the residuals"), normal.Diagonal(), normal.Dots(quantiles, Palette.Main)),
                Tr($"The dots follow the dashed line where the model's assumptions hold.")));
    }

    private static Html? Candidates(Chapter chapter)
    {
        var candidates = chapter.Analysis.Rows<SaeCandidateRow>();
        if (candidates.Count < 2) return null;
        var best = candidates.Min(row => row.Aic);
        return Parts.Table(
            Tr($"Candidate models"),
            [
                Column.Text(Tr($"Model")), Column.Text(Tr($"Covariates")), Column.Text(Tr($"Area effects")), "AIC",
                Tr($"Above the best"), "BIC",
            ],
            candidates.Select(Html[] (row) =>
            [
                row.Chosen ? (Html)$"<strong>{Tr($"{row.Model} (chosen)")}</strong>" : Html.Text(row.Model),
                $"{(row.Covariates == "" ? Tr($"none") : row.Covariates)}{Parts.Note(Retold(row.Note))}",
                Html.Text(
                    row.Effects == "sar" ? Tr($"spatial") : row.Effects == "independent" ? Tr($"independent") : row.Effects),
                Html.Text(Fixed(row.Aic, 1)), Html.Text(Fixed(row.Aic - best, 1)), Html.Text(Fixed(row.Bic, 1)),
            ]),
            Tr($"A lower AIC is better. The data hardly tell apart models within about 2 of each other."));
    }

    private static Html? Coefficients(Chapter chapter)
    {
        var terms = chapter.Analysis.Rows<SaeCoefficientRow>();
        if (terms.Count == 0) return null;
        var scale = chapter.Analysis.Setting("transform") ?? "logit";
        return Parts.Table(
            scale == "none" ? Tr($"Coefficients") : Tr($"Coefficients, on the {Labels.Scale(scale)} scale"),
            [Column.Text(Tr($"Term")), Tr($"Estimate"), Tr($"Standard error"), "p"],
            terms.Take(MostTerms).Select(string[] (row) =>
            [
                row.Term == "intercept" ? Tr($"intercept") : row.Term, Fixed(row.Estimate, DecimalsFor(row.Se, 2)),
                Significant(row.Se, 2), PValue(row.P),
            ]),
            terms.Count > MostTerms ? Tr($"The other terms are in {chapter.File("coefficients")}.") : null);
    }

    private static Html Fit(Func<string, double?> value)
    {
        string? Shown(string name, int decimals) => value(name) is { } number ? Fixed(number, decimals) : null;
        static string P(double p) => p < 0.001 ? $"p {PValue(p)}" : $"p = {PValue(p)}";
        var clustering = value("morans_i_p") is not { } p ? null : Sentences(
            Tr($"Moran's I asks whether neighbours have like residuals."),
            p < 0.05 ? Tr($"Here their pattern is beyond chance ({P(p)}).") : Tr($"Here no pattern is beyond chance ({P(p)})."),
            p < 0.05 && value("rho") is not null ? Tr($"The model's spatial effects are there to allow for that.") : null);
        return Html.Join(
            Parts.Facts(
                (Tr($"With a direct estimate"),
                    value("areas") is { } all ? Tr($"{Whole(value("sampled_areas"))} of {Whole(all)}") : null),
                (Tr($"Variance of area effects"), value("variance") is { } variance ? Significant(variance) : null),
                (Tr($"Spatial correlation, ρ"), Shown("rho", 3)),
                ("AIC", Shown("aic", 1)), (Tr($"SD of residuals"), Shown("residual_sd", 2)),
                (Tr($"Moran's I"), Shown("morans_i", 2))),
            Parts.Note(clustering));
    }

    private static List<Point> Pairs(
        List<SaeEstimateRow> areas, Func<SaeEstimateRow, double?> x, Func<SaeEstimateRow, double?> y) =>
        [.. areas.Where(row => x(row) is not null && y(row) is not null).Select(row => new Point(x(row)!.Value, y(row)!.Value))];
}
