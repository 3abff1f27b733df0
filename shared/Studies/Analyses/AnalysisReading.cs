using HivPipeline.Contracts.Studies;
using HivPipeline.Formats;
using HivPipeline.Studies.Tables;

namespace HivPipeline.Studies.Analyses;

/// <summary>One analysis while it is read: its keys and files, and the provenance that its reader gathers.</summary>
internal sealed class AnalysisReading(
    AnalysisSection section, StudyTables tables, long seed, IReadOnlyDictionary<string, AnalysisReading> study)
{
    public string Id => section.Id;

    public AnalysisKind Kind => section.Reader.Kind;

    public Keys Keys => section.Keys;

    public Problems Problems => section.Problems;

    public AnalysisTables Tables { get; } = new(tables);

    public long Seed => seed;

    /// <summary>Every analysis of the study, by id.</summary>
    public IReadOnlyDictionary<string, AnalysisReading> Study => study;

    public ReadOptions Options { get; } = section.Keys.ReadOptions();

    public double Confidence => Keys.Number("confidence").GetValueOrDefault();

    public List<FileUse> Files { get; } = [];

    public List<CodeReading> Codes { get; } = [];

    public List<string> Upstream { get; } = [];

    /// <summary>The areas that it estimates, for a model that waits for it.</summary>
    public RowLabels? Areas { get; set; }

    public AreaMap? Map { get; set; }

    public IReadOnlyDictionary<string, string>? AreaNames { get; set; }

    /// <summary>Runs the kind's reader. Null if the analysis has a problem.</summary>
    public CheckedAnalysis? Finish()
    {
        Keys.Text("title");
        var input = section.Reader.Read(this);
        if (Problems.Any) return null;
        return new CheckedAnalysis(
            Id,
            Kind,
            input ?? throw new InvalidOperationException($"The reader of {Id} gave neither an input nor a problem."),
            Upstream,
            new Provenance(Keys.Settings, Files, Codes, Problems.Warnings, AreaNames),
            Map);
    }
}
