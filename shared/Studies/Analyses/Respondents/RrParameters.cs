using HivPipeline.Contracts.Inputs;
using HivPipeline.Formats;
using HivPipeline.Statistics.RandomizedResponse;

namespace HivPipeline.Studies.Analyses.Respondents;

/// <summary>Reads a design's probabilities, each a number or a column that differs between strata.</summary>
internal static class RrParameters
{
    public static IReadOnlyList<StudyKey> Keys { get; } =
    [
        .. RrCatalogue.All.SelectMany(kind => kind.Keys, (kind, key) => (Design: kind.Name, Key: key.Name))
            .GroupBy(each => each.Key, each => each.Design)
            .Select(designs =>
                new StudyKey(
                    designs.Key, KeyType.NumberOrColumn, $"A probability, or its column, in: {string.Join(", ", designs)}.")),
    ];

    public static StudyKey Noncompliance { get; } =
        new(RrDesignKind.Noncompliance, KeyType.Number, "The share of respondents assumed to say no whatever the device asks.")
        { Default = "0", Least = 0, Most = 0.9 };

    /// <summary>By stratum, the keys that the study gives.</summary>
    /// <param name="answered">By place among the kept rows: only these need a value.</param>
    public static IReadOnlyList<IReadOnlyDictionary<string, double>> Read(
        SourceRows rows, RrDesignKind kind, Labels? strata, Predicate<int> answered)
    {
        var before = rows.Problems.Count;
        var byStratum = Enumerable.Range(0, strata?.Names.Length ?? 1).Select(_ => new Dictionary<string, double>()).ToList();
        if (rows.Keys.Number(Noncompliance.Name) is > 0 and var share)
            byStratum.ForEach(values => values[Noncompliance.Name] = share);
        Dictionary<string, Column> columns = [];
        foreach (var key in Keys.Select(key => key.Name))
        {
            if (!rows.Keys.Has(key) && !kind.Keys.Any(own => own.Name == key)) continue;
            if (rows.Keys.Number(key) is { } number)
                byStratum.ForEach(values => values[key] = number);
            else if (rows.Optional(key) is { } column)
            {
                columns[key] = column;
                column.RequireValues(rows, "Give the probability for everyone who answered.", answered);
                var values = column.Numbers(rows.Kept, rows.Problems).OnePerGroup(column, rows, strata, "stratum");

                // Where nobody answered, the probability is never used, and may be absent.
                var any = values.FirstOrDefault(double.IsFinite);
                for (var h = 0; h < values.Length; h++)
                    byStratum[h][key] = double.IsNaN(values[h]) ? any : values[h];
            }
        }
        if (rows.Problems.Count > before) return byStratum;

        var refused = rows.Keys.Refused.ToHashSet();
        for (var h = 0; h < byStratum.Count; h++)
        {
            foreach (var (key, reason) in kind.Check(byStratum[h]).Where(problem => !refused.Contains(problem.Key)))
            {
                const string Remedy = "Give the probabilities of the device that was used in the field.";
                if (columns.TryGetValue(key, out var column))
                    rows.Problems.Add(column.ProblemAt(
                        rows.Kept[strata is null ? 0 : Array.IndexOf(strata.Index, h)], reason, Remedy));
                else
                    rows.Keys.Refuse(key, reason, Remedy);
            }
        }
        foreach (var key in kind.Keys.Where(key => !key.IsRequired))
            rows.Keys.Settings.TryAdd(key.Name, key.DefaultText ?? "");
        return byStratum;
    }
}
