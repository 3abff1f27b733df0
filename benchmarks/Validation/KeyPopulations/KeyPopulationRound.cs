using System.Text;
using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Results;
using HivPipeline.Formats;
using HivPipeline.RdsWorker.Samples;
using HivPipeline.RdsWorker.Sizes;
using HivPipeline.SaeModeler.Cells;
using HivPipeline.SaeModeler.SmallArea;
using HivPipeline.Statistics.Numerics;
using HivPipeline.Studies;
using HivPipeline.Validation.Districts;

namespace HivPipeline.Validation.KeyPopulations;

/// <summary>One country's key population: measured in some districts, and carried to all by a study's four analyses.</summary>
internal sealed class KeyPopulationRound : IRunAnalyses
{
    public const double Share = 0.015, Prevalence = 0.3, Sigma = 0.15, Tau = 0.2;

    private const string Study = """
        study: s
        round: 1
        analyses:
          survey: {kind: rds, data: survey.csv}
          towns: {kind: size, given: given.csv}
          normal: {kind: sae, from: towns, data: districts.csv, covariates: x, likelihood: normal}
          binomial: {kind: sae, from: towns, data: districts.csv, covariates: x, likelihood: binomial}
          burden: {kind: sae, from: survey, data: districts.csv, population_from: binomial}
        """;

    private readonly Country _shares, _prevalences;
    private readonly Dictionary<string, AnalysisInput> _inputs = [];
    private readonly Dictionary<string, AnalysisResult> _results = [];

    /// <param name="highestOnly">Whether the measured districts are those with the highest covariate, and not any.</param>
    public KeyPopulationRound(int measured, bool highestOnly, RandomStream random)
    {
        (_shares, _prevalences) = (Country.Draw(Share, null, false, random), Country.Draw(Prevalence, null, false, random));
        var all = Enumerable.Range(0, Country.Districts).ToArray();
        var towns = all.OrderByDescending(town => highestOnly ? _shares.Covariate[town] : random.NextDouble())
            .Take(measured).ToArray();

        string Given(int town, string method)
        {
            var estimate = People(town) * PortableMath.Exp(Math.Sqrt(Sigma * Sigma + Tau * Tau) * random.NextNormal());
            var margin = PortableMath.Exp(1.96 * Sigma);
            return $"{Country.Names[town]},{method},{estimate:0.0},{estimate / margin:0.0},{estimate * margin:0.0}";
        }

        IEnumerable<string> Respondents(int town)
        {
            var site = Fieldwork.Site(Country.Names[town], _prevalences.Prevalence[town], random);
            return site.Outcome.Select(
                (y, row) => $"{site.Name},{row + 1},{site.Recruiter[row] + 1},{2 * site.Degree[row]},{y}");
        }

        Run(
            ("study.yaml", Study, []),
            ("survey.csv", "area,id,recruiter,degree,outcome", towns.SelectMany(Respondents)),
            ("given.csv", "area,method,estimate,lower,upper",
                towns.SelectMany(town => new[] { Given(town, "a"), Given(town, "b") })),
            ("districts.csv", "area,population,x",
                all.Select(area => $"{Country.Names[area]},{_shares.Population[area]:0},{_shares.Covariate[area]:0.0000}")));
    }

    /// <summary>A model's counts in one level, as ratios to their truths.</summary>
    public Trial[] Counts(string analysisId, string level)
    {
        double Truth(int area) => People(area) * (analysisId == "burden" ? _prevalences.Prevalence[area] : 1);
        return
        [
            .. from row in _results[analysisId].Rows<SaeEstimateRow>()
               where row.Level == level
               let truth = level == Level.Total
                   ? Enumerable.Range(0, Country.Districts).Sum(Truth)
                   : Truth(Array.IndexOf(Country.Names, row.Id))
               select new Trial(1, row.Count!.Value / truth, row.CountLower!.Value / truth, row.CountUpper!.Value / truth),
        ];
    }

    public AnalysisInput Input(string analysisId) => _inputs[analysisId];

    public AnalysisResult Result(string analysisId, string? runId = null) => _results[analysisId];

    private double People(int area) => _shares.Prevalence[area] * _shares.Population[area];

    private void Run(params (string Name, string Header, IEnumerable<string> Rows)[] files)
    {
        var submitted = files.Select(file =>
            KeyValuePair.Create(file.Name, Encoding.UTF8.GetBytes(string.Join('\n', file.Rows.Prepend(file.Header)))));
        var (study, problems) = StudyReader.Read(new SubmittedFiles([.. submitted]), "study.yaml");
        foreach (var analysis in study?.Analyses ?? throw new InvalidOperationException(problems[0].ToString()))
        {
            _inputs[analysis.Id] = analysis.Input;
            _results[analysis.Id] = analysis.Input switch
            {
                RdsInput input => RdsAnalysis.Compute(input with { Resamples = 2 }, default),
                SizeInput input => SizeAnalysis.Compute(input, _results, default),
                SaeInput input => SaeAnalysis.Compute(input, _results, default),
                var input => CellAnalysis.Compute((CellInput)input, this, default),
            };
        }
    }
}
