using System.CommandLine;
using HivPipeline.Formats;
using HivPipeline.Studies;

namespace HivPipeline.Cli.Commands;

internal static class StudyArgument
{
    public static Argument<string> Create() =>
        new("STUDY") { Description = "A study.yaml, or its folder.", DefaultValueFactory = _ => "." };

    /// <exception cref="InputException">There is no study there.</exception>
    public static (FolderFiles Files, string StudyFile) Locate(string typed)
    {
        var isFolder = Directory.Exists(typed);
        string[] candidates = isFolder ? [Path.Combine(typed, StudyReader.FileName), Path.Combine(typed, "study.yml")] : [typed];
        var path = Array.Find(candidates, File.Exists) ?? throw new InputException(
            typed,
            null,
            isFolder ? $"This folder has no {StudyReader.FileName}." : "There is no such file or folder.",
            "Name a study file or its folder; `hivpipe init` writes an example.");
        return (new FolderFiles(Path.GetDirectoryName(Path.GetFullPath(path)) ?? "."), Path.GetFileName(path));
    }

    public static StudyReading Read(string typed)
    {
        var (files, studyFile) = Locate(typed);
        return StudyReader.Read(files, studyFile);
    }
}
