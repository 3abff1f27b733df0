using System.Globalization;
using System.Text.RegularExpressions;
using HivPipeline.Contracts.Notices;
using HivPipeline.Formats.Tables;

namespace HivPipeline.Formats.Text;

/// <summary>
/// GeoDa's and spdep's list of neighbours, as a table of pairs. After a heading, each area has a line with its id and its
/// number of neighbours, and a line with their ids.
/// </summary>
internal sealed partial class GalTable : ITableSource
{
    private const string Remedy = "Write the file again. An id in a GAL file cannot hold a space.";

    private readonly CodedCells[] columns;

    public GalTable(EncodedText text, string file)
    {
        using var lines = text.Open();
        var heading = Words(lines.ReadLine());
        CellCoder[] coders = [new(), new(), new()];
        var (numbers, ids) = (new List<int>(), new List<string>());
        for (var number = 2; lines.ReadLine() is { } line; number++)
        {
            if (Words(line) is not [var id, .. var rest]) continue;
            if (rest is not [var stated] || !int.TryParse(stated, NumberStyles.None, CultureInfo.InvariantCulture, out var count))
                throw new InputException(file, number, "This line is not an area's id and its number of neighbours.", Remedy);
            ids.Add(id);
            string[] neighbours = count == 0 ? [""] : Words(lines.ReadLine());
            if (count > 0 && ++number > 0 && neighbours.Length != count)
                throw new InputException(file, number, $"This line should list {Spelling.Count(count, "neighbour")}.", Remedy);
            Limits.Links.Check(numbers.Count + neighbours.Length, file, "Keep only the links between near areas.");
            foreach (var neighbour in neighbours)
            {
                numbers.Add(number);
                coders[0].Add(id);
                coders[1].Add(neighbour);
                coders[2].Add("1");
            }
        }
        if (heading[heading.Length == 1 ? 0 : 1] is var promised && promised != Cell.Format(ids.Count))
            throw new InputException(file, 1, $"This line promises {promised} areas, but the file has {ids.Count}.", Remedy);
        (RowNumbers, columns) = ([.. numbers], [.. coders.Select(coder => coder.Finish())]);

        if (heading.Length == 1 && ids.Index().All(each => each.Item == Cell.Format(each.Index + 1)))
        {
            Warnings = [Warning.Safe(
                "neighbours-matched-by-number",
                $"{file}: its areas 1 to {ids.Count} were taken for the areas of those ids, but may only be in that order.",
                $"Write the file with the areas' own ids: in R's spdep, use write.nb.gal with oldstyle = FALSE.")];
        }
    }

    public IReadOnlyList<string> Names { get; } = ["from", "to", "weight"];

    public int[] RowNumbers { get; }

    public IReadOnlyList<Warning> Warnings { get; } = [];

    public static bool IsGal(EncodedText text) => Opening().IsMatch(text.Start());

    public IReadOnlyList<CodedCells> Load(IReadOnlyList<int> places) => [.. places.Select(place => columns[place])];

    private static string[] Words(string? line) => line?.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries) ?? [];

    /// <summary>The number of areas, alone or between a 0 and the names of the map and its ids; then the first area.</summary>
    [GeneratedRegex(@"^(0 +[0-9]+( [^\r\n]*)?|[0-9]+ *)(\r\n?|\n) *[^\s,;]+ +[0-9]+ *[\r\n]")]
    private static partial Regex Opening();
}
