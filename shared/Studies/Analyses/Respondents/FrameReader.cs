using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Notices;
using HivPipeline.Formats;

namespace HivPipeline.Studies.Analyses.Respondents;

/// <summary>Reads a survey's design: its weights, strata, clusters or replicates, and areas.</summary>
internal sealed class FrameReader
{
    private readonly AnalysisReading reading;
    private readonly Column? weight, stratum, cluster, area;
    private readonly ReplicateColumns? replicates;
    private SourceRows rows;
    private IReadOnlyList<Column> results = [];

    public FrameReader(AnalysisReading reading, SourceRows rows)
    {
        (this.reading, this.rows) = (reading, rows);
        (weight, stratum) = (rows.Optional("weight"), rows.Optional("stratum"));
        replicates = ReplicateColumns.Open(reading, rows, weight);
        cluster = rows.Keys.Has(ReplicateColumns.Key) ? replicates?.Clusters : rows.Optional("cluster");
        area = rows.Optional("area");
        if (replicates is not null && rows.Keys.Has("cluster"))
        {
            rows.Problems.Warn(Warning.Safe(
                "cluster-unused", $"`cluster` is not used, since the replicate weights give the design.", $"Remove it."));
        }
        if (cluster is null && rows.Keys.Known.Contains(ReplicateColumns.Keys[0])) ReplicateColumns.WarnIfUnused(rows);
    }

    /// <summary>The rows of <c>estimates</c>.</summary>
    public static int PlacesIn(SurveyFrame frame) => 1 + (frame.Stratum?.Names.Length ?? 0) + (frame.Area?.Names.Length ?? 0);

    /// <summary>
    /// Leaves out totals, and rows that have neither a result nor a place in the design. Call it before reading a column.
    /// </summary>
    /// <param name="results">The columns of results, whose codes may explain why a row has no place.</param>
    public void SettleRows(Predicate<int> hasResult, IEnumerable<Column>? results = null)
    {
        this.results = [.. results ?? []];
        rows.LeaveOutTotals(stratum);
        rows.LeaveOutTotals(area);
        foreach (var column in new[] { stratum, cluster }.OfType<Column>())
        {
            var missing = column.MissingByCode();
            rows.LeaveOut("no result", row => missing[column.Codes[row]] && !hasResult(row));
        }
    }

    /// <summary>The kept rows as a domain of the whole file's design.</summary>
    /// <param name="respondentsIn">By row of the table, the people with a result that it stands for.</param>
    /// <param name="areTallies">Whether a row stands for all its people in the design too, and not for one.</param>
    public SurveyFrame Read(Func<int, int> respondentsIn, bool areTallies = false)
    {
        var frame = Design(respondentsIn, areTallies ? respondentsIn : _ => 1);
        if (!rows.Problems.Any) replicates?.Check(rows, i => respondentsIn(rows.Kept[i]) > 0);
        return frame with
        {
            Area = area is null ? null : Areas(area, frame.Stratum, i => respondentsIn(rows.Kept[i])),
            PopulationClusters = PopulationClusters.Read(rows, frame, i => respondentsIn(rows.Kept[i]) > 0),
        };
    }

    /// <summary>The frame with its replicate weights, if it has any. Call it once all that is estimated is known.</summary>
    /// <param name="of">The frame's rows.</param>
    /// <param name="answers">By row, whatever else an estimate reads beside the frame and the plan.</param>
    public SurveyFrame WithReplicates(SourceRows of, SurveyFrame frame, BreakdownPlan? plan, params sbyte[]?[] answers)
    {
        if (replicates is null || reading.Problems.Any) return frame;
        IEnumerable<sbyte[]?> responses =
            [.. answers, .. plan?.Indicators.SelectMany(each => new[] { each.Outcome, each.Among, each.SecondAnswer }) ?? []];
        IEnumerable<Labels?> groups = [frame.Stratum, frame.Area, .. plan?.By.Select(by => by.Labels) ?? []];
        var keys = groups.OfType<Labels>().Select(labels => labels.Index)
            .Concat(responses.OfType<sbyte[]>().Select(values => Array.ConvertAll(values, value => (int)value)));
        return frame with { Replicates = replicates.Pool(of.Kept, keys) };
    }

    /// <summary>
    /// The rows inside and outside <c>where</c>, and their design, from which a clustered sample's domains borrow. Null if there
    /// is nothing to borrow.
    /// </summary>
    public (SourceRows Rows, SurveyFrame Frame)? Whole(Predicate<int> hasResult)
    {
        if (cluster is null || rows.Outside is [] || rows.Problems.Any) return null;
        var all = rows.Unfiltered();
        var reader = (FrameReader)MemberwiseClone();
        reader.rows = all;
        reader.SettleRows(_ => false);
        var frame = reader.Design(row => hasResult(row) ? 1 : 0, _ => 1);
        return (all, frame with { PopulationClusters = PopulationClusters.Read(all, frame, _ => false) });
    }

    private SurveyFrame Design(Func<int, int> respondentsIn, Func<int, int> peopleIn)
    {
        Require(stratum, "Give every respondent's stratum.");
        Require(cluster, "Give every respondent's cluster.");
        cluster?.RefuseErrors(rows);
        var strata = stratum?.Group(rows);
        var (clusters, clustersInStratum) = cluster is not null ? ClusterNumbers.Of(cluster, strata, rows.Kept)
            : (null, rows.Outside is [] ? null : ClusterNumbers.PeopleIn(strata, [.. rows.Kept, .. rows.Outside], peopleIn));
        var weights = weight is not null ? Weights(weight, i => respondentsIn(rows.Kept[i]))
            : rows.Optional("stratum_size") is { } size ? WeightsFromSizes(size, strata, respondentsIn)
            : null;
        return new SurveyFrame(weights, strata?.Labels, clusters, clustersInStratum, Area: null);
    }

    /// <summary>Where the rows without a value are those of one result code, that code most likely means no result.</summary>
    private void Require(Column? column, string remedy, Predicate<int>? needed = null)
    {
        if (column is null) return;
        var missing = column.MissingByCode();
        int[] faulty = [.. rows.Kept.Where((row, i) => missing[column.Codes[row]] && needed?.Invoke(i) != false)];
        if (faulty.Length == 0) return;
        foreach (var result in results)
        {
            var code = result[faulty[0]];
            bool Shares(int row) => result[row].Text == code.Text;
            if (code.IsMissing || !faulty.All(Shares) || 2 * faulty.Length <= rows.Kept.Count(Shares)) continue;
            if (result.YesNo()[result.Codes[faulty[0]]] is not null) continue;
            remedy = $"Every such row has {Spelling.Quote(code.Text)} in {result.Name}. If that means no result, list it under "
                + $"`missing`. {remedy}";
            break;
        }
        column.RequireValues(rows, remedy, needed);
    }

    private Labels Areas(Column column, Labels? strata, Func<int, int> respondents)
    {
        var areas = AreaColumn.Read(reading, rows, column, strata);
        var unplaced = Enumerable.Range(0, rows.Kept.Length).Where(i => areas.Index[i] < 0).Sum(i => (long)respondents(i));
        if (unplaced > 0)
        {
            rows.Problems.Warn(Warning.Safe(
                "respondents-without-area",
                $"{column.Name} is empty or NA for {Spelling.Count(unplaced, "respondent")}, "
                + $"counted in the total but in no area.",
                $"Fill in the areas if they are known."));
        }
        return areas;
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
        Require(column, "Give a weight to every respondent with a result.", i => respondents(i) > 0);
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
        if (!rows.Keys.Mentions("weight") && LookLikeKilograms([.. counted.Select(i => weights[i])]))
        {
            rows.Problems.Warn(Warning.Safe(
                "weight-like-kilograms",
                $"{column.Name} was taken as the sampling weight, but its values look like body weights in kilograms.",
                $"Leave `weight:` empty if they are. Otherwise set `weight: {column.Name}`."));
        }

        return Array.ConvertAll(weights, w => double.IsNaN(w) ? 0 : w);
    }

    private double[] WeightsFromSizes(Column column, RowLabels? strata, Func<int, int> respondentsIn)
    {
        Require(column, "Give the stratum's size on each of its rows.", i => respondentsIn(rows.Kept[i]) > 0);
        var sizes = column.Numbers(rows.Kept, rows.Problems)
            .Require(column, rows, size => size > 0, "is not a stratum's size", "Give the number of people in the whole stratum.")
            .OnePerGroup(column, rows, strata?.Labels, "stratum");

        int StratumOf(int i) => strata?.Labels.Index[i] ?? 0;
        var sampled = new long[sizes.Length];
        foreach (var i in Enumerable.Range(0, rows.Kept.Length).Where(i => StratumOf(i) >= 0))
            sampled[StratumOf(i)] += respondentsIn(rows.Kept[i]);

        if (strata?.Names.Where((_, h) => sampled[h] == 0).ToList() is [_, ..] silent)
        {
            rows.Problems.Warn(Warning.Safe(
                "stratum-without-results",
                $"No one has a result in {Spelling.List(silent)}, so the total leaves out those people.",
                $"Merge each with a similar stratum."));
        }
        AddOutside(sampled, sizes, column, strata, respondentsIn);
        return [.. Enumerable.Range(0, rows.Kept.Length).Select(StratumOf)
            .Select(h => h >= 0 && sampled[h] > 0 ? sizes[h] / sampled[h] : 0)];
    }

    /// <summary>
    /// Those outside <c>where</c> were sampled from their stratum too, unless their rows give it another size: then they are
    /// another group's or another round's sample.
    /// </summary>
    private void AddOutside(long[] sampled, double[] sizes, Column column, RowLabels? strata, Func<int, int> respondentsIn)
    {
        var stratumOf = ClusterNumbers.StratumOfRow(strata);
        var before = sampled.Sum();
        foreach (var (row, size) in rows.Outside.Zip(column.Numbers(rows.Outside, new Problems())))
        {
            if (stratumOf(row) is >= 0 and var h && size == sizes[h]) sampled[h] += respondentsIn(row);
        }

        if (sampled.Sum() == before) return;
        rows.Problems.Warn(Warning.Safe(
            "where-splits-stratum",
            $"`where` keeps part of a stratum. Its rows share {column.Name} with the rest, as one sample of the whole stratum.",
            $"Nothing is needed for a group, such as women. If the rest are another round, put them in a file of their own."));
    }

    private static bool LookLikeKilograms(double[] weights) =>
        weights.Distinct().Skip(9).Any() && weights.All(w => w is >= 20 and <= 250) && weights.Average() is >= 45 and <= 95;
}
