using System.CommandLine;
using HivPipeline.Contracts.Languages;

namespace HivPipeline.Cli.Output;

internal static class LanguageOption
{
    public static Option<Language?> ForFiles() => Create("The language of the report and the workbook, in place of the study's.");

    public static Option<Language?> ForPages() =>
        Create("The language of the pages, until a reader chooses another. By default, each browser's own.");

    private static Option<Language?> Create(string description) => new("--language")
    {
        Description = description,
        HelpName = "en|fr|pt",
        CustomParser = result =>
        {
            var language = Language.Find(result.Tokens[0].Value);
            if (language is null) result.AddError($"--language is '{result.Tokens[0].Value}'. Use en, fr or pt.");
            return language;
        },
    };
}
