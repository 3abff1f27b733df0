using HivPipeline.Contracts.Runs;

namespace HivPipeline.Reporting.Report;

/// <summary>A run as it may be published, beside the round before it. Nothing that is withheld is in it.</summary>
/// <param name="Change">Null, as is <paramref name="EarlierRound"/>, for a study's first round.</param>
internal sealed record ReportContent(RunResults Run, IReadOnlyList<Chapter> Chapters, RunComparison? Change, string? EarlierRound)
{
    public static ReportContent Of(RunResults run, RunResults? previousRound)
    {
        var shown = Withholding.Apply(run);
        var change = previousRound is null
            ? null
            : RunComparison.Between(Withholding.Apply(previousRound, run.Disclosure), shown);
        return new(shown, Chapter.Of(shown), change, previousRound?.Round);
    }

    /// <summary>Those with results. Readers come for the districts, so the models go before the samples that feed them.</summary>
    public IReadOnlyList<Chapter> Finished =>
        [.. Chapters.Where(c => c.Analysis.Result is not null).OrderByDescending(c => c.Kind.IsModel)];
}
