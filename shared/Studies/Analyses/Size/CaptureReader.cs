using HivPipeline.Contracts.Inputs;
using HivPipeline.Formats;
using HivPipeline.Statistics.Size;

namespace HivPipeline.Studies.Analyses.Size;

/// <summary>Reads <c>captures</c>, and reduces it to each area's count of the people on each set of lists.</summary>
internal static class CaptureReader
{
    private const string Key = "captures", Independent = "independent";

    /// <summary>Null if there are none, and after a problem.</summary>
    public static CaptureLists? Read(AnalysisReading reading, SizeAreas areas)
    {
        var keys = reading.Keys;
        if (!keys.Has(Key))
        {
            string[] dependants = ["lists", "count", "id", "model"];
            foreach (var key in dependants.Where(key => keys.Has(key) && !keys.Refused.Contains(Key)))
                keys.Refuse(key, $"`{key}` has no effect without `{Key}`.", $"Name the table of captures, or remove `{key}`.");
            return null;
        }

        var names = keys.List("lists");
        if (names.Count is not (2 or 3) || names.DistinctBy(Spelling.Key).Count() < names.Count)
        {
            if (!keys.Refused.Contains("lists"))
                keys.Refuse("lists", "`lists` must name two or three different columns.", "Write it as [first, second, third].");
            return null;
        }

        var model = Model(keys, names);
        if (SourceRows.Read(reading, Key) is not { } table) return null;
        var rows = new SourceRows(reading, Key, table);
        rows.OfPeople = !rows.Offers("count");
        var labels = SizeAreas.Read(rows, out var isSound);
        Column[] lists = [.. names.Select(name => table.Find(name, "lists", reading.Problems)).OfType<Column>()];
        if (lists.Length < names.Count || !isSound) return null;

        var cells = Cells(rows, lists);
        var people = rows.Optional("count") is { } count ? SizeReader.People(count, rows, required: true) : null;
        var areaOfRow = areas.AddAll(rows, labels, Key);
        if (people is null && rows.Optional("id") is { } id) RefuseRepeats(rows, id, areaOfRow);
        var tables = areaOfRow.Distinct().ToDictionary(area => area, _ => new double[1 << lists.Length]);
        for (var place = 0; place < cells.Length; place++)
            tables[areaOfRow[place]][cells[place]] += cells[place] == 0 ? 0 : people?[place] ?? 1;

        var unseen = rows.Kept.Where((_, place) => cells[place] == 0).ToHashSet();
        rows.LeaveOut("on none of the lists", unseen.Contains);
        rows.Record();
        string[] sorted = [.. tables.Keys];
        return new CaptureLists(
            [.. lists.Select(list => list.Name)],
            [.. RowLabels.SortedOrder(sorted).Select(place => new CaptureTable(sorted[place], tables[sorted[place]]))],
            (int?)model);
    }

    /// <summary>By kept row, its lists as bits.</summary>
    private static int[] Cells(SourceRows rows, Column[] lists)
    {
        var cells = new int[rows.Kept.Length];
        foreach (var (bit, list) in lists.Index())
        {
            var isOn = list.YesNo();
            foreach (var (place, row) in rows.Kept.Index())
            {
                cells[place] |= isOn[list.Codes[row]] == true ? 1 << bit : 0;
                if (isOn[list.Codes[row]] is not null) continue;
                var message = list[row].IsMissing
                    ? "There is no value."
                    : $"{Spelling.Quote(list[row].Text)} is neither 1 nor 0.";
                rows.Problems.Add(list.ProblemAt(row, message, "Give 1 or yes for those on the list, and 0 or no for others."));
            }
        }

        return cells;
    }

    /// <summary>A row for each capture, in place of each person, would leave no overlap.</summary>
    private static void RefuseRepeats(SourceRows rows, Column id, string[] areaOfRow)
    {
        Dictionary<(string, string), int> seen = [];
        foreach (var (row, area) in rows.Kept.Zip(areaOfRow).Where(each => !id[each.First].IsMissing))
        {
            var person = (area, Spelling.Key(id[row].Text));
            if (seen.TryAdd(person, row)) continue;
            rows.Problems.Add(id.ProblemAt(
                row,
                $"{Spelling.Quote(id[row].Text)} is also in {rows.Table.RowName(seen[person], row)}.",
                "Give each person one row, with a 1 for every list that has them."));
        }
    }

    private static Dependence? Model(Keys keys, IReadOnlyList<string> lists)
    {
        if (keys.Node("model") is not { } node) return null;
        if (lists.Count == 2)
        {
            keys.Refuse("model", "Two lists cannot show whether they depend on each other.", "Remove it, or add a third list.");
            return null;
        }

        var terms = Dependence.None;
        foreach (var pair in Pairs(node))
        {
            int[] places = [.. pair.Select(name => lists.Select(Spelling.Key).ToList().IndexOf(Spelling.Key(name)))];
            if (places is [>= 0 and var one, >= 0 and var other] && one != other)
            {
                terms |= CaptureModel.Between(one, other);
                continue;
            }

            keys.Refuse(
                "model",
                $"{Spelling.Quote(string.Join(", ", pair))} is not a pair of the lists.",
                $"Write pairs of {Spelling.List(lists)}, such as [[{lists[0]}, {lists[1]}]], or `{Independent}`.");
        }

        keys.Settings["model"] = CaptureModel.All.Single(model => model.Terms == terms).Name(lists);
        return terms;
    }

    /// <summary>[[a, b], [a, c]]; one pair alone, [a, b]; or as the results name a model, a:b + a:c.</summary>
    private static IEnumerable<IReadOnlyList<string>> Pairs(StudyNode node)
    {
        if (node is ListNode list && list.Items.Any(item => item is not ScalarNode)) return list.Items.Select(Keys.TextsOf);
        var texts = Keys.TextsOf(node);
        if (texts is [] || (texts is [var only] && only.Equals(Independent, StringComparison.OrdinalIgnoreCase))) return [];
        return texts.Any(text => text.Contains(':'))
            ? texts.SelectMany(text => text.Split('+')).Select(term => term.Split(':', StringSplitOptions.TrimEntries))
            : [texts];
    }
}
