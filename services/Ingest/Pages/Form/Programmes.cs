using HivPipeline.Contracts.Notices;
using HivPipeline.Formats;
using HivPipeline.Studies;

namespace HivPipeline.Ingest.Pages.Form;

/// <summary>A survey programme's template, whose synthetic files tell what the real ones look like.</summary>
/// <param name="Samples">The files that <paramref name="Study"/> names.</param>
/// <param name="Marks">Columns that only this programme's files have.</param>
internal sealed record Programme(string Name, MapNode Study, IReadOnlyList<FileContent> Samples, string[] Marks)
{
    /// <summary>A country leaves out some questions, but DHS's women and men share next to no name.</summary>
    private const double LeastShare = 0.6;

    public bool IsIn(Draft draft) => draft.Contents.Any(content => Share(Marks, content) > 0);

    /// <summary>By sample, the one upload that is most like it. Where two are as like it, the choice is the user's.</summary>
    public Dictionary<string, string> Match(Draft draft)
    {
        double Likeness(FileContent sample, FileContent upload) =>
            sample.IsMap != upload.IsMap ? 0 : sample.IsMap ? 1 : Share(sample.Names, upload);

        Dictionary<string, string> paths = [];
        foreach (var sample in Samples)
        {
            var best = draft.Contents.GroupBy(upload => Likeness(sample, upload)).MaxBy(same => same.Key);
            if (best is { Key: >= LeastShare } && best.ToList() is [var only]
                && Samples.All(other => Likeness(other, only) <= best.Key))
                paths[sample.Path] = only.Path;
        }
        return paths;
    }

    private static double Share(IReadOnlyList<string> names, FileContent upload) =>
        names.Intersect(upload.Names, StringComparer.OrdinalIgnoreCase).Count() / (double)names.Count;
}

/// <summary>The programmes whose files the form recognises.</summary>
/// <param name="template">The files that <c>hivpipe init</c> writes for a template.</param>
internal sealed class Programmes(Func<string, IStudyFiles> template)
{
    /// <summary>What a template says of its invented survey is untrue of the user's.</summary>
    private static readonly string[] OwnKeys = ["study", "round", "period"];

    /// <summary>The templates' <c>who</c> and titles, which a report shows as they are written.</summary>
    private static readonly Phrase[] Words =
        [$"Adults aged 15 to 49", $"Adults aged 15 and over", $"Know their status", $"On treatment", $"Virally suppressed"];

    private readonly Lazy<Programme[]> all = new(() =>
    [
        Read("DHS", template("dhs"), "hivclust", "v005", "mv005"),
        Read("PHIA", template("phia"), "hivstatusfinal", "btwt0", "intwt0"),
    ]);

    /// <summary>Prefills a draft that has no table or analysis yet, and gives its template the files that it lacks.</summary>
    public Draft Prefill(Draft draft)
    {
        var own = draft.Study.Root;
        if (own.EntriesOf("tables").Count + own.EntriesOf("analyses").Count == 0
            && Array.FindAll(all.Value, each => each.IsIn(draft)) is [var found])
        {
            var worded = found.Study.WithTexts(InReadersWords);
            var study = new MapNode([.. own.Entries.Concat(worded.Entries).DistinctBy(entry => entry.Key)]);
            draft = draft.With(study) with { Programme = found };
        }
        if (draft.Programme is not { } programme) return draft;
        var lacking = programme.Match(draft).Where(pair => draft.Files.All(file => file.Path != pair.Key));
        return draft.With(draft.Study.Root.WithFiles(lacking.ToDictionary()));
    }

    private static string InReadersWords(string text) =>
        Array.Find(Words, each => each.Template == text) is { } known ? Tr(known) : text;

    private static Programme Read(string name, IStudyFiles files, params string[] marks)
    {
        var problems = new Problems();
        var text = files.ReadText(StudyReader.FileName, Limits.StudyBytes, problems);
        var study = StudyYaml.Parse(text ?? "", StudyReader.FileName, problems) as MapNode
            ?? throw new InvalidOperationException($"The {name} template is not a study.");
        var samples = StudyReader.FilesNamed(files, StudyReader.FileName)
            .SelectMany(path => DraftFile.Of(files, path).Contents.Take(1));
        return new(name, new MapNode([.. study.Entries.Where(entry => !OwnKeys.Contains(entry.Key))]), [.. samples], marks);
    }
}
