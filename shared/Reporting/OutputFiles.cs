using HivPipeline.Contracts;
using HivPipeline.Contracts.Languages;
using HivPipeline.Contracts.Runs;
using HivPipeline.Reporting.Output;
using HivPipeline.Reporting.Report;
using HivPipeline.Reporting.Tables;

namespace HivPipeline.Reporting;

/// <param name="Path">Relative to the output folder, with forward slashes.</param>
/// <param name="Write">Writes synchronously, and leaves the stream open.</param>
internal sealed record OutputFile(string Path, Action<Stream> Write)
{
    public string ContentType => System.IO.Path.GetExtension(Path) switch
    {
        ".csv" => "text/csv; charset=utf-8",
        ".html" => "text/html; charset=utf-8",
        ".geojson" => "application/geo+json",
        ".xlsx" => "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
        _ => "application/json",
    };
}

/// <summary>The files that <c>--out</c> holds.</summary>
internal static class OutputFiles
{
    /// <summary>Nothing is rendered until a file is written.</summary>
    /// <param name="language">That of the report and the workbook, in place of the study's own. No other file has one.</param>
    public static IEnumerable<OutputFile> For(RunResults run, RunResults? previousRound, Language? language = null)
    {
        language ??= Language.Find(run.Analyses.Select(each => each.Provenance.Language).FirstOrDefault()) ?? Language.Current;
        static OutputFile In(Language own, OutputFile file) => file with
        {
            Write = stream =>
            {
                using (own.Use())
                    file.Write(stream);
            },
        };
        List<OutputFile> files =
        [
            .. run.Analyses.SelectMany(FilesOf),
            new(OutputNames.About, stream => CsvTable.Write(stream, About(run))),
            new(OutputNames.Workbook, stream => ResultWorkbook.Write(stream, run)),
            new(OutputNames.Report, stream => ReportPage.Write(stream, run, previousRound)),
        ];

        // The record comes first, so that it accounts for the others even if writing is cut short.
        OutputFile record = new(OutputNames.Record, stream => RunRecord.Write(stream, run, files.Select(file => file.Path)));
        return files.Prepend(record)
            .Select(file => In(file.Path is OutputNames.Workbook or OutputNames.Report ? language : Language.English, file));
    }

    /// <summary>Writes a run's files in place of those of any earlier run.</summary>
    /// <exception cref="IOException">The message says which file could not be written, and why.</exception>
    public static void WriteTo(string folder, RunResults run, RunResults? previousRound, Language? language = null)
    {
        var inputs = run.Analyses.SelectMany(analysis => analysis.Provenance.Files).Select(file => file.Sha256);
        OutputFolder.Replace(folder, [.. For(run, previousRound, language)], inputs.ToHashSet(StringComparer.OrdinalIgnoreCase));
    }

    /// <summary>Whom each folder's tables are about.</summary>
    private static TableView About(RunResults run) => new(
        ["analysis", "kind", "who", "period"],
        run.Analyses.Select(object?[] (a) => [a.Id, a.Kind.Word(), run.SubjectOf(a).People(), run.SubjectOf(a).Period]));

    private static IEnumerable<OutputFile> FilesOf(AnalysisOutcome analysis)
    {
        var folder = OutputFolder.NameFor(analysis.Id);
        foreach (var table in analysis.Result?.Tables ?? [])
            yield return new($"{folder}/{table.Schema.Name}.csv", stream => CsvTable.Write(stream, table));
        if (analysis is { Result: not null, Map: { } map })
            yield return new($"{folder}/{ResultMap.FileName}", stream => ResultMap.Write(stream, analysis, map));
    }
}
