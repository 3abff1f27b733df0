using System.Globalization;
using HivPipeline.Formats.Tables;

namespace HivPipeline.Formats.Text;

/// <summary>
/// A file of the RDS Analysis Tool. Line 1 is <c>RDS</c>. Line 2 has the row count, the number of coupons, the missing code and
/// the variables' names. A row has an id, a degree, the coupon handed in, those handed out, and the variables.
/// </summary>
internal sealed class RdsatTable : ITableSource
{
    private const string Separators = " \t,;";

    private readonly CodedCells[] columns;

    public RdsatTable(EncodedText text, string file)
    {
        using var lines = text.Open();
        lines.ReadLine();
        if (Words(lines.ReadLine() ?? "", Separators) is not [var first, var second, var missing, .. var variables]
            || !int.TryParse(first, NumberStyles.None, CultureInfo.InvariantCulture, out var rows)
            || !int.TryParse(second, NumberStyles.None, CultureInfo.InvariantCulture, out var coupons))
        {
            throw new InputException(
                file, 2, "This is not the second line of an RDSAT file.",
                "Give the number of rows, the number of coupons, the code for a missing value, and the variables' names.");
        }
        Limits.Columns.Check(3L + coupons + variables.Length, file, "Check the number of coupons on line 2.");

        // A variable may have the name of a fixed column: surveys often ask the degree again.
        string Free(string name) => variables.Contains(name, StringComparer.OrdinalIgnoreCase) ? $"{name} (RDSAT)" : name;
        Rds = new RdsColumns(
            Free("id"), Free("degree"), Free("coupon"), [.. Enumerable.Range(1, coupons).Select(k => Free($"coupon{k}"))]);
        Names = [Rds.Id, Rds.Degree, Rds.Coupon, .. Rds.Coupons, .. variables.Select(Spelling.Clean)];
        (RowNumbers, columns) = ReadRows(lines, file, missing);
        if (RowNumbers.Length != rows)
        {
            throw new InputException(
                file, 2,
                $"This line promises {Spelling.Count(rows, "row")}, but the file has {Spelling.Count(RowNumbers.Length, "row")}.",
                "Check that the file is whole, and correct the count.");
        }
    }

    public IReadOnlyList<string> Names { get; }

    public int[] RowNumbers { get; }

    public RdsColumns Rds { get; }

    public bool PointIsUsual => true;

    public static bool IsRdsat(EncodedText text) =>
        Words(text.Start().Split('\r', '\n')[0].ToUpperInvariant(), Separators) is ["RDS"];

    public IReadOnlyList<CodedCells> Load(IReadOnlyList<int> places) => [.. places.Select(place => columns[place])];

    private static string[] Words(string line, string separators) =>
        line.Split(separators.ToCharArray(), StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    private (int[], CodedCells[]) ReadRows(TextReader lines, string file, string missing)
    {
        var numbers = new List<int>();
        CellCoder[] coders = [.. Names.Select(_ => new CellCoder())];
        for (var number = 3; lines.ReadLine() is { } line; number++)
        {
            if (line.AsSpan().Trim(Separators).IsEmpty)
                continue;
            var fields = Fields(line) ?? throw new InputException(
                file, number, $"This row has {Words(line, Separators).Length} values, but line 2 calls for {Names.Count}.",
                "Give every field a value or the missing code, with no space or comma inside a value.");
            numbers.Add(number);
            Limits.Rows.Check(numbers.Count, file, StudyFiles.ShrinkRemedy);
            for (var i = 0; i < coders.Length; i++)
                coders[i].Add(fields[i] == missing ? Cell.OfMissingCode(missing) : Cell.OfText(fields[i]));
        }
        return ([.. numbers], [.. coders.Select(coder => coder.Finish())]);
    }

    /// <summary>
    /// Tabs, semicolons or commas may leave a field empty; spaces may not. Null if no separator gives the right count.
    /// </summary>
    private string[]? Fields(string line)
    {
        foreach (var separator in "\t;,".Where(line.Contains))
        {
            var fields = line.Split(separator, StringSplitOptions.TrimEntries);
            if (fields.Length >= Names.Count && fields.Skip(Names.Count).All(field => field == ""))
                return fields;
        }
        var words = Words(line, Separators);
        return words.Length == Names.Count ? words : null;
    }
}
