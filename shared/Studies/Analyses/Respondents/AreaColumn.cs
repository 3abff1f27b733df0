using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Notices;
using HivPipeline.Contracts.Studies;
using HivPipeline.Formats;

namespace HivPipeline.Studies.Analyses.Respondents;

/// <summary>Reads the areas or sites of respondents, and warns where two places may have become one.</summary>
internal static class AreaColumn
{
    // Where this share of the areas lie in one stratum each, the design nests them.
    private const double Nested = 0.8;

    public static Labels Read(AnalysisReading reading, SourceRows rows, Column column, Labels? strata = null)
    {
        var areas = (reading.Areas = column.Group(rows)).Labels;
        if (areas.Names.Length > Limits.Areas.Most)
            rows.Keys.Refuse("area", Limits.Areas, "Check that this is the column of areas.");
        if (rows.Optional("area_name") is { } names) reading.AreaNames = Names(rows, areas, names);
        if (strata is not null) reading.Overlaps = Overlaps(rows, areas, strata);
        reading.PlaceConditions = WithinAreas.PickingPlaces(reading.Where, rows, column);
        return areas;
    }

    private static Dictionary<string, string> Names(SourceRows rows, Labels areas, Column column)
    {
        var names = RowLabels.Of(column, rows.Kept).Labels;
        var byArea = areas.Index.Zip(names.Index).Where(pair => pair is ( >= 0, >= 0)).Distinct().Order()
            .GroupBy(pair => areas.Names[pair.First], pair => names.Names[pair.Second]).ToList();
        if (byArea.Where(area => area.Count() > 1).Select(area => area.Key).ToList() is [_, ..] several)
        {
            rows.Problems.Warn(Warning.Safe(
                "area-with-several-names",
                $"{column.Name} gives more than one name to {Spelling.List(several)}; the first in the alphabet is shown.",
                $"If these are different places, list the columns that tell them apart: `area: [province, district]`."));
        }

        return byArea.ToDictionary(area => area.Key, area => area.First());
    }

    private static List<PlacePair> Overlaps(SourceRows rows, Labels areas, Labels strata)
    {
        var pairs = strata.Index.Zip(areas.Index).Where(pair => pair.First >= 0).Distinct().Order().ToList();
        List<string> split =
        [
            .. pairs.Where(pair => pair.Second >= 0).CountBy(pair => pair.Second).Where(area => area.Value > 1)
                .Select(area => areas.Names[area.Key]),
        ];
        var strataHoldSeveral = strata.Names.Length < areas.Names.Length;
        if (strataHoldSeveral && split.Count > 0 && split.Count <= (1 - Nested) * areas.Names.Length)
        {
            rows.Problems.Warn(Warning.Safe(
                "area-across-strata",
                $"Most areas lie within one stratum, but not {Spelling.List(split)}. Places that share a name become one.",
                $"If these are different places, list the columns that tell them apart: `area: [province, district]`."));
        }

        return pairs.ConvertAll(pair =>
            new PlacePair(strata.Names[pair.First], pair.Second < 0 ? null : areas.Names[pair.Second]));
    }
}
