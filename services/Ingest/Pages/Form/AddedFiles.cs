using HivPipeline.Formats;
using HivPipeline.Ingest.Api;
using HivPipeline.Studies;
using Microsoft.AspNetCore.Http;

namespace HivPipeline.Ingest.Pages.Form;

/// <summary>Takes uploaded files into a draft. A study among them takes the place of the draft's own.</summary>
internal static class AddedFiles
{
    /// <exception cref="BadHttpRequestException">The study cannot be opened, or the files are past a limit.</exception>
    public static Draft Adding(this Draft draft, Upload upload, Programmes programmes)
    {
        var studies = upload.Paths.Where(StudyReader.IsYaml).ToList();
        if (studies is [var first, var second, ..])
            throw new BadHttpRequestException(Tr($"Both {first} and {second} are studies. Add one at a time."));

        draft = draft.With(upload.Paths.Except(studies)
            .Select(path => KeyValuePair.Create(path, upload.Files.TryRead(path, Limits.UploadBytes)!)));
        if (draft.Size > Limits.UploadBytes.Most) throw Upload.Past(Limits.UploadBytes);
        if (draft.Files.Count > Limits.UploadFiles.Most) throw Upload.Past(Limits.UploadFiles);
        if (studies is [var study]) draft = draft.With(Opened(upload.Files, study)) with { Programme = null };
        return Beside(programmes.Prefill(draft));
    }

    private static MapNode Opened(IStudyFiles files, string path)
    {
        var problems = new Problems();
        var root = files.ReadText(path, Limits.StudyBytes, problems) is { } text ? StudyYaml.Parse(text, path, problems) : null;
        if (problems.ToList() is [var problem, ..])
        {
            var words = $"{Retold(problem.Message)} {Retold(problem.Remedy)}";
            throw new BadHttpRequestException(problem.Row is { } line
                ? Tr($"{path} cannot be opened, because of line {line}. {words}")
                : Tr($"{path} cannot be opened. {words}"));
        }
        return root as MapNode ?? throw new BadHttpRequestException(Tr($"{path} is not a study. Add the files without it."));
    }

    /// <summary>A browser sends no folders, so data/people.csv is people.csv, unless another folder has one too.</summary>
    private static Draft Beside(Draft draft)
    {
        var moved = StudyReader.FilesNamed(draft.Submitted(), StudyReader.FileName)
            .GroupBy(path => new StudyPath(path, null).Name)
            .Where(same => same.Count() == 1 && draft.Files.Any(file => file.Path == same.Key));
        return draft.With(draft.Study.Root.WithFiles(moved.ToDictionary(same => same.Single(), same => same.Key)));
    }
}
