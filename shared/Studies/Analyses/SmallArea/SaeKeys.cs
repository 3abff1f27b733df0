using HivPipeline.Formats;
using HivPipeline.Studies.Analyses.Cells;

namespace HivPipeline.Studies.Analyses.SmallArea;

internal static class SaeKeys
{
    /// <summary>Those that a candidate may set for itself.</summary>
    public static IReadOnlyList<StudyKey> Model { get; } =
    [
        new("covariates", KeyType.Text, "Columns, or logit(c), log(c) or factor(c). An intercept is always fitted.")
        {
            Many = true,
        },
        new("effects", KeyType.Text, "Whether neighbouring areas' effects are correlated (sar).")
        {
            Choices = ["independent", "sar"],
            Default = "independent",
        },
    ];

    public static IReadOnlyList<StudyKey> All { get; } =
    [
        new("data", KeyType.File, "The file with a row per area; book.xlsx#name picks a worksheet.") { Required = true },
        new("area", KeyType.Column, "The column of area ids. Several, such as [province, district], join.") { Many = true },
        new("area_name", KeyType.Column, "The column of names that the report shows in place of the ids."),
        new(
            "from",
            KeyType.Text,
            "The analysis whose area estimates are the direct ones. Several, of one population, are pooled.") { Many = true },
        new("direct", KeyType.File, "A second file that holds the direct estimates, joined on area. where then applies to it.")
        {
            Many = true,
        },
        new("indicator", KeyType.Text,
            "Which of the indicators of the analyses under from to model. By default, their own outcome."),
        new("direct_area", KeyType.Column, "The column(s) of area ids in direct, if not those of area.") { Many = true },
        new("estimate", KeyType.Column, "The column of direct estimates; empty for an unsampled area."),
        new("se", KeyType.Column, "The column of their standard errors."),
        new("variance", KeyType.Column, "In place of se: the column of their variances."),
        new("n", KeyType.Column, "The column of their effective sample sizes."),
        new("percent", KeyType.Text, "The columns that hold percentages.") { Many = true },
        .. Model,
        new("candidates", KeyType.Map, "Named models to rank by AIC: {name: {covariates: [x], effects: sar}}.")
            { Entries = Model },
        new("transform", KeyType.Text, "The model's scale. none takes any real number.")
        {
            Choices = ["logit", "arcsine", "none"],
            Default = "logit",
        },
        new(
            "likelihood",
            KeyType.Text,
            "binomial models the counts, and suits few positives or clusters. It is the default with from, "
            + "unless transform, method or bootstrap is set; otherwise normal is.")
        {
            Choices = ["normal", "binomial"],
        },
        new("method", KeyType.Text, "How the variance between areas is estimated.")
        {
            Choices = ["reml", "ml", "moments"],
            Default = "reml",
        },
        new("neighbours", KeyType.File, "A file of area pairs, a square matrix labelled by area, or a GAL file."),
        new("extra_neighbours", KeyType.File, "Pairs to add to the map's neighbours, such as an island and its port."),
        new("boundaries", KeyType.File, "GeoJSON or a shapefile: for maps, and for neighbours where no file gives them."),
        new("boundary_id", KeyType.Text, "The property of the boundaries that holds the area id. Several join, as in area.")
        {
            Many = true,
        },
        new("population", KeyType.Column, "The column of people in the area, for the burden."),
        new("parents", KeyType.Column, "Columns of larger areas, such as provinces, to estimate as well.") { Many = true },
        new("benchmark", KeyType.Text, "A national prevalence, a table of them, or direct, that the areas must add up to.")
        {
            OrFile = true,
        },
        new("bootstrap", KeyType.WholeNumber, "Parametric resamples, whose MSE replaces the analytic one.")
        {
            Least = 0,
            Limit = Limits.Resamples,
        },
        .. CellKeys.All,
        CommonKeys.Where,
        CommonKeys.Confidence,
        .. CommonKeys.Reading,
    ];
}
