using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Results;

namespace HivPipeline.SaeModeler.Cells;

/// <summary>What a cell model may read of the analyses that it waited for, of theirs in turn, and of earlier rounds.</summary>
internal interface IRunAnalyses
{
    AnalysisInput Input(string analysisId);

    /// <param name="runId">Null for this run.</param>
    AnalysisResult Result(string analysisId, string? runId = null);
}
