using System.CommandLine;
using HivPipeline.Cli.Output;
using HivPipeline.Contracts.Studies;
using HivPipeline.Formats;
using HivPipeline.Reporting.Tables;
using HivPipeline.Studies;
using HivPipeline.Studies.Tables;

namespace HivPipeline.Cli.Commands;

/// <summary>The one command that prints respondents' rows. It reads local files alone, and stores and sends nothing.</summary>
internal static class ShowCommand
{
    private const int ColumnsForReading = 10;

    public static Command Create()
    {
        var study = new Argument<string>("STUDY") { Description = "A study.yaml, or its folder." };
        var name = new Argument<string>("TABLE") { Description = "One of the study's tables, or a file beside it." };
        var rows = new Option<int>("--rows")
        {
            Description = "How many rows to print.",
            HelpName = "N",
            DefaultValueFactory = _ => 10,
        };
        rows.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: ['-', ..] }]) result.AddError("--rows is negative. Use 0 or more.");
        });
        var columns = new Option<string[]>("--columns")
        {
            Description = "The columns to print, in place of all. A * stands for part of a name.",
            HelpName = "COLUMN,...",
        };
        var format = FormatOption.Create();
        var command = new Command("show", "Print the first rows of a table, and the steps that made it. Nothing is stored.")
        {
            study, name, rows, columns, format,
        };
        command.SetAction(parsed => Show(
            parsed.GetRequiredValue(study), parsed.GetRequiredValue(name), parsed.GetValue(rows),
            [.. parsed.GetValue(columns)?.SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries)) ?? []],
            parsed.GetValue(format)));
        return command.WithExamples(
            "hivpipe show examples/dhs people", "hivpipe show . people --columns sex,age,hiv* --rows 100 --format csv");
    }

    private static int Show(string study, string name, int rows, string[] named, OutputFormat format)
    {
        var ((files, studyFile), problems, steps) = (StudyArgument.Locate(study), new Problems(), new List<TableStep>());
        var table = StudyReader.ReadTables(files, studyFile, problems)?.Read(name, ReadOptions.Detect, named, problems, steps);
        if (table is null || NamePattern.Places(table, named.Length > 0 ? named : ["*"], "--columns", problems) is not { } places)
            return ProblemPrinter.Print(problems.ToList());

        // A screen holds few columns, and the last are those that the steps added.
        var shortened = format == OutputFormat.Table && named.Length == 0 && places.Length > ColumnsForReading;
        var columns = table.Vouched(
            shortened ? [.. places[..(ColumnsForReading / 2)], .. places[^(ColumnsForReading / 2)..]] : places, problems);
        foreach (var step in steps)
        {
            var counts = string.Concat(step.Counts.Select(count => $"; {count.Rows} {count.What}"));
            Terminal.Say($"{step.Table}: {step.Step} {step.Detail}: {Spelling.Count(step.RowsOut, "row")}{counts}");
        }
        TablePrinter.Print(format, new TableView(
            [.. columns.Select(column => column.Name)],
            table.AllRows().Take(rows).Select(row => columns.Select(object? (column) => Shown(column[row])).ToArray())));
        var width = table.Names.Count(own => own != "");
        Terminal.Say($"{Spelling.Count(table.RowCount, "row")} and {Spelling.Count(width, "column")}.");
        if (shortened) Terminal.Say("The first and last columns are shown. --columns names others.");
        ProblemPrinter.Print(name, problems.Warnings);
        return problems.Any ? ProblemPrinter.Print(problems.ToList()) : ExitCode.Done;
    }

    private static string? Shown(Cell cell) =>
        cell.IsBlank ? null : cell.Label is null ? cell.Text : $"{cell.Text} ({cell.Label})";
}
