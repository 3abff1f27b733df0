using HivPipeline.Contracts.Results;
using HivPipeline.Statistics.Rds;

namespace HivPipeline.RdsWorker.Samples;

/// <summary>The tables that show whether a sample's recruitment can be trusted.</summary>
internal static class RdsDiagnosticTables
{
    private const string Negative = "negative", Positive = "positive";

    public static ResultTable[] Of(IEnumerable<Site> sites)
    {
        var all = sites.Select(site => (site.Id, site.Sample, Shown: new RdsDiagnostics(site.Sample))).ToArray();
        var chains = all.SelectMany(
            site => site.Shown.Chains.Select((chain, place) => (site.Id, Seed: place + 1, Chain: chain))).ToArray();
        return
        [
            ResultTable.Of(all.SelectMany(site => new RdsDiagnosticRow[]
            {
                new(site.Id, "seeds", site.Sample.Seeds),
                new(site.Id, "waves", site.Sample.Waves),
                new(site.Id, "recruitment_homophily", site.Shown.Homophily),
            })),
            ResultTable.Of(all.SelectMany(site => site.Shown.Recruitments is { } t ? Recruitment(site.Id, t) : [])),
            ResultTable.Of(all.SelectMany(
                site => site.Shown.Convergence,
                (site, step) => new RdsConvergenceRow(site.Id, step.Wave, step.N, step.Estimate))),
            ResultTable.Of(chains.SelectMany(
                c => c.Chain.Steps, (c, step) => new RdsBottleneckRow(c.Id, c.Seed, step.Wave, step.N, step.Estimate))),
            ResultTable.Of(chains.Select(c => new RdsChainRow(c.Id, c.Seed, c.Chain.People, c.Chain.Waves, c.Chain.Shape))),
        ];
    }

    private static RdsRecruitmentRow[] Recruitment(string id, Recruitments t)
    {
        RdsRecruitmentRow Row(string recruiter, string recruit, int count, int of) =>
            new(id, recruiter, recruit, count, of > 0 ? (double)count / of : null);

        return
        [
            Row(Negative, Negative, t.T00, t.ByNegatives),
            Row(Negative, Positive, t.T01, t.ByNegatives),
            Row(Positive, Negative, t.T10, t.ByPositives),
            Row(Positive, Positive, t.T11, t.ByPositives),
        ];
    }
}
