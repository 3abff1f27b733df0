using HivPipeline.Contracts.Results;
using HivPipeline.Reporting.Charts;
using HivPipeline.Reporting.Markup;
using static HivPipeline.Reporting.Markup.Numbers;

namespace HivPipeline.Reporting.Report;

/// <summary>The estimates of a survey, direct or randomized, or of a respondent-driven sample.</summary>
internal static class DirectSection
{
    private const int MostDeviceRows = 300;

    public static Html Of(Chapter chapter) =>
        Html.Join(
            Lead(chapter), Tables(chapter), IncidenceSection.Of(chapter), CascadeSection.Of(chapter), GroupSection.Of(chapter));

    public static Html OfRandomized(Chapter chapter) =>
        Html.Join((Html)$"<p>{Assumptions.OfRandomizedAnswers(chapter)}</p>", Of(chapter), Devices(chapter));

    private static Html? Lead(Chapter chapter) => chapter.Total is IDirectRow { Estimate: not null } total
        ? (Html)$"""
            <p>{Tr($"{chapter.Measure.Name} is estimated at {chapter.InWords(total)}, from {chapter.Sample} with a result.")}</p>
            """
        : null;

    private static Html Tables(Chapter chapter)
    {
        var rows = chapter.Estimates.OfType<IDirectRow>().ToList();
        var totals = rows.FindAll(row => row.Level == Level.Total);
        var levels = rows.Where(row => row.Level != Level.Total).GroupBy(row => chapter.LevelName(row.Level)).ToList();
        return levels.Count == 0
            ? Table(chapter, chapter.Measure.Name, Tr($"Sample"), totals)
            : Html.Each(
                levels,
                level =>
                    Table(chapter, Tr($"{chapter.Measure.Name} by {level.Key}"), Capitalised(level.Key), [.. totals, .. level]));
    }

    private static Html Table(Chapter chapter, string title, string heading, List<IDirectRow> rows)
    {
        var reference = rows.Count > 1 ? chapter.Total?.Estimate : null;
        Column[] columns =
            [$"{chapter.Measure.Name} ({chapter.IntervalName})", Tr($"Respondents"), Column.Minor(Tr($"Design effect"))];
        var table = new IntervalTable(title, heading, chapter.Measure, columns)
        {
            Reference = reference,
            Note = Sentences(
                reference is null ? null : Tr($"The dashed line marks the overall estimate."),
                chapter.DisclosureNote(rows)),
            FullTable = chapter.File("estimates"),
        };
        return table.Draw(rows.Select(row => new IntervalRow(
            chapter.NameOf(row), Interval.Of(row),
            () => [chapter.DirectCell(Interval.Of(row), row), Html.Text(Whole(row.N)), Html.Text(Fixed(row.Deff, 1))],
            row.Note, IsTotal: row.Level == Level.Total)));
    }

    private static Html? Devices(Chapter chapter)
    {
        var devices = chapter.Analysis.Rows<RrDeviceRow>();
        if (devices.Count == 0) return null;

        Html[] Row(RrDeviceRow row)
        {
            Html Shown(string figure) => row.Yes is null ? Chapter.Withheld : Html.Text(figure);
            return
            [
                Html.Text(row.Stratum == Level.All ? Tr($"Whole sample") : row.Stratum),
                Html.Text(row.Device == "2_second" ? Tr($"2, second answer") : row.Device), Html.Text(Whole(row.N)),
                Shown(Whole(row.Yes)), Shown(Percent(row.Lambda)),
                row.Yes is null ? Chapter.Withheld : chapter.DirectCell(Interval.Of(row.Estimate, null, null), row.N),
            ];
        }
        return Parts.Table(
            Tr($"Answers by device"),
            [
                Column.Text(Capitalised(chapter.LevelName(Level.Stratum))), Column.Text(Tr($"Device")), Tr($"Respondents"),
                Tr($"Yes answers"),
                Tr($"Share saying yes"), Tr($"Prevalence implied"),
            ],
            devices.Take(MostDeviceRows).Select(Row),
            Sentences(
                Tr($"A yes does not show a person's status, because the device decides what is asked."),
                Tr($"By chance, the prevalence that one device implies can fall below 0% or above 100%."),
                chapter.DisclosureNote(devices.Select(row => (double?)row.N)),
                devices.Count > MostDeviceRows ? Tr($"The other rows are in {chapter.File("devices")}.") : null));
    }
}
