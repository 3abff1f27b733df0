using System.Runtime.InteropServices;

namespace HivPipeline.Formats.Tables;

/// <summary>Numbers rows so that those with the same values in some columns have the same number.</summary>
internal static class RowKeys
{
    /// <summary>The key of a row with a blank in any of the columns.</summary>
    public const int None = -1;

    /// <summary>
    /// Renumbers the tables' keys from 0, in the order they first appear, so that they also tell one more column apart.
    /// </summary>
    /// <param name="nameOf">What stands for a cell, despite case; null for one that matches nothing.</param>
    /// <returns>How many keys there are.</returns>
    public static int Refine(Func<Cell, string?> nameOf, params (int[] Keys, Column Column)[] sides)
    {
        var (names, keys) = (new Dictionary<string, int>(), new Dictionary<(int, int), int>());
        foreach (var (rowKeys, column) in sides)
        {
            int[] nameOfCode =
                [.. column.Values.Select(cell => nameOf(cell) is { } name ? NumberOf(names, Spelling.Key(name)) : None)];
            var codes = column.Codes;
            for (var row = 0; row < rowKeys.Length; row++)
            {
                var name = nameOfCode[codes[row]];
                rowKeys[row] = rowKeys[row] == None || name == None ? None : NumberOf(keys, (rowKeys[row], name));
            }
        }
        return keys.Count;
    }

    private static int NumberOf<T>(Dictionary<T, int> known, T value)
        where T : notnull
    {
        ref var number = ref CollectionsMarshal.GetValueRefOrAddDefault(known, value, out var exists);
        return exists ? number : number = known.Count - 1;
    }
}
