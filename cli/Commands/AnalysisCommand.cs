using System.CommandLine;
using HivPipeline.Cli.Output;
using HivPipeline.Contracts;
using HivPipeline.Contracts.Studies;
using HivPipeline.Formats;
using HivPipeline.Studies;
using HivPipeline.Studies.Analyses;

namespace HivPipeline.Cli.Commands;

/// <summary>A study of one analysis, whose keys are flags.</summary>
internal sealed class AnalysisCommand
{
    private readonly AnalysisReader reader;
    private readonly Argument<string>? file;
    private readonly List<KeyFlag> ownFlags;
    private readonly List<KeyFlag> studyFlags =
    [
        .. StudyReader.TopKeys.Where(key => key.Name is not ("analyses" or "tables" or "schedule" or "period"))
            .Select(key => new KeyFlag(key.Name switch
            {
                "study" => key with { Required = false, Default = "ad-hoc" },
                "round" => key with { Required = false, Default = "1" },
                _ => key,
            })),
    ];

    private AnalysisCommand(AnalysisReader reader)
    {
        this.reader = reader;
        file = reader.Keys.FirstOrDefault(key => key.Name == "data") is { } data ? new("FILE") { Description = data.Help } : null;

        // A key that names a second analysis needs a study file.
        var keys = reader.Keys.Where(key => key.Name is not ("kind" or "data") && !ReadingOrder.NamesAnalysis(key));
        ownFlags = [.. keys.Select(key => new KeyFlag(key))];
    }

    public static IEnumerable<Command> All() => AnalysisReader.All.Select(reader => new AnalysisCommand(reader).Create());

    private static (string Description, string[] Examples) HelpOf(AnalysisKind kind) => kind switch
    {
        AnalysisKind.Survey => ("Estimate prevalence from a weighted, stratified or clustered survey.",
        [
            "hivpipe survey households.csv --outcome hiv --weight wt --cluster ea --area district",
            "hivpipe survey adults.dta --outcome hiv03 --positive 1 --where sex=F --where age=15..49",
        ]),
        AnalysisKind.Rr => ("Estimate prevalence from randomized answers, as rows or tallies.",
        [
            "hivpipe rr examples/kaduna/model-1.csv --design two-way-1 --p1 0.7 --p2 0.7",
            "hivpipe rr answers.xlsx --design forced --p-yes 1/6 --p-no 1/6 --area district",
        ]),
        AnalysisKind.Rds => ("Estimate prevalence from a respondent-driven sample.",
        [
            "hivpipe rds sample.csv --outcome hiv --degree network_size",
            "hivpipe rds sample.csv --outcome hiv --coupon own --coupons c1,c2,c3 --estimators gile-ss,rds-ii --population 4000",
        ]),
        AnalysisKind.Sweep => ("Simulate respondent-driven sampling, for every combination of the values given.",
        [
            "hivpipe sweep --mean-degree 5,10,20 --allocation degree,random --replicates 1000",
            "hivpipe sweep --seeds 10 --coupons 3 --replacement false --estimators rds-ii,gile-ss",
        ]),
        AnalysisKind.Size => ("Estimate a population's size from lists of captures, or combine estimates made elsewhere.",
        [
            "hivpipe size --captures lists.csv --lists outreach,drop_in,event --model outreach:drop_in",
            "hivpipe size --given estimates.csv --area town",
        ]),
        AnalysisKind.Sae => ("Fit a Fay-Herriot model to direct estimates by area.",
        [
            "hivpipe sae districts.csv --area district --covariates \"logit(anc),urban\" --population adults --out out",
            "hivpipe sae districts.csv --area district --effects sar --boundaries districts.geojson",
        ]),
        _ => throw new InvalidOperationException($"The kind {kind.Word()} has no help."),
    };

    private Command Create()
    {
        var (description, examples) = HelpOf(reader.Kind);
        var (folder, format) = (RunPresenter.OutOption(), FormatOption.Create());
        var command = new Command(reader.Kind.Word(), description);
        if (file is not null) command.Add(file);
        foreach (var option in ownFlags.Concat(studyFlags).Select(flag => (Option)flag.Option).Concat([folder, format]))
            command.Add(option);
        command.SetAction((parsed, stop) =>
            RunCommand.RunAsync(Read(parsed), parsed.GetValue(format), parsed.GetValue(folder), stop));
        return command.WithExamples(examples);
    }

    private StudyReading Read(ParseResult parsed)
    {
        var problems = new Problems();
        var kind = reader.Kind.Word();
        List<MapEntry> analysis =
        [
            new("kind", new ScalarNode(kind)), .. ownFlags.SelectMany(flag => flag.Given(parsed, problems)),
        ];
        if (file is not null) analysis.Add(new("data", new ScalarNode(parsed.GetValue(file))));

        var named = studyFlags.Select(flag => new MapEntry(flag.Key.Name, new ScalarNode(flag.Key.Default)));
        var study = studyFlags.SelectMany(flag => flag.Given(parsed, problems)).Concat(named).DistinctBy(entry => entry.Key)
            .Append(new("analyses", new MapNode([new(kind, new MapNode(analysis))])));
        return problems.Any ? new(null, problems.ToList()) : StudyReader.Read(new MapNode([.. study]), new FolderFiles("."));
    }
}
