using HivPipeline.Contracts.Studies;
using HivPipeline.Formats;

namespace HivPipeline.Studies.Analyses;

/// <summary>Tells the columns that describe an area from those that differ within one. Every row of the table counts.</summary>
internal static class WithinAreas
{
    /// <summary>Whether each area has one value of the column, where it has any.</summary>
    public static bool IsConstant(Column column, Column area)
    {
        var missing = column.Values.Select(cell => cell.IsMissing).ToArray();
        var seen = new int?[area.Values.Count];
        for (var row = 0; row < column.Codes.Length; row++)
        {
            var code = column.Codes[row];
            if (!missing[code] && (seen[area.Codes[row]] ??= code) != code && !area[row].IsMissing) return false;
        }
        return true;
    }

    /// <summary>A column with one value throughout, such as the sex in a file of women, still tells of people.</summary>
    public static List<Condition> PickingPlaces(IEnumerable<Condition> conditions, SourceRows rows, Column area) =>
    [
        .. conditions.Where(condition => rows.Table.Find(condition.Column, "where", rows.Problems) is { } column
            && column.Values.Count(cell => !cell.IsMissing) > 1
            && IsConstant(column, area)),
    ];
}
