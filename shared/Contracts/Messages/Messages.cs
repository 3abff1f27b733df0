namespace HivPipeline.Contracts.Messages;

// A message carries ids alone: the database is the truth, and no respondent's row may reach the broker.

/// <summary>A survey's rows are stored, and its direct estimates can be made.</summary>
public sealed record SurveyDataIngested(string RunId, string AnalysisId);

/// <summary>Randomized answers are stored, and can be unmasked.</summary>
public sealed record RrDataIngested(string RunId, string AnalysisId);

/// <summary>A respondent-driven sample is stored, and can be estimated.</summary>
public sealed record RdsDataIngested(string RunId, string AnalysisId);

/// <summary>A small-area model's covariates and map are stored. It is fitted once its upstream analyses are in.</summary>
public sealed record AreaDataIngested(string RunId, string AnalysisId);

/// <summary>A size's counts are stored, or the analyses that it waited for have ended. It is estimated once they have.</summary>
public sealed record SizeDataIngested(string RunId, string AnalysisId);

/// <summary>One shard of a sweep is waiting for a worker.</summary>
public sealed record SweepShardRequested(string RunId, string AnalysisId, int Shard);

/// <summary>The last shard of a sweep is in, and their summaries can be merged.</summary>
public sealed record SweepShardsCompleted(string RunId, string AnalysisId);

/// <summary>An analysis has stored area estimates that a small-area model may be waiting for.</summary>
public sealed record PrevalenceEstimated(string RunId, string AnalysisId);

/// <summary>An analysis has failed, and so will any model that waits for it.</summary>
public sealed record AnalysisFailed(string RunId, string AnalysisId);

/// <summary>Every analysis that a small-area model waited for has ended.</summary>
public sealed record FitInputsCompleted(string RunId, string AnalysisId);
