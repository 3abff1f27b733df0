using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Notices;
using HivPipeline.Formats;
using HivPipeline.Statistics.RandomizedResponse;

namespace HivPipeline.Studies.Analyses.Respondents;

/// <summary>Reads counts of respondents and of their yes answers.</summary>
internal static class RrTallies
{
    // Two such counts still add up within an int.
    private const double MostPeople = 1e9;

    public static IReadOnlyList<StudyKey> Keys { get; } =
    [
        new("n", KeyType.Column, "Tallies: the column of respondents."),
        new("yes", KeyType.Column, "Tallies: the column of yes answers."),
        new("n1", KeyType.Column, "Tallies of two devices: respondents on device 1."),
        new("yes1", KeyType.Column, "Tallies of two devices: yes answers on device 1."),
        new("n2", KeyType.Column, "Tallies of two devices: respondents on device 2."),
        new("yes2", KeyType.Column, "Tallies of two devices: yes answers on device 2."),
        new("yes2_second", KeyType.Column, "Tallies of two-way-1: second yes answers on device 2."),
    ];

    /// <summary>In the order of <see cref="RrTally"/>'s counts.</summary>
    public static string[] KeysOf(RrDesignKind kind) =>
        kind.HasSecondAnswer
            ? ["n1", "yes1", "n2", "yes2", "yes2_second"]
            : kind.HasTwoDevices ? ["n1", "yes1", "n2", "yes2"] : ["n", "yes"];

    /// <summary>Null after a problem.</summary>
    public static RrTally[]? Read(SourceRows rows, RrDesignKind kind, FrameReader design)
    {
        var own = KeysOf(kind);
        string[] unused =
        [
            "positive", "missing", "device", "answer2", "indicators", "id", ReplicateColumns.Key,
            .. Keys.Select(key => key.Name).Except(own),
        ];
        foreach (var key in unused.Where(rows.Keys.Has))
        {
            rows.Keys.Refuse(
                key, $"`{key}` has no meaning for tallies of the {kind.Name} design.", "Remove it, or check `design`.");
        }
        if (rows.Offers("cluster"))
        {
            rows.Keys.Refuse(
                "cluster",
                "Tallies cannot be clustered.",
                "Give respondents' rows, or leave `cluster:` empty to ignore that column.");
        }

        design.SettleRows(_ => true);
        var columns = own.Select(rows.Required).OfType<Column>().ToList();
        if (columns.Count < own.Length) return null;
        var counts = columns.ConvertAll(column => column.Numbers(rows.Kept, rows.Problems, required: true)
            .Require(
                column,
                rows,
                count => double.IsInteger(count) && count is >= 0 and <= MostPeople,
                "is not a count",
                "Give a whole number of people."));

        foreach (var (yes, n) in new[] { (1, 0), (3, 2), (4, 2) }.Where(pair => pair.Item1 < own.Length))
        {
            foreach (var row in rows.Kept.Where((_, i) => counts[yes][i] > counts[n][i]))
            {
                var message = $"{columns[yes][row].Text} yes answers are more than the respondents in {columns[n].Name}.";
                rows.Problems.Add(columns[yes].ProblemAt(row, message, "Correct one of the two counts."));
            }
        }

        int Count(int column, int i) => column < own.Length && counts[column][i] >= 0 ? (int)counts[column][i] : 0;
        RrTally[] tallies =
        [
            .. rows.Kept.Select((_, i) => new RrTally(Count(0, i), Count(1, i), Count(2, i), Count(3, i), Count(4, i))),
        ];
        if (!rows.Problems.Any && tallies.All(tally => tally.N1 + tally.N2 == 0))
        {
            rows.Problems.Add(
                columns[0].File, null, columns[0].Name, "The tallies hold no respondent.", "Check the counts, and `where`.");
        }
        return tallies;
    }

    /// <summary>By row of the table, inside <c>where</c> or not, its respondents; 0 where they cannot be read.</summary>
    public static int[] PeopleByRow(SourceRows rows, RrDesignKind kind)
    {
        var people = new int[rows.Table.RowCount];
        int[] all = [.. rows.Kept, .. rows.Outside];
        foreach (var column in KeysOf(kind).Where(key => key[0] == 'n').Select(rows.Optional).OfType<Column>())
        {
            foreach (var (row, count) in all.Zip(column.Numbers(all, new Problems())))
                people[row] += count is >= 0 and <= MostPeople ? (int)count : 0;
        }

        return people;
    }

    public static void WarnOfRepeats(SourceRows rows, SurveyFrame frame, IReadOnlyList<GroupColumn> by)
    {
        var distinct = Enumerable.Range(0, rows.Kept.Length)
            .DistinctBy(i => (frame.Stratum?.Index[i], frame.Area?.Index[i], string.Join(' ', by.Select(g => g.Labels.Index[i]))))
            .Count();
        if (distinct == rows.Kept.Length) return;
        rows.Problems.Warn(Warning.Safe(
            "tallies-added",
            $"Rows of {rows.Table.File} that share a stratum and area are added together, "
            + $"which makes {distinct} of {rows.Kept.Length}.",
            $"If they are separate strata, name that column under `stratum`; if one repeats another, remove it."));
    }
}
