using System.CommandLine;
using HivPipeline.Cli.Commands;
using HivPipeline.Cli.Output;
using HivPipeline.Formats;
using HivPipeline.Reporting.Tables;
using HivPipeline.Studies;

namespace HivPipeline.Cli.Plan;

/// <summary><c>hivpipe plan</c>: sizes a randomized-response survey and compares designs. It stores nothing.</summary>
internal static class PlanCommand
{
    public static Command Create()
    {
        var file = new Argument<string?>("FILE") { Description = PlanReader.Data.Help, Arity = ArgumentArity.ZeroOrOne };
        List<KeyFlag> flags = [.. PlanReader.Keys.Select(key => new KeyFlag(key))];
        var format = FormatOption.Create();
        var command = new Command("plan", "Size a randomized-response survey, and compare designs by variance and privacy.");
        command.Add(file);
        foreach (var option in flags.Select(flag => (Option)flag.Option).Append(format))
            command.Add(option);

        command.SetAction(parsed =>
        {
            var problems = new Problems();
            List<MapEntry> given = [.. flags.SelectMany(flag => flag.Given(parsed, problems))];
            if (parsed.GetValue(file) is { } path) given.Add(new(PlanReader.Data.Name, new ScalarNode(path)));
            if (PlanReader.Read(new MapNode(given), new FolderFiles("."), problems) is not { } plan)
                return ProblemPrinter.Print(problems.ToList());
            Print([.. PlanTables.Of(plan).Where(table => table.Name == (plan.OnlyTable ?? table.Name))], parsed.GetValue(format));
            ProblemPrinter.Print("plan", problems.Warnings);
            return ExitCode.Done;
        });
        return command.WithExamples(
            "hivpipe plan --stratum-size 1285,2020,435 --prevalence 0.06 --n 550",
            "hivpipe plan strata.csv --design forced --p-yes 1/6 --p-no 1/6 --margin 0.02",
            "hivpipe plan --prevalence 10% --margin 3% --privacy 25% --table designs --format csv");
    }

    private static void Print(IReadOnlyList<PlanTable> tables, OutputFormat format)
    {
        if (format == OutputFormat.Json) PrintJson(tables);
        else if (format == OutputFormat.Csv) TablePrinter.Print(format, tables[0].View);
        else foreach (var table in tables) PrintForReading(table);
    }

    private static void PrintForReading(PlanTable table)
    {
        TablePrinter.Print(OutputFormat.Table, table.ForReading(), $"{table.Name}: {table.Title}");
        Console.WriteLine(string.Concat(table.Notes.Select(note => $"  {note}\n")));
    }

    private static void PrintJson(IReadOnlyList<PlanTable> tables) => TablePrinter.PrintObject(json =>
    {
        foreach (var table in tables)
        {
            json.WritePropertyName(table.Name);
            JsonTable.Write(json, table.View);
        }
    });
}
