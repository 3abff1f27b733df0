using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Notices;
using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Studies;
using HivPipeline.Formats;

namespace HivPipeline.Studies.Analyses.Respondents;

/// <summary>A column of results or answers, read as positive, negative or missing.</summary>
internal sealed class OutcomeColumn
{
    // Every code is listed in the report, so a column of ids or dates must never pass for one of results.
    private const int MostCodes = 20;
    private const sbyte Unreadable = -2;

    private readonly AnalysisReading reading;
    private readonly IReadOnlyList<string> positive;
    private readonly sbyte[] byCode;

    /// <param name="keys">Those that say how it is coded: the analysis's, or an indicator's.</param>
    /// <param name="empty">What an empty cell means.</param>
    public OutcomeColumn(Column column, AnalysisReading reading, Keys keys, sbyte empty = Outcome.Missing)
    {
        (Column, this.reading, positive) = (column, reading, keys.List("positive"));
        var missing = column.Matching(keys.List("missing"));
        var meaning = positive.Count > 0 ? [.. column.Matching(positive).Cast<bool?>()] : column.YesNo();
        byCode =
        [
            .. column.Values.Select((cell, code) => (missing[code], meaning[code]) switch
            {
                (true, _) => Outcome.Missing,
                _ when cell.IsMissing => empty,
                (_, null) => Unreadable,
                _ when cell.IsError => Unreadable,
                (_, true) => Outcome.Positive,
                (_, false) => Outcome.Negative,
            }),
        ];
        if (positive.FirstOrDefault(value => keys.List("missing").Any(Cell.OfText(value).Matches)) is { } both)
        {
            keys.Refuse(
                "missing", $"{Spelling.Quote(both)} is listed as both positive and missing.", "Remove it from one of them.");
        }
    }

    public Column Column { get; }

    /// <summary>The name of the indicator that it holds; null for the analysis's own outcome.</summary>
    public string? Indicator { get; init; }

    public bool HasResult(int row) => byCode[Column.Codes[row]] != Outcome.Missing;

    /// <summary>The outcomes of any rows. A value that cannot be read is no result.</summary>
    public sbyte[] At(int[] rows) => Array.ConvertAll(rows, row => Math.Max(byCode[Column.Codes[row]], Outcome.Missing));

    /// <summary>Checks the kept rows. How each code was read goes into the provenance.</summary>
    /// <param name="mayBeEmpty">Whether a column without any result is acceptable.</param>
    public void Check(SourceRows rows, bool mayBeEmpty = false)
    {
        var counts = new int[byCode.Length];
        foreach (var row in rows.Kept)
        {
            counts[Column.Codes[row]]++;
            if (byCode[Column.Codes[row]] == Unreadable) rows.Problems.Add(Unread(row));
        }

        var used = Enumerable.Range(0, counts.Length).Where(code => counts[code] > 0).ToList();
        if (used.Exists(code => byCode[code] == Unreadable)) return;
        List<CodeReading> codes =
        [
            .. used.GroupBy(code => (Code: Shown(Column.Values[code]), Meaning: byCode[code]))
                .OrderByDescending(same => same.Key.Meaning).ThenBy(same => same.Key.Code, StringComparer.Ordinal)
                .Select(same =>
                    new CodeReading(Column.Name, same.Key.Code, Word(same.Key.Meaning), same.Sum(code => counts[code]))),
        ];
        Check(codes, mayBeEmpty);
        reading.Codes.AddRange(codes.Except(reading.Codes).ToList());
    }

    private static string Shown(Cell cell) => cell.Label is null ? cell.Text : $"{cell.Text} ({cell.Label})";

    private static string Word(sbyte outcome) =>
        outcome switch { Outcome.Positive => "positive", Outcome.Negative => "negative", _ => "missing" };

    private Problem Unread(int row) => Column[row].IsError
        ? Column.ProblemAt(
            row, $"{Spelling.Quote(Column[row].Text)} is a spreadsheet's error.", "Correct the formula, or empty the cell.")
        : Column.ProblemAt(
            row,
            $"{Spelling.Quote(Column[row].Name)} is not one of 1/0, yes/no, positive/negative or true/false.",
            "Correct it, list it under `missing` if it means no result, or name the positive value under `positive`.");

    private void Check(List<CodeReading> codes, bool mayBeEmpty)
    {
        void Refuse(string message, string remedy) => reading.Problems.Add(Column.File, null, Column.Name, message, remedy);

        var negatives = codes.Where(code => code.ReadAs == Word(Outcome.Negative)).Select(code => code.Code)
            .DistinctBy(Spelling.Key).ToList();
        var anyPositive = codes.Exists(code => code.ReadAs == Word(Outcome.Positive));
        if (negatives.Count > MostCodes)
            Refuse(
                $"The column has {negatives.Count} different values, too many for a result.",
                "Check that this is the right column.");
        else if (negatives.Count == 0 && !anyPositive && !mayBeEmpty)
            Refuse("No row has a result.", "Check the column, `missing` and `where`.");
        else if (positive.Count == 0)
            return;
        else if (!anyPositive && negatives.Count > 1)
            Refuse(
                $"No row has the positive value {Spelling.List(positive)}; the values are {Spelling.List(negatives)}.",
                "Correct `positive`, or list under `missing` those that mean no result.");
        else if (!anyPositive && negatives.Count == 1)
            reading.Problems.Warn(Warning.About(
                [Domain.Total with { Indicator = Indicator }],
                "no-positive-value",
                $"No row of {Column.Name} has the positive value {Spelling.List(positive)}.",
                $"Check `positive`."));
        else if (negatives.Count > 1)
            reading.Problems.Warn(Warning.About(
                [Domain.Total with { Indicator = Indicator }],
                "several-negative-values",
                $"In {Column.Name}, {Spelling.List(negatives)} are all read as negative.",
                $"List under `missing` any that mean no result."));
    }
}
