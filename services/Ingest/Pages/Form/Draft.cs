using System.Collections.Immutable;
using System.Text;
using HivPipeline.Formats;
using HivPipeline.Studies;

namespace HivPipeline.Ingest.Pages.Form;

/// <summary>A study in the making, and its files.</summary>
internal sealed record Draft(string Id)
{
    public static Draft New() => new(Guid.NewGuid().ToString("N"));

    public WrittenStudy Study { get; private init; } = StudyWriter.Write(new MapNode([]));

    public IReadOnlyList<DraftFile> Files { get; private init; } = [];

    /// <summary>The programme whose template it began from.</summary>
    public Programme? Programme { get; init; }

    /// <summary>Changes with the study and its files, so that what is run is what was reviewed.</summary>
    public string Version { get; private init; } = "";

    public string Address => $"{Links.NewStudy}/{Uri.EscapeDataString(Id)}";

    public IEnumerable<FileContent> Contents => Files.SelectMany(file => file.Contents);

    public long Size => Study.Text.Length + Bytes.Values.Sum(bytes => (long)bytes.Length);

    private ImmutableSortedDictionary<string, byte[]> Bytes { get; init; } =
        ImmutableSortedDictionary.Create<string, byte[]>(StringComparer.Ordinal);

    /// <summary>The files with study.yaml, as they would be submitted.</summary>
    public SubmittedFiles Submitted() => new(Bytes.SetItem(StudyReader.FileName, Encoding.UTF8.GetBytes(Study.Text)));

    public string? Text(string key) => Study.Root.TextOf(key);

    public Draft With(MapNode study) => StudyWriter.Write(study) is var written && written.Text == Study.Text
        ? this
        : this with { Study = written, Version = Guid.NewGuid().ToString("N") };

    /// <summary>A file takes the place of any of its name.</summary>
    public Draft With(IEnumerable<KeyValuePair<string, byte[]>> files) => Holding(Bytes.SetItems(files));

    public Draft Without(string file) => Holding(Bytes.Remove(file));

    // All are read again, since a shapefile is several of them.
    private Draft Holding(ImmutableSortedDictionary<string, byte[]> bytes)
    {
        var files = new SubmittedFiles(bytes);
        return this with
        {
            Bytes = bytes,
            Files = [.. bytes.Keys.Select(path => DraftFile.Of(files, path))],
            Version = Guid.NewGuid().ToString("N"),
        };
    }
}
