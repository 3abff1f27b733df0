using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Notices;
using HivPipeline.Formats;

namespace HivPipeline.Studies.Analyses.Respondents;

/// <summary>Reads a survey's design: its weights, strata, clusters and areas.</summary>
internal sealed class FrameReader(AnalysisReading reading, SourceRows rows)
{
    private readonly Column? weight = rows.Optional("weight");
    private readonly Column? stratum = rows.Optional("stratum");
    private readonly Column? cluster = rows.Optional("cluster");
    private readonly Column? area = rows.Optional("area");

    /// <summary>
    /// Leaves out totals, and rows that have neither a result nor a place in the design. Call it before reading a column.
    /// </summary>
    public void SettleRows(Predicate<int> hasResult)
    {
        rows.LeaveOutTotals(stratum);
        rows.LeaveOutTotals(area);
        foreach (var column in new[] { stratum, cluster }.OfType<Column>())
        {
            var missing = column.MissingByCode();
            rows.LeaveOut("no result", row => missing[column.Codes[row]] && !hasResult(row));
        }
    }

    /// <param name="respondents">By place among the kept rows, the people with a result that it stands for.</param>
    public SurveyFrame Read(Func<int, int> respondents, bool areTallies = false)
    {
        stratum?.RequireValues(rows, "Give every respondent's stratum.");
        cluster?.RequireValues(rows, "Give every respondent's cluster.");
        cluster?.RefuseErrors(rows);
        var strata = stratum?.Group(rows);
        var (clusters, clustersInStratum) = cluster is null ? default : ClusterNumbers.Of(cluster, strata, rows.Kept);
        var weights = weight is not null ? Weights(weight, respondents)
            : rows.Optional("stratum_size") is { } size ? WeightsFromSizes(size, strata, respondents)
            : null;

        // Weights from stratum_size make the kept rows a whole sample. Otherwise they are a domain of the file's.
        var isDomain = rows.Keys.Has("where") && !areTallies && (weight is not null || weights is null);
        if (cluster is null && strata is not null && isDomain) clustersInStratum = ClusterNumbers.RowsIn(strata);
        return new SurveyFrame(
            weights, strata?.Labels, clusters, clustersInStratum, area is null ? null : Areas(area, respondents));
    }

    private Labels Areas(Column column, Func<int, int> respondents)
    {
        var areas = reading.Areas = column.Group(rows);
        if (areas.Names.Length > Limits.Areas.Most)
            rows.Keys.Refuse("area", Limits.Areas, "Check that this is the column of areas.");
        var unplaced = Enumerable.Range(0, rows.Kept.Length).Where(i => areas.Labels.Index[i] < 0).Sum(i => (long)respondents(i));
        if (unplaced > 0)
        {
            rows.Problems.Warn(Warning.Safe(
                "respondents-without-area",
                $"{column.Name} is empty or NA for {Spelling.Count(unplaced, "respondent")}, "
                + $"counted in the total but in no area.",
                $"Fill in the areas if they are known."));
        }
        return areas.Labels;
    }

    private double[] Weights(Column column, Func<int, int> respondents)
    {
        if (rows.Keys.Has("stratum_size"))
        {
            rows.Problems.Warn(Warning.Safe(
                "stratum-size-unused",
                $"`stratum_size` is not used, since {column.Name} gives the weights.",
                $"Remove it, or leave `weight:` empty."));
        }
        column.RequireValues(rows, "Give a weight to every respondent with a result.", i => respondents(i) > 0);
        var weights = column.Numbers(rows.Kept, rows.Problems)
            .Require(column, rows, w => w >= 0, "is a negative weight", "A weight is 0 or more.");

        var counted = Enumerable.Range(0, weights.Length).Where(i => respondents(i) > 0);
        var unweighted = counted.Count(i => weights[i] == 0);
        if (unweighted > 0 && unweighted == counted.Count())
            rows.Problems.Add(
                column.File,
                null,
                column.Name,
                "Every respondent with a result has a weight of 0.",
                "Check that this is the right column.");
        else if (unweighted > 0)
            rows.Problems.Warn(Warning.Safe(
                "zero-weights",
                $"{column.Name} is 0 for {Spelling.Count(unweighted, "row")} with a result, "
                + $"which so add nothing to the estimates.",
                $"Check that this is the weight meant for this outcome."));
        return Array.ConvertAll(weights, w => double.IsNaN(w) ? 0 : w);
    }

    private double[] WeightsFromSizes(Column column, RowLabels? strata, Func<int, int> respondents)
    {
        column.RequireValues(rows, "Give the stratum's size on each of its rows.", i => respondents(i) > 0);
        var sizes = column.Numbers(rows.Kept, rows.Problems)
            .Require(column, rows, size => size > 0, "is not a stratum's size", "Give the number of people in the whole stratum.")
            .OnePerGroup(column, rows, strata?.Labels, "stratum");

        int StratumOf(int i) => strata?.Labels.Index[i] ?? 0;
        var sampled = new long[sizes.Length];
        foreach (var i in Enumerable.Range(0, rows.Kept.Length).Where(i => StratumOf(i) >= 0))
            sampled[StratumOf(i)] += respondents(i);

        if (strata?.Names.Where((_, h) => sampled[h] == 0).ToList() is [_, ..] silent)
        {
            rows.Problems.Warn(Warning.Safe(
                "stratum-without-results",
                $"No one has a result in {Spelling.List(silent)}, so the total leaves out those people.",
                $"Merge each with a similar stratum."));
        }
        if (strata is not null && rows.Keys.Has("where") && SplitsAStratum(strata))
        {
            rows.Problems.Warn(Warning.Safe(
                "where-splits-stratum",
                $"`where` keeps part of a stratum, and those rows are weighted up to the whole of {column.Name}.",
                $"Give the sizes of the group that is kept, or use `weight`."));
        }
        return [.. Enumerable.Range(0, rows.Kept.Length).Select(StratumOf)
            .Select(h => h >= 0 && sampled[h] > 0 ? sizes[h] / sampled[h] : 0)];
    }

    private bool SplitsAStratum(RowLabels strata)
    {
        var column = strata.Column;
        var kept = rows.Kept.Select(row => column.Codes[row]).ToHashSet();
        return rows.Table.AllRows().Count(row => kept.Contains(column.Codes[row])) > rows.Kept.Length;
    }
}
