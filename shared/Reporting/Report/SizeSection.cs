using HivPipeline.Contracts.Results;
using HivPipeline.Reporting.Charts;
using HivPipeline.Reporting.Markup;
using static HivPipeline.Reporting.Markup.Numbers;

namespace HivPipeline.Reporting.Report;

/// <summary>A population's size: each area's consensus, each method's interval beside it, and every model of the lists.</summary>
internal static class SizeSection
{
    private const int MostAreasDrawn = 30;

    public static Html Of(Chapter chapter)
    {
        var areas = chapter.Analysis.Rows<SizeRow>().GroupBy(row => row.Id).ToList();
        var captures = chapter.Analysis.Rows<CaptureRow>().ToLookup(row => row.Id);
        var drawn = areas.OrderByDescending(area => area.Count() > 2).ThenByDescending(area => area.Last().Estimate)
            .Where(area => area.Count() > 2 || areas.Count == 1 || captures.Contains(area.Key)).ToList();
        var single = areas.Except(drawn).ToList();
        Html Area(IGrouping<string, SizeRow> area) => Html.Join(
            Html.If(areas.Count > 1, $"<h3>{NameOf(chapter, area.Key)}</h3>"), Methods(chapter, [.. area]),
            Models(chapter, [.. captures[area.Key]]));

        return Html.Join(
            areas.Count > 1 && SizeText.Together(chapter) is { } sum ? (Html)$"<p>{sum}</p>" : null,
            Html.If(areas.Count > 1, Overview(chapter, [.. areas.Select(area => area.Last())])),
            Html.Each(drawn.Take(MostAreasDrawn), Area),
            Parts.Note(drawn.Count > MostAreasDrawn ? Tr($"The other {chapter.Places} are in {chapter.File("sizes")}.") : null),
            single is [] ? null : OneMethod(chapter, single));
    }

    public static string NameOf(Chapter chapter, string id) =>
        id == Level.All ? Tr($"Whole population") : chapter.Analysis.AreaName(id);

    public static bool IsWithheld(Chapter chapter, SizeRow row) =>
        chapter.Rule.Withholds(row.N) || row.Note == Withholding.SecondarySuppression;

    private static Html Overview(Chapter chapter, List<SizeRow> consensus) => Table(
        chapter, Tr($"The consensus in each {chapter.Place}"), Capitalised(chapter.Place), consensus,
        row => NameOf(chapter, row.Id),
        compares: false);

    private static Html Methods(Chapter chapter, List<SizeRow> rows) =>
        Table(chapter, Tr($"Each method beside the consensus"), Tr($"Method"), rows, MethodName, compares: true);

    /// <param name="compares">Whether the rows are one area's methods, of which the last is the consensus.</param>
    private static Html Table(
        Chapter chapter, string title, string heading, List<SizeRow> rows, Func<SizeRow, string> name, bool compares)
    {
        var hasPlhiv = rows.Exists(row => row.PlhivLower is not null);
        Column[] columns =
            [Tr($"People ({chapter.IntervalName})"), .. hasPlhiv ? new[] { Column.Minor(Tr($"Living with HIV")) } : []];
        var reference = compares ? rows[^1].Estimate : null;
        var table = new IntervalTable(title, heading, Measure.People, columns)
        {
            KeepsOrder = compares,
            Reference = reference,
            Note = Sentences(
                reference is null ? null : Tr($"The dashed line marks the consensus, which allows for each method's being off."),
                chapter.DisclosureNote(rows.Select(row => (double?)row.N))),
            FullTable = chapter.File("sizes"),
        };
        Html[] Cells(SizeRow row) =>
            [Size(chapter, row), .. hasPlhiv ? new[] { Cell(row.Plhiv, row.PlhivLower, row.PlhivUpper) } : []];
        return table.Draw(rows.Select(row => new IntervalRow(
            name(row), Interval.Of(row.Estimate, row.Lower, row.Upper), () => Cells(row), row.Note,
            IsTotal: compares && row.Method == SizeRow.Consensus)));
    }

    private static Html OneMethod(Chapter chapter, List<IGrouping<string, SizeRow>> areas) => Html.Join(
        (Html)$"<h3>{Tr($"{Capitalised(chapter.Places)} with one method")}</h3>",
        Parts.Table(
            Tr($"The method beside the consensus"),
            [
                Column.Text(Capitalised(chapter.Place)), Column.Text(Tr($"Method")), Tr($"People ({chapter.IntervalName})"),
                Tr($"Consensus"),
            ],
            areas.Take(IntervalTable.MostDrawn).Select(Html[] (area) =>
            [
                Html.Text(NameOf(chapter, area.Key)), Html.Text(MethodName(area.First())), Size(chapter, area.First()),
                Size(chapter, area.Last()),
            ]),
            areas.Count > IntervalTable.MostDrawn ? Tr($"The others are in {chapter.File("sizes")}.") : null));

    private static Html? Models(Chapter chapter, List<CaptureRow> models)
    {
        if (models.Count < 2) return null;
        var how = chapter.Analysis.Setting("model") is null
            ? Tr($"The model in bold has the lowest AIC of those with both limits, and goes into the consensus.")
            : Tr($"The model in bold was named by the study, and goes into the consensus.");
        var table = new IntervalTable(
            Tr($"The eight models of the lists, which hold {Count(models[0].Seen, "person", "people")}"),
            Tr($"Lists that depend on each other"),
            Measure.People,
            [Tr($"People ({chapter.IntervalName})"), Column.Minor(Tr($"Deviance")), Column.Minor("AIC")])
        {
            KeepsOrder = true,
            Note = Sentences(how, Tr($"A model that fits well can still be wrong.")),
            FullTable = chapter.File("captures"),
        };
        return table.Draw(models.Select(row => new IntervalRow(
            row.Model == "independent" ? Tr($"None") : row.Model, Interval.Of(row.Estimate, row.Lower, row.Upper),
            () => [Cell(row.Estimate, row.Lower, row.Upper), Html.Text(Fixed(row.Deviance, 1)), Html.Text(Fixed(row.Aic, 1))],
            row.Note, IsTotal: row.Chosen)));
    }

    private static string MethodName(SizeRow row) => row.Method switch
    {
        SizeRow.Consensus => Tr($"Consensus"),
        SizeRow.Captures => Tr($"Capture-recapture"),
        var name => Capitalised(name.Replace('_', ' ')),
    };

    private static Html Size(Chapter chapter, SizeRow row) => IsWithheld(chapter, row)
        ? Chapter.Withheld
        : Cell(row.Estimate, row.Lower, row.Upper, chapter.Rule.Flags(row.N) ? "†" : "");

    private static Html Cell(double? estimate, double? lower, double? upper, string mark = "") => (estimate, lower, upper) switch
    {
        (_, null, _) => Html.Text(None),
        (null, _, _) => Html.Text(Tr($"at least {People(lower) + mark}")),
        (_, _, null) => Chapter.WithLimits(People(estimate) + mark, Tr($"at least {People(lower)}")),
        _ => Chapter.WithLimits(People(estimate) + mark, Range(People(lower), People(upper))),
    };
}
