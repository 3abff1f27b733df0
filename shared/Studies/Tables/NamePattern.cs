using HivPipeline.Contracts.Studies;
using HivPipeline.Formats;
using HivPipeline.Formats.Tables;

namespace HivPipeline.Studies.Tables;

/// <summary>Columns by a pattern of their names, in which * is any text and ? any one character.</summary>
internal static class NamePattern
{
    /// <summary>The places of the columns, in the order typed and then the table's. Null after a problem.</summary>
    /// <param name="key">The study key that names them.</param>
    public static int[]? Places(Table table, IEnumerable<string> typed, string key, Problems problems)
    {
        var (places, before) = (new List<int>(), problems.Count);
        foreach (var name in typed)
        {
            // A question may be a column's name, mark and all.
            if (table.Has(name) || !HeaderFinder.IsPattern(name))
            {
                if (table.Locate(name, key, problems) is { } place) places.Add(place);
                continue;
            }
            var count = places.Count;
            places.AddRange(Enumerable.Range(0, table.Names.Count).Where(place => HeaderFinder.Fits(name, table.Names[place])));
            if (places.Count == count) problems.Add(NoneFits(table, name, key));
        }
        return problems.Count > before ? null : [.. places.Distinct()];
    }

    public static Problem NoneFits(Table table, string pattern, string key) => new(
        table.File, null, pattern, $"No column has a name like {Spelling.Quote(pattern)}.",
        $"Correct `{key}`: the columns are {Spelling.List([.. table.Names.Where(name => name != "")])}.");
}
