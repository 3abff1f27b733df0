using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Notices;
using HivPipeline.Contracts.Results;
using HivPipeline.Domains;
using HivPipeline.SaeModeler.SmallArea;
using HivPipeline.Statistics.SmallArea;

namespace HivPipeline.SaeModeler.Cells;

/// <summary>A direct estimate of some groups in one place and period.</summary>
/// <param name="Respondents">Or the effective size that a file gave.</param>
internal sealed record Observed(int Place, double Period, int[] Groups, AreaSample Sample, double Respondents);

/// <summary>What one file or analysis says of the cells. No two of its rows share one.</summary>
/// <param name="Name">The analysis's id, or the file's place under <c>direct</c>.</param>
/// <param name="Own">By place: an analysis's own estimate for everyone there.</param>
internal sealed record SurveyedCells(string Name, IReadOnlyList<Observed> Rows, IReadOnlyDictionary<int, IDirectRow> Own)
{
    public static SurveyedCells Of(DirectFile file, int index) => new(
        $"direct[{index + 1}]",
        [
            .. file.Place.Select((place, row) => new Observed(
                place, file.Period[row], file.GroupSets[file.GroupSet[row]], new(0, file.Estimate[row], file.Size[row]),
                file.Size[row])),
        ],
        new Dictionary<int, IDirectRow>());

    /// <summary>
    /// Takes an analysis's finest estimates. A study's own sources were matched when it was read; an earlier round's may have
    /// other areas or groups, and <paramref name="warnings"/> says how.
    /// </summary>
    public static SurveyedCells Of(
        CellSource source, AnalysisResult result, CellLayout layout, double period, List<Warning> warnings)
    {
        var all = UpstreamSamples.ByDomain(result, source.Indicator);
        string[] ids = [.. all.Select(each => each.Domain).Where(domain => domain.Level == Level.Area).Select(domain => domain.Id)
            .Distinct()];
        var places = ids.Zip(layout.PlacesNamed(ids), (id, named) => (id, source.Places.GetValueOrDefault(id, named)))
            .ToDictionary();
        int PlaceOf(Domain domain) => domain.Level == Level.Area ? places[domain.Id] : 0;

        var columns = all.FirstOrDefault()?.Domain.Groups.Levels.Select(each => each.Column).ToList() ?? [];
        string?[] shared = [.. layout.By.Select(axis => columns.Find(column => CellLayout.AreSame(column, axis.Name)))];
        SortedSet<string> unfitted = new(StringComparer.Ordinal);
        int[]? Covered(Groups groups)
        {
            var isFinest = groups.Levels.All(each => each.Level == Level.All != shared.Contains(each.Column));
            if (!isFinest) return null;
            var levels = layout.By.Zip(shared, (axis, column) =>
                column is null ? CellLayout.LevelsWhere(axis, source.Where) : CellLayout.LevelsOf(axis.Levels, groups[column]))
                    .ToList();
            foreach (var (axis, column, _) in layout.By.Zip(shared, levels).Where(each => each.Third is null))
                unfitted.Add(column is null ? axis.Name : $"{axis.Name}: {groups[column]}");
            return levels.Contains(null) ? null : layout.GroupsWith(levels!);
        }

        var covered = all.Select(each => each.Domain.Groups).Distinct().ToDictionary(groups => groups, Covered);
        var placed = all.Where(each => PlaceOf(each.Domain) >= 0).ToList();
        if (source.Earlier is { } earlier)
        {
            warnings.AddRange(CellWarnings.OfEarlierRound(
                earlier,
                [.. ids.Where(id => places[id] < 0 && !source.Places.ContainsKey(id))],
                unfitted,
                [.. layout.By.Where((_, column) => shared[column] is null).Select(axis => axis.Name)],
                hasAreas: ids is not []));
        }

        return new SurveyedCells(
            source.AnalysisId,
            [
                .. placed.Where(each => covered[each.Domain.Groups] is not null).Select(
                    each => new Observed(PlaceOf(each.Domain), period, covered[each.Domain.Groups]!, each.Sample, each.Row.N)),
            ],
            placed.Where(each => each.Domain.Groups.IsEveryone && unfitted.Count == 0)
                .DistinctBy(each => PlaceOf(each.Domain)).ToDictionary(each => PlaceOf(each.Domain), each => each.Row));
    }
}
