using System.Globalization;
using HivPipeline.Contracts.Results;
using HivPipeline.Reporting.Charts;
using HivPipeline.Reporting.Markup;
using static HivPipeline.Reporting.Markup.Numbers;

namespace HivPipeline.Reporting.Report;

/// <summary>
/// A simulation as Antonangeli (2013) lays it out: one key runs across each box plot and table, and the others down.
/// </summary>
internal sealed class SweepSection
{
    private const int MostPanels = 24, MostBoxes = 20, MostRows = 100, ColumnsInTable = 7, MostColumns = 3 * ColumnsInTable;

    /// <summary>With no more rows than this each, the estimators share their tables.</summary>
    private const int FewSettings = 4;

    private static readonly ColumnSchema Estimator =
        new("estimator", typeof(string), row => RdsSection.EstimatorName(((SweepCellRow)row).Estimator));

    private readonly Chapter chapter;
    private readonly IReadOnlyList<SweepCellRow> rows;
    private readonly List<string> estimators;
    private readonly List<ColumnSchema> keys, down;
    private readonly ColumnSchema across;
    private readonly List<IGrouping<string, SweepCellRow>> panels;

    private SweepSection(Chapter chapter)
    {
        this.chapter = chapter;
        rows = chapter.Analysis.Rows<SweepCellRow>();
        estimators = [.. rows.Select(row => row.Estimator).Distinct()];
        keys = [.. SweepCellRow.KeyColumns().Where(column => rows.Any(row => column.ValueOf(row) is not null))];
        across = keys.OrderByDescending(key => ValuesOf(key).Count).ThenByDescending(key => key.Name == "weights").First();
        down = keys.FindAll(key => key != across && ValuesOf(key).Count > 1);
        panels = [.. rows.GroupBy(row => string.Join("; ", down.Select(key => Labelled(Heading(key), Label(key, row)))))];
    }

    public static Html Of(Chapter chapter) => new SweepSection(chapter).Write();

    private Html Write()
    {
        var fixedKeys = keys.Where(key => ValuesOf(key).Count == 1)
            .Select(key => (Capitalised(Heading(key)), (string?)Label(key, rows[0])));
        var abridged = panels.Count > MostPanels || ValuesOf(across).Count > MostBoxes;
        return Html.Join(
            Parts.Facts(
                [.. fixedKeys, (Tr($"Replicates of each setting"), Whole(rows.Max(row => row.Replicates + row.Undefined)))]),
            Parts.Note(
                abridged ? Tr($"The plots and tables show the first settings only. {chapter.File("cells")} holds all.") : null),
            BoxPlots(), (Html)$"<h3>{Tr($"Bias and mean squared error")}</h3>",
            Html.Each(estimators.Chunk(panels.Count <= FewSettings ? estimators.Count : 1), Tables));
    }

    private Html BoxPlots()
    {
        var shown = panels.Take(MostPanels).ToList();
        var axis = Axis.Covering(
            [0, .. shown.SelectMany(panel => panel).SelectMany(row => new[] { row.Min, row.Max })],
            Measure.Prevalence.Difference with { Name = Tr($"Estimate less the truth, percentage points") }, steps: 6);
        string Colour(string estimator) => Palette.Series[estimators.IndexOf(estimator) % Palette.Series.Length];
        IReadOnlyList<Box> Boxes(IEnumerable<SweepCellRow> cell) =>
        [
            .. cell.Where(row => row.Median is not null).Select(row => new Box(
                Colour(row.Estimator), row.Min!.Value, row.Q1!.Value, row.Median!.Value, row.Q3!.Value, row.Max!.Value)),
        ];

        var legend = Parts.Legend(
            estimators.Select(estimator => (Parts.Swatch(Colour(estimator)), RdsSection.EstimatorName(estimator))));
        var figures = shown.Select(panel =>
        {
            var title = panel.Key == "" ? Tr($"Errors") : Capitalised(panel.Key);
            var groups = panel.GroupBy(row => Label(across, row)).Take(MostBoxes).Select(cell => (cell.Key, Boxes(cell)));
            return Parts.Figure(title, Html.Join(BoxPlot.Draw(Tr($"Box plots: {title}"), axis, [.. groups]), legend));
        });
        return $"""
            <h3>{Tr($"Errors of the estimates, by {Heading(across)}")}</h3>
            <p>{Tr($"Each box holds the middle half of the errors, with a line at the median. "
                + $"Whiskers reach the smallest and the largest.")}</p>
            {Parts.Panels(figures)}
            """;
    }

    private Html Tables(string[] compared)
    {
        var cells = rows.Where(row => compared.Contains(row.Estimator)).ToList();
        Html WithError(double? value, double? error, double factor, bool bold = false)
        {
            var decimals = Math.Clamp(DecimalsFor((error ?? 0) * factor, 1), 2, 4);
            Html figure = $"{Fixed(value * factor, decimals)}";
            Html spread = $"""<span class="limits">± {Fixed(error * factor, decimals)}</span>""";
            return $"{(bold ? $"<strong>{figure}</strong>" : figure)} {spread}";
        }
        Html? Optional(string title, Func<SweepCellRow, bool> present, Func<SweepCellRow, string> text) =>
            cells.Exists(row => present(row)) ? Pivot(title, compared, row => Html.Text(text(row))) : null;

        return Html.Join(
            Pivot(
                Tr($"bias, in percentage points"), compared,
                row => WithError(row.Bias, row.BiasSe, 100, SweepFindings.IsBiased(row)),
                Tr($"± one Monte Carlo standard error. A bias in bold is more than three of them from 0.")),
            Pivot(
                Tr($"mean squared error, in units of 10⁻⁴"), compared, row => WithError(row.Mse, row.MseSe, 10_000),
                Tr($"± one Monte Carlo standard error.")),
            Optional(
                Tr($"share of intervals that hold the truth"), row => row.Coverage is not null, row => Percent(row.Coverage)),
            Optional(
                Tr($"mean width of the interval, in percentage points"), row => row.Width is not null,
                row => Fixed(100 * row.Width, 1)),
            Optional(Tr($"design effect"), row => row.Deff is not null, row => Fixed(row.Deff, 1)),
            Optional(Tr($"replicates with no estimate"), row => row.Undefined > 0, row => Whole(row.Undefined)),
            Optional(
                Tr($"new seeds drawn after every chain died, on average"), row => row.Reseeds > 0 && compared[0] == estimators[0],
                row => Significant(row.Reseeds, 2)));
    }

    private Html Pivot(string title, string[] compared, Func<SweepCellRow, Html> cell, string? note = null)
    {
        var caption = compared is [var only] ? Labelled(RdsSection.EstimatorName(only), title) : Capitalised(title);
        List<ColumnSchema> stubs = compared.Length > 1 || down.Count == 0 ? [.. down, Estimator] : down;
        var lines = panels.Take(MostRows)
            .SelectMany(panel => panel.Where(row => compared.Contains(row.Estimator)).GroupBy(row => row.Estimator)).ToList();
        Html At(IEnumerable<SweepCellRow> line, string value) =>
            line.FirstOrDefault(row => Label(across, row) == value) is { } row ? cell(row) : Html.Text(None);
        return Html.Each(ValuesOf(across).Take(MostColumns).Chunk(ColumnsInTable), values => Parts.Table(
            Tr($"{caption}, by {Heading(across)}"),
            [.. stubs.Select(key => Column.Text(Capitalised(Heading(key)))), .. values.Select(value => (Column)value)],
            lines.Select(Html[] (line) =>
                [.. stubs.Select(key => Html.Text(Label(key, line.First()))), .. values.Select(value => At(line, value))]),
            note));
    }

    private List<string> ValuesOf(ColumnSchema key) => [.. rows.Select(row => Label(key, row)).Distinct()];

    private static string Heading(ColumnSchema key) => Labels.SweepKey(key.Name);

    private static string Label(ColumnSchema key, SweepCellRow row) => key.ValueOf(row) switch
    {
        bool flag => flag ? Tr($"yes") : Tr($"no"),
        double number => Tr($"{number}"),
        long count => Whole(count),
        var value => Labels.SweepValue(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""),
    };
}
