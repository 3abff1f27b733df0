using System.CommandLine;
using HivPipeline.Cli.Output;
using HivPipeline.Cli.Server;
using HivPipeline.Contracts.Languages;
using HivPipeline.Formats;
using HivPipeline.Hosting.Jobs;
using HivPipeline.Studies;

namespace HivPipeline.Cli.Commands;

internal static class RunCommand
{
    public static Command Create()
    {
        var (study, folder, format) = (StudyArgument.Create(), RunPresenter.OutOption(), FormatOption.Create());
        var language = LanguageOption.ForFiles();
        var command = new Command("run", "Run a study in this process. Alone, it means: run . --out out")
        {
            study,
            folder,
            format,
            language,
        };
        command.SetAction((parsed, cancellation) => RunAsync(
            StudyArgument.Read(parsed.GetRequiredValue(study)),
            parsed.GetValue(format),
            parsed.GetValue(folder) ?? (parsed.GetResult(study)?.Tokens is [_] ? null : "out"),
            cancellation,
            parsed.GetValue(language)));
        return command.WithExamples(
            "hivpipe run examples/national-round --out out", "hivpipe run study.yaml --format csv > estimates.csv");
    }

    /// <returns>The exit status.</returns>
    public static Task<int> RunAsync(
        StudyReading reading, OutputFormat format, string? folder, CancellationToken cancellation, Language? language = null)
    {
        if (reading.Study is not { } study) return Task.FromResult(ProblemPrinter.Print(reading.Problems));
        if (folder is not null) MakeFolder(folder);

        // Ctrl+C cancels the run only once this method has returned.
        return OwnThread.Run(() =>
        {
            var (run, previousRound) =
                ProgressDisplay.Show(report => LocalPipeline.Run(study, compare: folder is not null, report, cancellation));
            return RunPresenter.Present(run, previousRound, format, folder, language);
        });
    }

    /// <summary>A mistyped folder should not come to light only after a night's sweep.</summary>
    private static void MakeFolder(string folder)
    {
        try
        {
            Directory.CreateDirectory(folder);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(folder, null, "This folder cannot be made.", "Give --out a folder that you may write to.");
        }
    }
}
