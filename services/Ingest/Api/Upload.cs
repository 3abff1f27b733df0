using System.Text;
using HivPipeline.Formats;
using HivPipeline.Studies;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;

namespace HivPipeline.Ingest.Api;

/// <summary>A study and its files, sent as a form. It is read here, as ASP.NET would spill the rows to disk.</summary>
/// <param name="Fields">The parts that are not files.</param>
/// <param name="Paths">Each file's name as sent, which is its path as the study gives it.</param>
internal sealed record Upload(IReadOnlyDictionary<string, string> Fields, IReadOnlyList<string> Paths, SubmittedFiles Files)
{
    /// <summary>The field that names the study file, where that is not plain.</summary>
    public const string StudyField = "study_file";

    /// <exception cref="BadHttpRequestException">The files do not show which is the study.</exception>
    public string StudyFile => Fields.GetValueOrDefault(StudyField) is { Length: > 0 } named ? named
        : Paths.Contains(StudyReader.FileName) ? StudyReader.FileName
        : Paths.Where(StudyReader.IsYaml).ToList() is [var only] ? only
        : throw new BadHttpRequestException(
            $"Send one study.yaml with the files, or name the study file in the field {StudyField}.");

    /// <exception cref="BadHttpRequestException">The request is not such a form, or is past a limit.</exception>
    public static async Task<Upload> ReadAsync(HttpRequest request)
    {
        if (request.GetTypedHeaders().ContentType is not { } type
            || !type.MediaType.Equals("multipart/form-data", StringComparison.OrdinalIgnoreCase)
            || HeaderUtilities.RemoveQuotes(type.Boundary).Value is not { Length: > 0 and <= 128 } boundary)
        {
            throw new BadHttpRequestException(
                "Send the study and its files as multipart/form-data.", StatusCodes.Status415UnsupportedMediaType);
        }

        var size = request.HttpContext.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>();
        size.MaxRequestBodySize = Limits.UploadBytes.Most;
        try
        {
            return await ReadAsync(new MultipartReader(boundary, request.Body, 1 << 16), request.HttpContext.RequestAborted);
        }
        catch (BadHttpRequestException fault)
            when (fault is { StatusCode: StatusCodes.Status413PayloadTooLarge, InnerException: null })
        {
            throw Past(Limits.UploadBytes);
        }
        catch (Exception fault) when (fault is InvalidDataException or IOException and not BadHttpRequestException)
        {
            throw new BadHttpRequestException("The form is malformed or was cut short. Send it again.", fault);
        }
    }

    private static async Task<Upload> ReadAsync(MultipartReader reader, CancellationToken cancellation)
    {
        Dictionary<string, string> fields = [];
        Dictionary<string, byte[]> files = [];
        for (var parts = 1; await reader.ReadNextSectionAsync(cancellation) is { } section; parts++)
        {
            if (parts > Limits.UploadFiles.Most)
                throw Past(Limits.UploadFiles);
            var part = section.GetContentDispositionHeader() ?? throw new InvalidDataException();
            using var content = new MemoryStream();
            await section.Body.CopyToAsync(content, cancellation);

            if (part.IsFileDisposition())
            {
                var path = StudyPath.Normalise(part.FileNameStar.Value ?? part.FileName.Value!);
                if (!files.TryAdd(path, content.ToArray()))
                    throw new BadHttpRequestException(
                        $"Two files are named {Spelling.Quote(path)}. Send each once, under its own path.");
            }
            else
            {
                fields[part.Name.ToString()] = Encoding.UTF8.GetString(content.GetBuffer(), 0, (int)content.Length);
            }
        }

        return new Upload(fields, [.. files.Keys], new SubmittedFiles(files));
    }

    public static BadHttpRequestException Past(Limit limit)
    {
        var problem = limit.Exceeded("", StudyFiles.ShrinkRemedy);
        return new($"{problem.Message} {problem.Remedy}", StatusCodes.Status413PayloadTooLarge, new InputException(problem));
    }
}
