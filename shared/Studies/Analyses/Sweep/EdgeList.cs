using HivPipeline.Contracts.Inputs;
using HivPipeline.Formats;
using HivPipeline.Studies.Analyses.Respondents;

namespace HivPipeline.Studies.Analyses.Sweep;

/// <summary>The user's own network. People are numbered, and ties sorted, by id, so row order means nothing.</summary>
internal sealed record EdgeList(int People, SweepNetwork Ties)
{
    private const double LeastWeight = 1e-9, MostWeight = 1e9;

    /// <summary>Null after a problem.</summary>
    public static EdgeList? Read(AnalysisReading reading)
    {
        if (SourceRows.Read(reading, "network") is not { } table) return null;
        var rows = new SourceRows(reading, "network", table);
        var before = rows.Problems.Count;
        var (from, to) = (rows.Required("from"), rows.Required("to"));
        from?.RequireValues(rows, "Give both people of every tie.");
        to?.RequireValues(rows, "Give both people of every tie.");
        var weight = rows.Optional("weight");
        var weights = weight?.Numbers(rows.Kept, rows.Problems, required: true).Require(
            weight, rows, value => value is >= LeastWeight and <= MostWeight, "is not a tie's weight",
            "Use weights from 1e-9 to 1e9, and leave out the rows of people who are not tied.");
        if (from is null || to is null || rows.Problems.Count > before) return null;

        var (people, pairs) = Number(from, to);
        if (people > Limits.SweepPopulation.Most)
            rows.Problems.Add(Limits.SweepPopulation.Exceeded(table.File, "Use a smaller network."));
        var order = Distinct(rows, pairs, to, weight, weights);
        if (rows.Problems.Count > before) return null;

        rows.Record();
        int[] owners = [.. order.SelectMany(row => new[] { pairs[row].Low, pairs[row].High })];
        return new EdgeList(people, new SweepNetwork(owners, weights is null ? null : [.. order.Select(row => weights[row])]));
    }

    private static (int People, (int Low, int High)[] Pairs) Number(Column from, Column to)
    {
        static string[] Ids(Column column) =>
            [.. column.Codes.ToArray().Select(code => RecruitmentReader.IdIn(column.Values[code]))];

        string[] first = Ids(from), second = Ids(to);
        var numbers = first.Union(second).Order(StringComparer.Ordinal).Index().ToDictionary(id => id.Item, id => id.Index);
        return (numbers.Count, [.. first.Zip(second, (one, other) => Ordered(numbers[one], numbers[other]))]);
    }

    private static (int, int) Ordered(int one, int other) => one < other ? (one, other) : (other, one);

    /// <summary>One row for each tie, in order of its people. Many lists give every tie in both directions.</summary>
    private static List<int> Distinct(SourceRows rows, (int Low, int High)[] pairs, Column to, Column? weight, double[]? weights)
    {
        List<int> ties = [];
        var isRepeat = new bool[pairs.Length];
        foreach (var row in rows.Kept.OrderBy(row => pairs[row]))
        {
            if (pairs[row].Low == pairs[row].High)
                rows.Problems.Add(to.ProblemAt(row, $"{Spelling.Quote(to[row].Text)} is tied to themself.", "Remove the row."));
            isRepeat[row] = ties.Count > 0 && pairs[ties[^1]] == pairs[row];
            if (!isRepeat[row])
            {
                ties.Add(row);
            }
            else if (weight is not null && weights![row] != weights[ties[^1]])
            {
                rows.Problems.Add(weight.ProblemAt(
                    row,
                    $"Row {rows.Table.RowNumber(ties[^1])} gives the same tie another weight.",
                    "Give each tie one weight, the same in both directions."));
            }
        }

        rows.LeaveOut("a repeat of a tie", row => isRepeat[row]);
        return ties;
    }
}
