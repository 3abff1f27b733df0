using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Messages;
using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Studies;
using HivPipeline.Hosting.Jobs;
using HivPipeline.Hosting.Messaging;
using HivPipeline.SaeModeler.Cells;
using HivPipeline.Storage.Jobs;

namespace HivPipeline.SaeModeler.SmallArea;

/// <summary>A fit's events only prompt a look at the database, so they may come in any order and any number of times.</summary>
internal sealed class FitConsumer(JobRunner runner) :
    IConsumerOf<AreaDataIngested>, IConsumerOf<PrevalenceEstimated>, IConsumerOf<AnalysisFailed>, IConsumerOf<FitInputsCompleted>
{
    public Task Consume(AreaDataIngested message, Delivery delivery) =>
        FitIfReadyAsync(delivery, new JobKey(message.RunId, message.AnalysisId));

    public Task Consume(FitInputsCompleted message, Delivery delivery) =>
        FitIfReadyAsync(delivery, new JobKey(message.RunId, message.AnalysisId));

    public Task Consume(PrevalenceEstimated message, Delivery delivery) =>
        runner.ReleaseAsync(delivery, AnalysisKind.Sae, message.RunId, message.AnalysisId);

    public Task Consume(AnalysisFailed message, Delivery delivery) =>
        runner.ReleaseAsync(delivery, AnalysisKind.Sae, message.RunId, message.AnalysisId);

    private Task FitIfReadyAsync(Delivery delivery, JobKey key) => runner.AnalyseAsync<AnalysisInput>(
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
