using System.CommandLine;
using System.Diagnostics;
using System.Globalization;
using HivPipeline.Validation;
using HivPipeline.Validation.Cells;
using HivPipeline.Validation.Direct;
using HivPipeline.Validation.Districts;
using HivPipeline.Validation.KeyPopulations;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;

(string Name, Action<Page, Experiment> Write)[] sections =
[
    ("survey", SurveySection.Write),
    ("rr", RrSection.Write),
    ("rds", RdsSection.Write),
    ("sizes", SizeSection.Write),
    ("size-districts", SizeDistrictSection.Write),
    ("districts", DistrictSection.Write),
    ("cells", CellSection.Write),
];

var quick = new Option<bool>("--quick") { Description = "Run a tenth of the replicates, and print the page." };
var only = new Option<string>("--only") { Description = "Run one section, and print it." };
only.AcceptOnlyFromAmong([.. sections.Select(section => section.Name)]);
var file = new Option<FileInfo>("--page") { Description = "Where a full run writes the page. Without it, the page is printed." };

var command = new RootCommand("Measures coverage, bias and width against a known truth. Exits 1 if a target is missed.")
{
    quick, only, file,
};
command.SetAction(parsed =>
{
    var experiment = new Experiment(parsed.GetValue(quick));
    var page = new Page(experiment);
    foreach (var (name, write) in sections.Where(section => section.Name == (parsed.GetValue(only) ?? section.Name)))
    {
        var clock = Stopwatch.StartNew();
        write(page, experiment);
        Console.Error.WriteLine($"{name}: {clock.Elapsed.TotalSeconds:F0} s");
    }

    if (parsed.GetValue(file) is { } path && !experiment.IsQuick && parsed.GetValue(only) is null)
        File.WriteAllText(path.FullName, page.ToString());
    else
        Console.Write(page);
    foreach (var miss in page.Misses)
        Console.Error.WriteLine($"Missed: {miss}");
    return page.Misses.Count == 0 ? 0 : 1;
});
return command.Parse(args).Invoke();
