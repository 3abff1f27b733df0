using System.Text.RegularExpressions;
using HivPipeline.Contracts.Notices;

namespace HivPipeline.Formats.Tables;

/// <summary>Notices the numbers that questionnaires use for "don't know" and "refused": 98, 999, -9 and the like.</summary>
internal static partial class NoValueCodes
{
    /// <summary>Two digits or more of 7, 8 or 9 alike, or 9s ending in 7 or 8; or a negative one of these, or -7 to -9.</summary>
    public static bool IsUsual(double number) =>
        number is >= 77 or <= -7 && double.IsInteger(number) && number % 10 is >= 7 or <= -7
        && Digits().IsMatch(Cell.Format(Math.Abs(number)));

    /// <summary>Warns of each usual code that is far commoner than the numbers around it, or far beyond them all.</summary>
    /// <param name="numbers">The column's, on <paramref name="rows"/>.</param>
    /// <param name="matters">Which codes would do harm, if not all.</param>
    public static void WarnOfHeaps(
        Column column, int[] rows, double[] numbers, Problems problems, Predicate<double>? matters = null)
    {
        var labelled =
            column.Values.Select(cell => cell.Label is { } label && Unknown().IsMatch(Spelling.Letters(label))).ToArray();
        bool IsSuspect(int i) => !double.IsNaN(numbers[i]) && (labelled[column.Codes[rows[i]]] || IsUsual(numbers[i]));
        var suspects = Enumerable.Range(0, numbers.Length).Where(IsSuspect).ToLookup(i => numbers[i]);
        if (suspects.Count == 0) return;
        double[] others = [.. numbers.Where(number => !double.IsNaN(number) && !suspects.Contains(number))];
        if (others.Length == 0) return;

        var (least, most) = (others.Min(), others.Max());
        foreach (var same in suspects.Where(same => matters?.Invoke(same.Key) != false).OrderBy(same => same.Key))
        {
            var (code, count) = (same.Key, same.Count());
            // People round to tens, so the heap at 100 says nothing of how common 99 should be.
            var nearby = others.Count(number => Math.Abs(number - code) <= 5 && number % 5 != 0);
            var beyond = code < 0 ? least >= 0 : code > 2 * most;
            if (!labelled[column.Codes[rows[same.First()]]] && !beyond && count < Math.Max(code > most ? 2 : 4, 2 * nearby + 2))
                continue;
            problems.Warn(Heap(column, code, count));
        }
    }

    public static Warning Heap(Column column, double code, int rows) => Warning.Safe(
        "heap-at-code",
        $"{column.Name} is {code} on {Spelling.Count(rows, "row")}. That may mean no value, but was read as data.",
        $"If it means no value, read the file through one of `tables`, with `missing: {{{column.Name}: {code}}}`.");

    [GeneratedRegex(@"^(7+|8+|9+[789]?)\z")]
    private static partial Regex Digits();

    [GeneratedRegex(
        "^[0-9]*(dk$|dontknow|donotknow|doesntknow|refus|recus|missing|unknown|nesaitpas|nsp$|naosabe|nosabe|manquant)")]
    private static partial Regex Unknown();
}
