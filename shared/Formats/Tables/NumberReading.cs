namespace HivPipeline.Formats.Tables;

/// <summary>
/// Reads some rows of a column as numbers. The decimal mark is the one that the study declares, or that those rows prove,
/// or the rest of the column, or the rest of the file. A number that still has two readings is a problem. Each of several
/// stacked files has a mark of its own.
/// </summary>
internal sealed class NumberReading
{
    private readonly Column column;
    private readonly bool percent;
    private readonly State[] states;
    private readonly WrittenNumber[] written;
    private readonly DecimalMark?[] marks;
    private readonly int[] firstCodes;
    private readonly bool anyPercentage;

    public NumberReading(Column column, ReadOnlySpan<int> rows, bool percent, IReadOnlyCollection<string> missing)
    {
        (this.column, this.percent) = (column, percent);
        states = new State[column.Values.Count];
        written = new WrittenNumber[states.Length];
        var codes = column.Codes;
        foreach (var row in rows)
            states[codes[row]] = State.Present;

        var listed = column.Matching(missing);
        (marks, firstCodes) = (new DecimalMark?[column.Sources.Count], new int[column.Sources.Count]);
        var code = 0;
        foreach (var (s, source) in column.Sources.Index())
        {
            firstCodes[s] = code;
            var (points, commas, doubtful, doubtfulCommas) = (0, 0, false, false);
            for (var i = 0; i < source.Values.Count; i++, code++)
            {
                if (states[code] == State.Unused)
                    continue;
                var cell = source.Values[i];
                if (cell.IsMissing || listed[code])
                {
                    states[code] = State.Missing;
                    continue;
                }
                var number = written[code] = source.LabelsAreNumbers ? WrittenNumber.Parse(cell.Name) : WrittenNumber.In(cell);
                anyPercentage |= number.Percentage;
                points += number.Proves == MarksSeen.Point ? 1 : 0;
                commas += number.Proves == MarksSeen.Comma ? 1 : 0;
                doubtful |= number.IsAmbiguous;
                doubtfulCommas |= number.IsAmbiguous && cell.Name.Contains(',');
            }
            marks[s] = source.Decimals.Declared
                ?? (points + commas > 0 ? (points >= commas ? DecimalMark.Point : DecimalMark.Comma)
                    : doubtful ? JudgeFromOtherCells(source, doubtfulCommas)
                    : DecimalMark.Point);
        }
    }

    private enum State : byte { Unused, Missing, Present }

    public double[] Read(ReadOnlySpan<int> rows, bool required, Problems problems)
    {
        var values = new double[states.Length];
        for (var code = 0; code < values.Length; code++)
            values[code] = states[code] == State.Present ? ValueOf(code) : double.NaN;

        var numbers = new double[rows.Length];
        var codes = column.Codes;
        for (var i = 0; i < rows.Length; i++)
        {
            var code = codes[rows[i]];
            numbers[i] = values[code];
            if (!double.IsNaN(numbers[i]) || (states[code] == State.Missing && !required))
                continue;
            var (message, remedy) = Explain(code);
            problems.Add(column.ProblemAt(rows[i], message, remedy));
        }
        return numbers;
    }

    private static DecimalMark? JudgeFromOtherCells(CellSource source, bool commas) => WrittenNumber.MarksIn(source.Values) switch
    {
        MarksSeen.Point => DecimalMark.Point,
        MarksSeen.Comma => DecimalMark.Comma,
        MarksSeen.None => source.Decimals.Judge(commas),
        _ => null,
    };

    private int SourceOf(int code) =>
        firstCodes.Length == 1 ? 0 : Array.BinarySearch(firstCodes, code) is var found && found >= 0 ? found : ~found - 1;

    private double AsWritten(int code) => marks[SourceOf(code)] switch
    {
        DecimalMark.Comma => written[code].WithComma,
        null when written[code].IsAmbiguous => double.NaN,
        _ => written[code].WithPoint,
    };

    private double ValueOf(int code)
    {
        var value = AsWritten(code);
        if (double.IsNaN(value) || value == 0 || column.Values[code].Kind == CellKind.Percentage)
            return value == 0 ? 0 : value;
        // Beside 12.5%, a bare 0.8 may be 0.8% or 80%.
        if (anyPercentage && !written[code].Percentage && !(percent && Math.Abs(value) > 1))
            return double.NaN;
        return percent || written[code].Percentage ? WrittenNumber.Proportion(value) : value;
    }

    private (string Message, string Remedy) Explain(int code)
    {
        var (number, text) = (written[code], Spelling.Quote(column.Values[code].Text));
        if (states[code] == State.Missing)
            return ("There is no value.", "Fill it in, or remove the row.");
        if (column.Values[code].Text == Vocabulary.NotCalculated)
            return ("This formula has never been calculated.", "Open the workbook in a spreadsheet, recalculate it and save it.");
        if (!number.IsNumber)
        {
            return ($"{text} is not a number.",
                "Correct it. If it means no value, empty the cell, or list it under `missing` in one of `tables`.");
        }
        if (!double.IsNaN(AsWritten(code)))
            return ($"{text} has no % sign, but other cells of the column have one.", "Write the whole column in one way.");
        if (marks[SourceOf(code)] is not { } mark)
        {
            return ($"{text} may mean {Cell.Format(number.WithPoint)} or {Cell.Format(number.WithComma)}.",
                "Set `decimal` to point or comma, whichever marks the decimals in this file.");
        }
        if (column.Sources[SourceOf(code)].Decimals.Declared is null)
        {
            return (
                mark == DecimalMark.Point
                    ? $"{text} does not fit the decimal point of the column's other numbers."
                    : $"{text} does not fit the decimal comma of the column's other numbers.",
                "Write the whole column in one way.");
        }
        return (
            mark == DecimalMark.Point
                ? $"{text} is not a number with a decimal point."
                : $"{text} is not a number with a decimal comma.",
            "Correct it, or change `decimal`. For files that differ, set it beside each file in `tables`.");
    }
}
