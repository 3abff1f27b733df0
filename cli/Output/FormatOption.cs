using System.CommandLine;

namespace HivPipeline.Cli.Output;

internal enum OutputFormat { Table, Csv, Json }

internal static class FormatOption
{
    public static Option<OutputFormat> Create()
    {
        var option = new Option<OutputFormat>("--format")
        {
            Description = "How results are printed. The default is a table for reading; csv and json keep every digit.",
            HelpName = "table|csv|json",
        };
        option.CustomParser = result =>
        {
            var word = result.Tokens[0].Value;
            if (word.All(char.IsLetter) && Enum.TryParse<OutputFormat>(word, ignoreCase: true, out var format)) return format;
            result.AddError($"--format is '{word}'. Use table, csv or json.");
            return default;
        };
        return option;
    }
}
