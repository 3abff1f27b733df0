using System.CommandLine;
using System.Reflection;
using System.Text;
using HivPipeline.Cli.Output;
using HivPipeline.Formats;
using HivPipeline.Studies;

namespace HivPipeline.Cli.Commands;

/// <summary>Writes one of the examples, which Cli.csproj embeds so that an installed tool has them too.</summary>
internal static class InitCommand
{
    private const string Prefix = "examples/";

    public static Command Create()
    {
        var names = Resources().Select(resource => resource.Template).Distinct().Order(StringComparer.Ordinal).ToArray();
        var template = new Argument<string>("TEMPLATE")
        {
            Description = $"One of: {string.Join(", ", names)}.",
            DefaultValueFactory = _ => "national-round",
        };
        template.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: var typed }] && !names.Contains(typed))
                result.AddError($"{Spelling.Quote(typed)} is not a template. Use one of: {string.Join(", ", names)}.");
        });
        var folder = new Option<string>("--dir")
        {
            Description = "The folder to write to.",
            HelpName = "DIR",
            DefaultValueFactory = _ => ".",
        };
        var command = new Command("init", "Write an example study to start from. No file is overwritten.") { template, folder };
        command.SetAction(parsed => Write(parsed.GetRequiredValue(template), parsed.GetRequiredValue(folder)));
        return command.WithExamples("hivpipe init", "hivpipe init dhs --dir dhs", "hivpipe init kaduna --dir kaduna");
    }

    public static Command CreateSchema()
    {
        var command = new Command("schema", "Print the JSON Schema of study.yaml, which gives editors completion.");
        command.SetAction(_ => Console.Out.Write(StudySchema.Text()));
        return command.WithExamples($"hivpipe schema > {StudySchema.FileName}");
    }

    public static Dictionary<string, byte[]> FilesOf(string template) =>
        Resources().Where(each => each.Template == template).ToDictionary(each => each.File, each => Read(each.Resource));

    private static IEnumerable<(string Resource, string Template, string File)> Resources() =>
        from resource in Assembly.GetExecutingAssembly().GetManifestResourceNames()
        where resource.StartsWith(Prefix, StringComparison.Ordinal)
        let parts = resource[Prefix.Length..].Split(['/', '\\'], 2)
        select (resource, parts[0], parts[1]);

    private static int Write(string template, string folder)
    {
        var files = FilesOf(template);
        files[StudySchema.FileName] = Encoding.UTF8.GetBytes(StudySchema.Text());
        files[StudyReader.FileName] =
        [
            .. Encoding.UTF8.GetBytes($"# yaml-language-server: $schema={StudySchema.FileName}\n"),
            .. files[StudyReader.FileName],
        ];

        var taken = files.Keys.Where(name => Path.Exists(Path.Combine(folder, name))).Order(StringComparer.Ordinal).ToList();
        if (taken.Count > 0)
        {
            throw new InputException(
                folder, null, $"This folder already has {Spelling.List(taken)}.", "Name an empty folder with --dir.");
        }
        try
        {
            Directory.CreateDirectory(folder);
            foreach (var (name, bytes) in files)
                File.WriteAllBytes(Path.Combine(folder, name), bytes);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(folder, null, "This folder cannot be written to.", "Name another with --dir.");
        }
        Terminal.Say($"Wrote the {template} example: {string.Join(", ", files.Keys.Order(StringComparer.Ordinal))}.");
        Terminal.Say($"Next: hivpipe run {folder} --out out");
        return ExitCode.Done;
    }

    private static byte[] Read(string resource)
    {
        using var stream = Assembly.GetExecutingAssembly().GetManifestResourceStream(resource)
            ?? throw new InvalidOperationException($"{resource} is not embedded.");
        return StudyFiles.ReadAll(stream, stream.Length, Limits.FileBytes, resource);
    }
}
