using HivPipeline.Contracts.Notices;
using HivPipeline.Contracts.Studies;
using HivPipeline.Reporting.Markup;

namespace HivPipeline.Reporting.Report;

/// <summary>How a kind of analysis appears in the report and on the pages.</summary>
/// <param name="Methods">The sentences of its paragraph under Methods.</param>
internal sealed record KindReport(
    AnalysisKind Kind, Phrase Title, Func<Chapter, Html> Section, Func<Chapter, IEnumerable<string?>> Methods)
{
    public static IReadOnlyList<KindReport> All { get; } =
    [
        new(AnalysisKind.Survey, $"Survey", DirectSection.Of, MethodsText.Survey),
        new(AnalysisKind.Rr, $"Randomized-response survey", DirectSection.OfRandomized, MethodsText.RandomizedResponse)
        {
            // A randomized yes says nothing of that person's status.
            Answers = ($"yes", $"no"),
        },
        new(AnalysisKind.Rds, $"Respondent-driven sample", RdsSection.Of, MethodsText.Rds)
        {
            Place = "site",
            CombinesPlaces = true,
        },
        new(AnalysisKind.Sweep, $"Simulation of respondent-driven sampling", SweepSection.Of, MethodsText.Sweep)
        {
            IsAboutPeople = false,
            Headline = _ => $"<p>{Tr($"These are results of simulation, and describe no real population.")}</p>",
            Findings = (chapter, _) => SweepFindings.Of(chapter),
        },
        new(AnalysisKind.Sae, $"Small-area model", ModelSection.Of, MethodsText.Model) { IsModel = true, CombinesPlaces = true },
        new(AnalysisKind.Size, $"Population size", SizeSection.Of, SizeText.Methods)
        {
            Headline = SizeText.Headline,
            Findings = (chapter, _) => SizeText.Findings(chapter),
        },
    ];

    public string Name => Tr(Title);

    /// <summary>The large figures of its box under Main findings.</summary>
    public Func<Chapter, Html> Headline { get; init; } = Summary.Headline;

    /// <summary>The points below them.</summary>
    public Func<Chapter, ReportContent, IEnumerable<string>> Findings { get; init; } = Report.Findings.Of;

    /// <summary>Whether it describes a real population, at some time.</summary>
    public bool IsAboutPeople { get; init; } = true;

    /// <summary>Readers come for a model, so it goes before the samples that feed it, and always has a box.</summary>
    public bool IsModel { get; init; }

    /// <summary>What an area is called, where its column gives no better word.</summary>
    public string Place { get; init; } = "area";

    /// <summary>Whether its total is made from its places' estimates, and not from one sample.</summary>
    public bool CombinesPlaces { get; init; }

    /// <summary>What a positive and a negative code mean.</summary>
    public (Phrase Positive, Phrase Negative) Answers { get; init; } = ($"positive", $"negative");

    public static KindReport Of(AnalysisKind kind) => All.Single(report => report.Kind == kind);
}
