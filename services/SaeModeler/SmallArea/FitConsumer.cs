using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Messages;
using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Studies;
using HivPipeline.Hosting.Jobs;
using HivPipeline.SaeModeler.Cells;
using HivPipeline.Storage.Jobs;
using MassTransit;

namespace HivPipeline.SaeModeler.SmallArea;

/// <summary>A fit's events only prompt a look at the database, so they may come in any order and any number of times.</summary>
internal sealed class FitConsumer(JobRunner runner) :
    IConsumer<AreaDataIngested>, IConsumer<PrevalenceEstimated>, IConsumer<AnalysisFailed>, IConsumer<FitInputsCompleted>
{
    public Task Consume(ConsumeContext<AreaDataIngested> context) =>
        FitIfReadyAsync(context, new JobKey(context.Message.RunId, context.Message.AnalysisId));

    public Task Consume(ConsumeContext<FitInputsCompleted> context) =>
        FitIfReadyAsync(context, new JobKey(context.Message.RunId, context.Message.AnalysisId));

    public Task Consume(ConsumeContext<PrevalenceEstimated> context) =>
        runner.ReleaseAsync(context, AnalysisKind.Sae, context.Message.RunId, context.Message.AnalysisId);

    public Task Consume(ConsumeContext<AnalysisFailed> context) =>
        runner.ReleaseAsync(context, AnalysisKind.Sae, context.Message.RunId, context.Message.AnalysisId);

    private Task FitIfReadyAsync(ConsumeContext delivery, JobKey key) => runner.AnalyseAsync<AnalysisInput>(
        delivery,
        key,
        SaeAnalysis.MethodVersion,
        (input, job, cancellation) => input is CellInput cells
            ? CellAnalysis.Compute(cells, new StoredAnalyses(runner.Inputs, job.Key.RunId), cancellation)
            : SaeAnalysis.Compute((SaeInput)input, runner.Inputs.Upstream(job), cancellation));

    private sealed class StoredAnalyses(JobInputs inputs, string ownRunId) : IRunAnalyses
    {
        public AnalysisInput Input(string analysisId) => inputs.Input(ownRunId, analysisId);

        public AnalysisResult Result(string analysisId, string? runId = null) => inputs.Result(runId ?? ownRunId, analysisId);
    }
}
