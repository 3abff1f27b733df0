using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Notices;
using HivPipeline.Formats;
using HivPipeline.Formats.Tables;
using HivPipeline.Statistics.Rds;
using MathNet.Numerics.Statistics;

namespace HivPipeline.Studies.Analyses.Respondents;

/// <summary>Reads a respondent-driven sample, site by site.</summary>
internal static class RdsReader
{
    public static StudyKey IntervalKey { get; } =
        new("interval", KeyType.Text, "The interval of rds-ii and gile-ss. Each other estimator has one of its own.")
        { Choices = RdsIntervalNames.All, Default = "tree" };

    public static IReadOnlyList<StudyKey> Keys { get; } =
    [
        CommonKeys.Outcome,
        IndicatorColumns.KeyFor(CommonKeys.Outcome),
        .. RecruitmentReader.Keys,
        new("degree", KeyType.Column, "The column of reported network sizes."),
        new("missing_degree", KeyType.Text, "What replaces an empty or zero degree: the site's largest or its median.")
            { Choices = ["max", "median"], Default = "max" },
        new("population", KeyType.NumberOrColumn, "The size of each site's population, or its column. gile-ss needs it.")
        {
            Least = 1,
            Most = 1e10,
        },
        new("estimators", KeyType.Text, "The estimators; the first goes downstream.")
            { Many = true, Choices = RdsEstimatorNames.All, Default = "rds-ii" },
        IntervalKey,
        new("resamples", KeyType.WholeNumber, "Bootstrap resamples for each standard error.")
        {
            Default = "1000",
            Least = 1000,
            Limit = Limits.Resamples,
        },
        .. CommonKeys.Respondents,
        .. CommonKeys.Reading,
    ];

    public static RdsInput? Read(AnalysisReading reading)
    {
        if (RespondentFile.Open(reading) is not { } rows) return null;
        var estimators = reading.Keys.List("estimators").Distinct().ToList();
        if (estimators.Contains("gile-ss") && !rows.Offers("population") && !reading.Keys.Refused.Contains("population"))
        {
            reading.Keys.Refuse(
                "estimators", "gile-ss needs the size of the population.", "Set `population` to a number or a column.");
        }

        var area = rows.Optional("area");
        rows.LeaveOutTotals(area);
        rows.LeaveOutTotals(rows.Table.Rds is null ? rows.Optional("id") : null);
        var by = GroupColumns.Open(reading, rows);
        area?.RequireValues(rows, "Give every respondent's site, as each site is its own sample.");
        var labels = area is null ? null : AreaColumn.Read(reading, rows, area);
        var places = Enumerable.Range(0, rows.Kept.Length).ToLookup(i => labels?.Index[i] ?? 0);
        int[][] sites = [.. Enumerable.Range(0, labels?.Names.Length ?? 1).Select(site => places[site].ToArray())];

        var columns = IndicatorColumns.Open(reading, rows, "outcome");
        var indicators = columns?.Read(rows);
        var recruiters = RecruitmentReader.Read(rows, sites);
        var degree = rows.Table.Rds is { } layout && !rows.Keys.Has("degree")
            ? rows.Table.Find(layout.Degree, "degree", rows.Problems)
            : rows.Required("degree");
        var degrees = degree is null ? null : Degrees(rows, degree, sites);
        var populations = Populations(rows, sites, labels);
        if (columns is null || indicators is null || recruiters is null || degrees is null) return null;

        var outcomes = indicators[0].Counted();
        var plan = GroupColumns.Plan(reading, rows, by, indicators, places: (1L + sites.Length) * estimators.Count);
        rows.Record(rows.Kept.Count(row => !columns.HasResult(row)));
        RdsSite[] samples = [.. sites.Select((site, s) => new RdsSite(
            labels?.Names[s], populations?[s], recruiters[s], degrees[s], [.. site.Select(i => outcomes[i])], plan?.For(site)))];
        DegreeChecks.Warn(rows, degree!, sites, samples);
        var resamples = (int)reading.Keys.Number("resamples").GetValueOrDefault();
        return new RdsInput(samples, estimators, resamples, reading.Confidence, reading.Seed)
        {
            Interval = reading.Keys.Text("interval")!,
        };
    }

    private static double[][]? Degrees(SourceRows rows, Column column, int[][] sites)
    {
        var before = rows.Problems.Count;
        const string Remedy = "Correct it. If it means unknown, empty the cell, or list it under `missing` in one of `tables`.";
        var reported = column.Numbers(rows.Kept, rows.Problems)
            .Require(column, rows, degree => degree >= 0, "is a negative network size", Remedy)
            .Require(column, rows, degree => degree == 0 || RdsSample.IsDegree(degree), "is not a possible network size", Remedy);
        if (rows.Problems.Count > before) return null;
        NoValueCodes.WarnOfHeaps(column, rows.Kept, reported, rows.Problems);

        var useMedian = rows.Keys.Text("missing_degree") == "median";
        if (reported.Count(degree => !(degree > 0)) is > 0 and var unknown)
        {
            rows.Problems.Warn(Warning.Safe(
                "missing-degrees",
                $"{column.Name} is empty or 0 for {Spelling.Count(unknown, "respondent")}, "
                + $"who got the site's {(useMedian ? "median" : "largest")} degree.",
                $"Compare with `missing_degree: {(useMedian ? "max" : "median")}` to see how much that matters."));
        }
        return Array.ConvertAll(sites, site =>
        {
            var known = site.Select(i => reported[i]).Where(degree => degree > 0).ToList();
            if (known.Count == 0)
            {
                rows.Problems.Add(column.ProblemAt(
                    rows.Kept[site[0]],
                    "No one in this row's site has a degree above 0.",
                    "Check that this is the right column."));
            }
            var fill = useMedian ? known.Median() : known.Maximum();
            return Array.ConvertAll(site, i => reported[i] > 0 ? reported[i] : fill);
        });
    }

    private static double[]? Populations(SourceRows rows, int[][] sites, Labels? labels)
    {
        var number = rows.Keys.Number("population");
        var column = number is null ? rows.Optional("population") : null;
        column?.RequireValues(rows, "Give the site's population on each of its rows.");
        var sizes = number is { } same
            ? Array.ConvertAll(sites, _ => same)
            : column?.Numbers(rows.Kept, rows.Problems).OnePerGroup(column, rows, labels, "site");

        foreach (var s in Enumerable.Range(0, sites.Length).Where(s => sizes?[s] < sites[s].Length))
        {
            var site = labels is null ? "" : $" in {Spelling.Quote(labels.Names[s])}";
            var message = $"A population of {Cell.Format(sizes![s])} is smaller than the sample of {sites[s].Length}{site}.";
            const string Remedy = "Give the size of the whole population that was sampled.";
            if (column is null) rows.Keys.Refuse("population", message, Remedy);
            else rows.Problems.Add(column.ProblemAt(rows.Kept[sites[s][0]], message, Remedy));
        }
        return sizes;
    }
}
