namespace HivPipeline.Formats.Tables;

/// <summary>The distinct values of one column of one file. Stacked under another file's, they keep their own meaning.</summary>
internal sealed class CellSource(IReadOnlyList<Cell> values, DecimalHabit decimals)
{
    public IReadOnlyList<Cell> Values => values;

    public DecimalHabit Decimals => decimals;

    /// <summary>Stata's <c>encode</c> and R's factors store 1, 2, 3 and so on, and keep the real numbers as labels.</summary>
    public bool LabelsAreNumbers { get; } = values.Any(cell => !cell.IsBlank)
        && values.All(cell => cell.IsBlank || (cell.Label is { } label && WrittenNumber.Parse(label).IsNumber));

    /// <summary>By value. A label decides; a bare code counts only where no label gives cause to doubt the codes.</summary>
    public IEnumerable<bool?> YesNo()
    {
        // 0 may be "not asked" beside 1 "yes" and 2 "no", or "infected" beside an unlabelled 1.
        var codesHold = values.All(cell => cell.IsMissing || cell.Label is null || ByLabel(cell) == Vocabulary.YesNo(cell.Text));
        return values.Select(cell => cell.IsMissing ? null
            : cell.Label is not null ? ByLabel(cell)
            : codesHold ? Vocabulary.YesNo(cell.Text)
            : null);
    }

    /// <summary>By value. Where codes 1 and 2 are labelled "0" and "1", a typed 1 means the label alone.</summary>
    public IEnumerable<bool> Matching(IReadOnlyCollection<string> typed)
    {
        var labels = typed.Where(text => values.Any(cell => cell.HasLabel(text))).ToList();
        var others = typed.Except(labels).ToList();
        return values.Select(cell => labels.Exists(cell.HasLabel) || others.Exists(cell.Matches));
    }

    /// <summary>Stata's <c>numlabel</c> puts the code before each label, as in "1. Yes".</summary>
    private static bool? ByLabel(Cell cell)
    {
        var label = cell.Label!;
        var rest = label.TrimStart('[', '(');
        return Vocabulary.YesNo(label) ?? (rest.StartsWith(cell.Text, StringComparison.Ordinal)
            && rest[cell.Text.Length..].TrimStart(' ', '.', '-', '=', ':', ')', ']') is [var first, ..] words
            && char.IsLetter(first)
                ? Vocabulary.YesNo(words)
                : null);
    }
}
