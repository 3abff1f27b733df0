using HivPipeline.Contracts.Notices;
using HivPipeline.Contracts.Studies;
using HivPipeline.Formats;
using HivPipeline.Formats.Tables;

namespace HivPipeline.Studies.Tables;

/// <summary>One entry of <c>ratio</c>. A row has none where either number is empty, or the denominator is 0.</summary>
internal sealed class RatioStep(string name, string numerator, string denominator) : ITableStep
{
    public static IEnumerable<ITableStep> Read(Keys keys)
    {
        foreach (var entry in keys.Entries("ratio"))
        {
            if (Keys.TextsOf(entry.Value) is [var above, var below]) yield return new RatioStep(entry.Key, above, below);
            else keys.Refuse(entry, "A ratio takes two columns.", "Write it as {anc: [positive, tested]}.");
        }
    }

    public IEnumerable<string> Needs(IEnumerable<string> after) => [numerator, denominator, .. after.Except([name])];

    public Table? Apply(Table table, TableMaking making, IReadOnlyList<string> wanted)
    {
        var (problems, rows) = (making.Problems, table.AllRows());
        if ((table.Find(numerator, "ratio", problems), table.Find(denominator, "ratio", problems)) is not ({ } above, { } below))
            return null;
        var (tops, bottoms) = (above.Numbers(rows, problems), below.Numbers(rows, problems));
        var coder = new CellCoder(rows.Length);
        foreach (var row in rows)
            coder.Add(tops[row] / bottoms[row] is var ratio && double.IsFinite(ratio) ? Cell.OfNumber(ratio) : default);

        Place PlaceOf(int row) => bottoms[row] is 0 or double.NaN
            ? below.PlaceOf(row) with { Remark = $"{name} is {above.Name} over {below.Name}, and {below.Name} is 0 or empty." }
            : above.PlaceOf(row) with { Remark = $"{name} is {above.Name} over {below.Name}." };
        var column = new Column(name, above.File, coder.Finish(), PlaceOf);
        var empty = column.Codes.Count(CodedCells.Blank);
        if (empty > 0)
        {
            problems.Warn(Warning.Safe(
                "no-ratio",
                $"In {making.Title}, {name} is empty on {Spelling.Count(empty, "row")}, where {below.Name} is 0 or a number is "
                + $"lacking.",
                $"Fill in the numbers if they are known."));
        }
        return making.Account(
            "ratio", $"{name}: {numerator} / {denominator}", table.RowCount, table.With(column),
            new RowCount($"left empty", empty));
    }
}
