using HivPipeline.Contracts.Results;
using HivPipeline.Reporting.Charts;
using HivPipeline.Reporting.Markup;
using static HivPipeline.Reporting.Markup.Numbers;

namespace HivPipeline.Reporting.Report;

/// <summary>A survey's new infections, for everyone and by each column of groups alone.</summary>
internal static class IncidenceSection
{
    private static Measure Rate => Measure.Prevalence with { Name = Tr($"Incidence"), Decimals = 2 };

    public static Html? Of(Chapter chapter)
    {
        var rows = chapter.Analysis.Rows<SurveyIncidenceRow>().Where(row => row.Domain.Groups.Chosen.Count() <= 1).ToList();
        if (rows.Count == 0) return null;
        var table = new IntervalTable(
            Tr($"New infections a year, among people without HIV"), Tr($"Group"), Rate,
            [Tr($"Incidence ({chapter.IntervalName})"), Column.Minor(Tr($"Positives tested"))])
        {
            KeepsOrder = true,
            Note = Sentences(
                Tr($"{chapter.About}. Recent infections are few, so the intervals are wide, and they take the assay's "
                    + $"constants as known."),
                chapter.DisclosureNote(rows.Select(row => (double?)row.Tested))),
            FullTable = chapter.File("incidence"),
        };
        return Html.Join((Html)$"<h3>{Tr($"Incidence")}</h3>", table.Draw(rows.Select(row =>
        {
            var rate = Interval.Of(row.Estimate, row.Lower, row.Upper);
            return new IntervalRow(
                row.Domain.Groups.IsEveryone ? Tr($"Whole sample") : GroupWords.Of(row.Domain.Groups),
                rate,
                () => [Chapter.Cell(Rate, rate, chapter.Rule.Flags(row.Tested) ? "†" : ""), Html.Text(Whole(row.Tested))],
                row.Note,
                IsTotal: row.Domain.Groups.IsEveryone);
        })));
    }

    public static string? Method(Chapter chapter) => chapter.Analysis.Setting("recency_days") is { } days
        ? Tr($"Incidence is from the share of positives who tested recent, with a mean duration of recency of {days} days, a "
            + $"false-recent rate of {chapter.Analysis.Setting("false_recent")} and a cut-off of one year.")
        : null;
}
