using System.CommandLine;
using HivPipeline.Cli.Commands;
using HivPipeline.Cli.Output;
using HivPipeline.Formats;
using HivPipeline.Studies;

namespace HivPipeline.Cli.Server.Commands;

internal static class SubmitCommand
{
    public static Command Create()
    {
        var study = StudyArgument.Create();
        var server = new ServerOption(needed: true);
        var reuse = new Option<bool>("--reuse")
        {
            Description = "Keep the earlier results of analyses in which nothing has changed.",
        };
        var command = new Command("submit", "Send a study, with the files that it names, to a server.") { study, server, reuse };
        var wait = new WaitOptions(command);
        command.SetAction(given =>
        {
            using var client = server.Server(given);
            var (files, studyFile) = StudyArgument.Locate(given.GetRequiredValue(study));
            var (run, problems) = client.Submit(Gather(files, studyFile), studyFile, given.GetValue(reuse));
            if (run is null)
                return ProblemPrinter.Print(problems);
            Terminal.Say($"Started run {run.RunId}.");
            if (wait.AreGiven(given))
                return wait.WaitAndPresent(given, client, run.RunId);

            // The bare id suits run=$(hivpipe submit ...).
            if (wait.Format(given) == OutputFormat.Table)
                Console.WriteLine(run.RunId);
            else
                TablePrinter.Print(wait.Format(given), ListCommands.TableOf([run]));
            return ExitCode.Done;
        });
        return command.WithExamples(
            $"hivpipe submit examples/kaduna --server {ServerHost.DefaultUrl}",
            $"hivpipe submit examples/national-round --server {ServerHost.DefaultUrl} --out out");
    }

    // A file that is missing is not sent, and the server lists it with the study's other problems.
    private static Dictionary<string, byte[]> Gather(FolderFiles files, string studyFile)
    {
        var contents = new Dictionary<string, byte[]>
        {
            [studyFile] = files.Read(new StudyPath(studyFile, null), Limits.StudyBytes),
        };
        foreach (var path in StudyReader.FilesNamed(files, studyFile))
        {
            if (!contents.ContainsKey(path) && files.TryRead(path, Limits.FileBytes) is { } bytes)
                contents[path] = bytes;
            Limits.UploadBytes.Check(contents.Values.Sum(content => (long)content.Length), path, StudyFiles.ShrinkRemedy);
        }

        return contents;
    }
}
