using System.CommandLine;
using HivPipeline.Cli.Output;
using HivPipeline.Contracts;
using HivPipeline.Contracts.Studies;
using HivPipeline.Reporting.Tables;
using HivPipeline.Studies;

namespace HivPipeline.Cli.Commands;

internal static class ValidateCommand
{
    public static Command Create()
    {
        var (study, format) = (StudyArgument.Create(), FormatOption.Create());
        var command = new Command("validate", "Read a study and its files, and list every problem. Nothing is stored.")
        {
            study,
            format,
        };
        command.SetAction(parsed => Present(StudyArgument.Read(parsed.GetRequiredValue(study)), parsed.GetValue(format)));
        return command.WithExamples(
            "hivpipe validate examples/national-round", "hivpipe validate study.yaml --format csv > problems.csv");
    }

    private static int Present(StudyReading reading, OutputFormat format)
    {
        if (format != OutputFormat.Table) TablePrinter.Print(format, Problems(reading.Problems));
        if (reading.Study is not { } study) return ProblemPrinter.Print(reading.Problems);

        if (format == OutputFormat.Table) TablePrinter.Print(format, Files(study));
        foreach (var analysis in study.Analyses)
            ProblemPrinter.Print(analysis.Id, analysis.Provenance, analysis.Provenance.Warnings);
        Terminal.Say($"No problem in {study.Study}, round {study.Round}.");
        return ExitCode.Done;
    }

    private static TableView Problems(IReadOnlyList<Problem> problems) => new(
        ["file", "row", "column", "message", "remedy"],
        problems.Select(problem => new object?[] { problem.File, problem.Row, problem.Column, problem.Message, problem.Remedy }));

    private static TableView Files(CheckedStudy study) => new(
        ["analysis", "kind", "file", "rows", "used", "left out"],
        study.Analyses.SelectMany(analysis => analysis.Provenance.Files.DefaultIfEmpty(), (analysis, file) => new object?[]
        {
            analysis.Id, analysis.Kind.Word(), file?.File, file?.RowsRead, file?.RowsUsed,
            string.Join("; ", file?.LeftOut.Select(reason => $"{reason.Value} {reason.Key}") ?? []),
        }));
}
