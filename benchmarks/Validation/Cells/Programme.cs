using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Results;
using HivPipeline.SaeModeler.Cells;
using HivPipeline.SaeModeler.SmallArea;
using HivPipeline.SaeModeler.Surveys;
using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.SmallArea;
using HivPipeline.Validation.Districts;

namespace HivPipeline.Validation.Cells;

/// <summary>
/// Three rounds of household surveys of one epidemic, and the models of prevalence and of treatment that they feed.
/// </summary>
internal sealed class Programme : IRunAnalyses
{
    public const string Province = "province";

    private const string Status = "hiv", Treatment = "treated";

    private readonly Dictionary<string, AnalysisResult> _surveys;
    private readonly CellInput _prevalence;

    public Programme(Epidemic epidemic, RandomStream random)
    {
        double[] years = [.. Epidemic.Grid.Periods];
        _surveys = years.Index().ToDictionary(
            round => $"{round.Item}", round => Survey(Respondent.Survey(epidemic, round.Index, random), round.Item));
        _prevalence = new CellInput(
            Country.Names,
            [new ParentLevel(Province, Country.Provinces)],
            [new CellAxis("sex", Epidemic.Sexes, false, []), new CellAxis("age", Epidemic.Ages, true, [])],
            years,
            years,
            years[^1],
            epidemic.People,
            Country.Links,
            Experiment.Confidence,
            (long)random.NextUInt64())
        {
            From = [.. years.Select(year => new CellSource($"{year}", year, null, [], new Dictionary<string, int>()))],
        };
    }

    public AnalysisInput Input(string analysisId) => _prevalence;

    public AnalysisResult Result(string analysisId, string? runId = null) => _surveys[analysisId];

    public AnalysisResult Prevalence() => CellAnalysis.Compute(_prevalence, this, CancellationToken.None);

    public AnalysisResult Coverage() => CellAnalysis.Compute(
        _prevalence with
        {
            Population = null,
            PopulationFrom = new PeopleSource(Status, [.. Enumerable.Range(0, Country.Districts)]),
            From = [.. _prevalence.From.Select(source => source with { Indicator = Treatment })],
        },
        this,
        CancellationToken.None);

    /// <summary>The last round's cells, from a binomial model with SAR effects for each group by itself.</summary>
    public IEnumerable<(Domain Domain, AreaPrevalence Fitted)> GroupsApart()
    {
        var map = new Neighbours(Country.Districts, Country.Links.Select(link => (link.From, link.To, link.Weight)));
        var cells = UpstreamSamples.ByDomain(_surveys[_prevalence.From[^1].AnalysisId], null)
            .Where(each => each.Domain.Groups.Chosen.Count() == 2);
        return cells.GroupBy(each => each.Domain with { Id = "" }).SelectMany(group => BinomialModel.Fit(
                Country.Districts,
                [.. group.Select(each => each.Sample with { Area = Array.IndexOf(Country.Names, each.Domain.Id) })],
                [],
                new BinomialOptions { Neighbours = map })
            .Areas.Zip(Country.Names, (fitted, id) => (group.Key with { Id = id }, fitted)));
    }

    private static AnalysisResult Survey(List<Respondent> people, double year)
    {
        T[] Each<T>(Func<Respondent, T> value) => [.. people.Select(value)];
        sbyte[] Codes(Func<Respondent, bool> holds) => Each(person => holds(person) ? Outcome.Positive : Outcome.Negative);

        var clusters = people.Select(person => (person.District, person.Cluster)).Distinct()
            .GroupBy(cluster => Country.Provinces.Index[cluster.District]).ToList();
        var numbers = clusters.SelectMany(province => province.Index()).ToDictionary(each => each.Item, each => each.Index);
        var frame = new SurveyFrame(
            Each(person => person.Weight),
            Country.Provinces with { Index = Each(person => Country.Provinces.Index[person.District]) },
            Each(person => numbers[(person.District, person.Cluster)]),
            [.. clusters.Select(province => province.Count())],
            new Labels(Country.Names, Each(person => person.District)));
        var positive = Codes(person => person.IsPositive);
        var plan = new BreakdownPlan(
            [
                new GroupColumn("sex", new Labels(Epidemic.Sexes, Each(person => Epidemic.Grid.LevelOf(person.Group, 0)))),
                new GroupColumn("age", new Labels(Epidemic.Ages, Each(person => Epidemic.Grid.LevelOf(person.Group, 1)))),
            ],
            [new Indicator(Status, positive), new Indicator(Treatment, Codes(person => person.IsTreated), positive)],
            year);
        return SurveyAnalysis.Compute(new SurveyInput(frame, positive, Experiment.Confidence, plan));
    }
}
