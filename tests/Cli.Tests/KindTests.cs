using HivPipeline.Contracts;
using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Studies;
using HivPipeline.RdsWorker;
using HivPipeline.Reporting.Report;
using HivPipeline.RrEstimator;
using HivPipeline.SaeModeler;
using HivPipeline.Studies.Analyses;

namespace HivPipeline.Cli.Tests;

/// <summary>A kind of analysis is described once in each layer. docs/architecture.md lists the places.</summary>
public class KindTests
{
    public static TheoryData<string> Names => [.. Enum.GetValues<AnalysisKind>().Select(kind => kind.Word())];

    [Theory, MemberData(nameof(Names))]
    public void Every_layer_describes_it(string name)
    {
        var kind = Enum.Parse<AnalysisKind>(name, ignoreCase: true);

        Assert.Single(Kinds.All, each => each.Kind == kind);
        Assert.Single(AnalysisReader.All, each => each.Kind == kind);
        Assert.Single(KindReport.All, each => each.Kind == kind);
        Assert.Contains(
            [.. RrEstimatorService.Queues, .. RdsWorkerService.Queues, .. SaeModelerService.Queues], queue => queue.Kind == kind);
        Assert.NotEmpty(TableSchema.Of(kind));
    }

    [Theory, MemberData(nameof(Names))]
    public void A_table_that_is_shown_by_domain_says_whose_each_row_is(string name) => Assert.All(
        TableSchema.Of(Enum.Parse<AnalysisKind>(name, ignoreCase: true)).Where(table => table.Shown == Shown.ByDomain),
        table => Assert.True(table.RowType.IsAssignableTo(typeof(IDomainRow)), table.Name));
}
