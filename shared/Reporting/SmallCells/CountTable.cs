using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Studies;

namespace HivPipeline.Reporting.SmallCells;

/// <summary>
/// One indicator's respondents by place and groups, with every margin. A cell is a place's row and a number that has a digit
/// for each <c>by</c> column: 0 for all, then its levels, and last those who have none. Those cells are in no result table, and
/// neither are the places of those with no area.
/// </summary>
internal sealed class CountTable
{
    private const char NoArea = '\0';

    private readonly List<(string Level, string Id)> places = [(Level.Total, Level.All)];
    private readonly Domain?[] domains;

    /// <param name="counts">The respondents of each domain of one indicator.</param>
    public CountTable(IReadOnlyList<(Domain Domain, long N)> counts, IReadOnlyList<PlacePair> overlaps)
    {
        var columns = counts.SelectMany(count => count.Domain.Groups.Chosen).Distinct()
            .GroupBy(each => each.Column, each => each.Level)
            .Select(column => (Name: column.Key, Digits: column.Index().ToDictionary(l => l.Item, l => l.Index + 1))).ToList();
        Sizes = [.. columns.Select(column => column.Digits.Count + 2)];
        Strides = [.. Sizes.Select((_, column) => Sizes.Take(column).Aggregate(1, (product, size) => product * size))];
        Width = Sizes.Aggregate(1, (product, size) => product * size);

        places.AddRange(counts.Select(count => (count.Domain.Level, count.Domain.Id)).Where(p => p != places[0]).Distinct());
        var blockOf = Blocks(overlaps);
        overlaps = [.. overlaps.Select(pair => pair with { Area = pair.Area ?? NoArea + blockOf[pair.Stratum] })];
        var unplaced = overlaps.Count > 0 ? overlaps.Select(pair => pair.Area!).Where(area => area[0] == NoArea).Distinct()
            : places.Exists(place => place.Level == Level.Area) ? [$"{NoArea}"]
            : [];
        places.AddRange([.. unplaced.Select(id => (Level.Area, id))]);
        var rowOf = places.Index().ToDictionary(place => place.Item, place => place.Index);
        (Counts, domains) = (new long[places.Count * Width], new Domain?[places.Count * Width]);
        foreach (var (domain, n) in counts)
        {
            var cell = rowOf[(domain.Level, domain.Id)] * Width
                + columns.Select((column, i) => column.Digits.GetValueOrDefault(domain.Groups[column.Name]) * Strides[i]).Sum();
            (Counts[cell], domains[cell]) = (n, domain);
        }

        Atoms = AtomsOf(overlaps, rowOf);
        Lines = [.. PlaceLines(), .. GroupLines()];
        FillRemainders(blockOf, overlaps, rowOf);
    }

    /// <summary>By <c>by</c> column, the values that its digit takes.</summary>
    public int[] Sizes { get; }

    public int[] Strides { get; }

    /// <summary>The cells in a place's row.</summary>
    public int Width { get; }

    public long[] Counts { get; }

    /// <summary>The smallest parts of the country, each as the places that hold it. The total, 0, is in every one.</summary>
    public int[][] Atoms { get; }

    /// <summary>Every way in which cells add up to a margin.</summary>
    public IReadOnlyList<(int Margin, int[] Parts)> Lines { get; }

    public int Places => places.Count;

    /// <summary>Null for a cell that no table holds.</summary>
    public Domain? DomainOf(int cell) => domains[cell];

    /// <summary>By stratum, one that stands for all which are joined to it through the areas that they share.</summary>
    private static Dictionary<string, string> Blocks(IReadOnlyList<PlacePair> overlaps)
    {
        var parent = overlaps.Select(pair => pair.Stratum).Distinct().ToDictionary(stratum => stratum);
        string Root(string stratum)
        {
            while (parent[stratum] != stratum)
            {
                parent[stratum] = parent[parent[stratum]];
                stratum = parent[stratum];
            }

            return stratum;
        }

        foreach (var area in overlaps.Where(pair => pair.Area is not null).GroupBy(pair => pair.Area, pair => pair.Stratum))
        {
            foreach (var stratum in area)
                parent[Root(stratum)] = Root(area.First());
        }

        return parent.Keys.ToList().ToDictionary(stratum => stratum, Root);
    }

    /// <summary>Without a record of which strata and areas meet, each level is taken by itself.</summary>
    private int[][] AtomsOf(IReadOnlyList<PlacePair> overlaps, Dictionary<(string, string), int> rowOf)
    {
        int[][] known =
        [
            .. overlaps.Select(pair => new[]
            {
                0,
                rowOf.GetValueOrDefault((Level.Stratum, pair.Stratum)),
                rowOf.GetValueOrDefault((Level.Area, pair.Area!)),
            }.Distinct().ToArray()),
        ];
        return known is not [] ? known
            : places.Count == 1 ? [[0]]
            : [.. Enumerable.Range(1, places.Count - 1).Select(place => new[] { 0, place })];
    }

    /// <summary>Whether people could be moved from one atom to the other without changing how many each level holds.</summary>
    public bool AreAlike(int[] first, int[] second) => places[first[^1]].Level == places[second[^1]].Level;

    /// <summary>A place is the sum of the places of another level that lie wholly within it.</summary>
    private IEnumerable<(int Margin, int[] Parts)> PlaceLines()
    {
        var atomsIn = Atoms.SelectMany(atom => atom, (atom, place) => (atom, place)).ToLookup(x => x.place, x => x.atom);
        var sums = (
            from whole in atomsIn
            from level in whole.SelectMany(atom => atom).Distinct().GroupBy(place => places[place].Level)
            where level.Key != places[whole.Key].Level && level.Key != Level.Total
            where level.All(part => atomsIn[part].All(atom => atom.Contains(whole.Key)))
            select (Whole: whole.Key, Parts: level.ToArray())).ToList();
        return Enumerable.Range(0, Width).SelectMany(
            _ => sums, (groups, sum) => (sum.Whole * Width + groups, Array.ConvertAll(sum.Parts, part => part * Width + groups)));
    }

    private IEnumerable<(int Margin, int[] Parts)> GroupLines() =>
        from column in Enumerable.Range(0, Sizes.Length)
        from margin in Enumerable.Range(0, Counts.Length)
        where margin / Strides[column] % Sizes[column] == 0
        select (margin, Enumerable.Range(1, Sizes[column] - 1).Select(digit => margin + digit * Strides[column]).ToArray());

    /// <summary>Those with no area or no group are what a margin has beyond its cells.</summary>
    private void FillRemainders(
        Dictionary<string, string> blockOf, IReadOnlyList<PlacePair> overlaps, Dictionary<(string, string), int> rowOf)
    {
        var blocks = overlaps.ToLookup(pair => NoArea + blockOf[pair.Stratum]);
        int[] Rows(string level, IEnumerable<string> ids) =>
            [.. ids.Distinct().Select(id => rowOf.GetValueOrDefault((level, id))).Where(row => row > 0)];

        foreach (var (row, (_, id)) in places.Index().Where(place => place.Item.Id is [NoArea, ..]))
        {
            var wholes = overlaps.Count == 0 ? [0] : Rows(Level.Stratum, blocks[id].Select(pair => pair.Stratum));
            var areas = Rows(Level.Area, overlaps.Count == 0 ? places.Select(p => p.Id) : blocks[id].Select(p => p.Area!));
            for (var groups = 0; groups < Width; groups++)
            {
                long Sum(int[] rows) => rows.Sum(each => Counts[each * Width + groups]);
                Counts[row * Width + groups] = Math.Max(Sum(wholes) - Sum(areas), 0);
            }
        }

        foreach (var (margin, parts) in GroupLines())
            Counts[parts[^1]] = Math.Max(Counts[margin] - parts.SkipLast(1).Sum(part => Counts[part]), 0);
    }
}
