using HivPipeline.Contracts.Inputs;
using HivPipeline.Domains;
using HivPipeline.Formats;

namespace HivPipeline.Studies.Analyses.Cells;

/// <summary>The periods of a cell model, but for those of earlier rounds.</summary>
/// <param name="All">Rising; 0 alone if no year is known.</param>
internal sealed record CellPeriods(double[] All, double[] Surveyed, bool AreKnown)
{
    public static CellPeriods Read(AnalysisReading reading, CellRows data, List<DirectFile> direct, List<CellSource> from)
    {
        var keys = reading.Keys;
        var hasColumn = CellKeys.YearColumn(keys) is not null;
        var areKnown = hasColumn || keys.Has("period") || from.Exists(source => source.Period is not null)
            || reading.Period is not null;
        if (keys.Flag("earlier_rounds") && !keys.Mentions("from"))
        {
            keys.Refuse(
                "earlier_rounds",
                "Only the results of analyses under `from` are remembered from round to round.",
                "Keep the earlier estimates in the file, with a column of years under `period`.");
        }

        // An undated source beside one dated model is of that model's time.
        var needsDates = hasColumn || keys.Flag("earlier_rounds") || from.Exists(source => source.Period is not null);
        foreach (var (index, source) in from.Index().Where(each => each.Item.Period is null).ToList())
        {
            if (needsDates)
            {
                keys.Refuse(
                    "from", $"The year of {Spelling.Quote(source.AnalysisId)} is not known.",
                    "Set `period` there, or for the study.");
            }

            from[index] = source with { Period = reading.Period };
        }

        double[] surveyed =
        [
            .. direct.SelectMany(file => file.Period)
                .Concat(from.Select(source => CellLayout.InYears(source.Period ?? 0, data.Years))).Distinct(),
        ];
        if (surveyed is [] && !reading.Problems.Any)
            keys.Refuse(keys.Has("direct") ? "direct" : "data", "No row has a direct estimate.", "Check `estimate` and `where`.");
        double[] own = keys.Number("period") is { } year ? [CellLayout.InYears(year, surveyed)] : [];
        return new CellPeriods([.. data.Years.Union(surveyed).Union(own).DefaultIfEmpty().Order()], surveyed, areKnown);
    }

    /// <summary>The last period whose level is known: it has a survey, or a benchmark for all its groups.</summary>
    public double? Headline(List<BenchmarkRow> benchmark, int groups) => !AreKnown ? null : All.LastOrDefault(period =>
        Surveyed.Contains(period) || benchmark.Where(row => row.Period == period).Sum(row => row.Groups.Length) == groups);
}
