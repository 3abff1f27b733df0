using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Results;
using HivPipeline.Domains;
using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.Rds;

namespace HivPipeline.RdsWorker.Samples;

/// <summary>Estimates each indicator in each group of each site, and their totals over the sites.</summary>
internal sealed class RdsEstimateTables(RdsInput input, Site[] sites, CancellationToken cancellation)
{
    private readonly RdsEstimator[] estimators = [.. input.Estimators.Select(RdsEstimatorNames.Parse)];
    private readonly RdsIntervalSettings settings =
        new(input.Confidence, input.Resamples, RdsIntervalNames.Parse(input.Interval));
    private readonly BreakdownPlan? plan = input.Sites[0].Breakdown;

    /// <summary><c>estimates</c> and, with a plan, <c>breakdown</c>.</summary>
    public IEnumerable<ResultTable> Tables()
    {
        var groups = new GroupGrid(plan?.By ?? []).All;
        var indicators = plan?.Indicators.Count ?? 1;

        // By site, indicator, group and estimator.
        var found = OrderedParallel.Map(
                sites.Length * indicators, job => Estimate(job / indicators, job % indicators), cancellation)
            .Chunk(indicators).ToArray();
        List<RdsEstimateRow> own = [];
        List<Breakdown<RdsEstimateRow>> all = [];
        for (var estimator = 0; estimator < estimators.Length; estimator++)
        {
            for (var indicator = 0; indicator < indicators; indicator++)
            {
                var byGroup = groups
                    .Select((_, group) => Rows(estimator, [.. found.Select(site => site[indicator][group][estimator])]))
                    .ToArray();
                if (indicator == 0) own.AddRange(byGroup[0]);
                if (plan is null) continue;
                all.AddRange(
                    from place in Enumerable.Range(0, byGroup[0].Length)
                    from each in groups.Index()
                    let row = byGroup[each.Index][place]
                    select new Breakdown<RdsEstimateRow>(
                        new Domain(row.Level, row.Id, each.Item, plan.Period, plan.Indicators[indicator].Name),
                        row with { Se = ((IDirectRow)row).Se, Deff = ((IDirectRow)row).Deff }));
            }
        }

        return plan is null ? [ResultTable.Of(own)] : [ResultTable.Of(own), ResultTable.Of(all)];
    }

    private RdsEstimate[][] Estimate(int place, int indicator)
    {
        var (site, rows) = (sites[place], input.Sites[place].Breakdown);
        var (grid, asked) = (new GroupGrid(rows?.By ?? []), rows?.Indicators[indicator]);

        // A site's resamples depend on its name, not on which other sites, indicators or estimators the study has.
        RandomStream Random() => new(input.Seed, RandomStream.IdOf(site.Id));
        RdsEstimate[] OfGroup(int group)
        {
            var isEveryone = group == 0 && asked?.Among is null;
            if (asked is null || (isEveryone && indicator == 0))
                return Array.ConvertAll(estimators, each => site.Sample.Estimate(each, settings, Random(), cancellation));
            sbyte[] codes = [.. grid.Members(group, asked).Zip(asked.Outcome, (isIn, y) => isIn ? y : RdsDomain.Outside)];
            var domain = new RdsDomain(site.Sample, codes, isEveryone);
            return Array.ConvertAll(estimators, each => domain.Estimate(each, settings, Random(), cancellation));
        }

        return [.. Enumerable.Range(0, grid.All.Count).Select(OfGroup)];
    }

    /// <summary>The total, and then the sites if they have names.</summary>
    private RdsEstimateRow[] Rows(int estimator, RdsEstimate[] bySite)
    {
        RdsEstimateRow Row(string level, string id, RdsEstimate e) => new(
            level, id, input.Estimators[estimator], e.N, e.Estimate, e.Se, e.Lower, e.Upper, e.Deff, e.Note,
            input.NameOf(level, id), e.SeTree, e.Interval.NameFor(estimators[estimator]));

        if (input.Sites is [{ Name: null }]) return [Row(Level.Total, Level.All, bySite[0])];
        var total = RdsTotal.Of([.. sites.Zip(bySite, (site, e) => (site.Id, site.Sample.Population, e))], settings);
        return [Row(Level.Total, Level.All, total), .. sites.Zip(bySite, (site, e) => Row(Level.Area, site.Id, e))];
    }
}
