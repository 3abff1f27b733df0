using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Results;
using HivPipeline.SaeModeler.SmallArea;
using HivPipeline.Statistics.SmallArea.Cells.Draws;
using HivPipeline.Statistics.Survey;

namespace HivPipeline.SaeModeler.Cells;

/// <summary>Turns a model by group or across periods into its tables.</summary>
internal sealed class CellAnalysis
{
    private readonly CellEstimation _model;
    private readonly CellInput _input;
    private readonly (Groups Name, int[] Members)[] _margins;
    private readonly DirectCells _direct;
    private readonly Extrapolation _extrapolation;
    private readonly bool[] _surveyed, _isBand;

    // By place; null for a larger area where there are no people to weight its areas by.
    private readonly CellFigures[]?[] _figures;

    private CellAnalysis(CellEstimation model, CancellationToken cancellation)
    {
        (_model, _input, _margins) = (model, model.Input, Margins(model));
        int[][] members = [.. _margins.Select(margin => margin.Members)];
        _direct = new DirectCells(model, members);
        var surveyed = model.Surveys.SelectMany(survey => survey.Rows, (_, row) => row.Place).Distinct()
            .SelectMany(place => model.Layout.Places[place].Areas).ToHashSet();
        _extrapolation = new Extrapolation(_input.Areas, _input.Covariates, surveyed.Contains);
        _isBand =
            [.. _margins.Select(margin => _input.By.Any(axis => axis.Bands.Any(band => band.Name == margin.Name[axis.Name])))];
        _surveyed = [.. model.Grid.Periods.Select((_, period) => _direct.Respondents(0, period, 0) is not null)];

        var larger = model.Layout.Places[..model.Layout.FirstArea];
        var plan = new SummaryPlan(
            members, HasPeople ? [.. larger.Select(place => place.Areas)] : [], _input.Thresholds, _input.Confidence);
        var summaries = CellSummaries.Of(model.Counts, plan, cancellation);
        _figures = [.. HasPeople ? summaries.Regions : new CellFigures[larger.Length][], .. summaries.Areas];
    }

    private bool HasPeople => _input.Population is not null || _input.PopulationFrom is not null;

    public static AnalysisResult Compute(CellInput input, IRunAnalyses run, CancellationToken cancellation) =>
        new CellAnalysis(new CellEstimation(input, run, cancellation), cancellation).Result();

    /// <summary>
    /// Every combination of levels, bands and margins. Everyone comes first, and the last column changes fastest.
    /// </summary>
    private static (Groups Name, int[] Members)[] Margins(CellEstimation model)
    {
        IEnumerable<LevelBand[]> combinations = [[]];
        foreach (var axis in model.Input.By)
        {
            LevelBand[] choices =
            [
                new(Level.All, [.. Enumerable.Range(0, axis.Levels.Length)]),
                .. axis.Levels.Select((name, level) => new LevelBand(name, [level])),
                .. axis.Bands,
            ];
            combinations = combinations.SelectMany(_ => choices, (head, choice) => head.Append(choice).ToArray());
        }

        return
        [
            .. combinations.Select(chosen => (
                new Groups(model.Input.By.Zip(chosen, (axis, band) => (axis.Name, band.Name))),
                model.Layout.GroupsWith([.. chosen.Select(band => band.Levels)]))),
        ];
    }

    private AnalysisResult Result()
    {
        var (periods, headline) = (_model.Grid.Periods, _model.PeriodOf(_input.Headline ?? 0));
        List<SaeEstimateRow> estimates = [];
        List<Breakdown<SaeEstimateRow>> breakdown = [];
        List<SaeChangeRow> changes = [];
        List<SaeExceedanceRow> exceedance = [];
        foreach (var (index, (level, id, _)) in _model.Layout.Places.Index())
        {
            if (_figures[index] is not { } own)
            {
                estimates.Add(SaeEstimateRow.Unweighted);
                continue;
            }

            foreach (var (at, figures) in own.Index())
            {
                var (period, margin) = Math.DivRem(at, _margins.Length);
                var domain = new Domain(
                    level, id, _margins[margin].Name, _input.Headline is null ? null : periods[period], _input.Indicator);
                var row = Row(index, period, margin, figures);
                breakdown.Add(new(domain, row));
                if (period == headline && margin == 0) estimates.Add(row);
                if (figures.Change is { } change)
                    changes.Add(new(domain, periods[period - 1], change.Mean, change.Lower, change.Upper, figures.Decrease));
                for (var k = 0; k < figures.Above.Length; k++)
                    exceedance.Add(new(domain, _input.Thresholds[k], figures.Above[k]));
            }
        }

        List<ResultTable> tables =
        [
            ResultTable.Of(estimates),
            ResultTable.Of(
                _model.Fit.Coefficients.Select(term => new SaeCoefficientRow(term.Term, term.Estimate, term.Se, term.P))),
            ResultTable.Of(FitRows()),
            ResultTable.Of(_model.Fit.Terms.Select(term => new SaeTermRow(term.Name, term.Estimate, term.Lower, term.Upper))),
        ];
        if (_input.By.Count > 0 || periods.Count > 1) tables.Add(ResultTable.Of(breakdown));
        if (periods.Count > 1) tables.Add(ResultTable.Of(changes));
        if (_input.Thresholds is not []) tables.Add(ResultTable.Of(exceedance));
        return new AnalysisResult(tables, [.. _model.Warnings, .. CellWarnings.Of(_model), .. _extrapolation.Warnings()]);
    }

    private SaeEstimateRow Row(int place, int period, int margin, CellFigures figures)
    {
        var ((level, id, _), share, count, rest) = (
            _model.Layout.Places[place], figures.Prevalence, figures.Count, figures.Remainder);

        // Among positives, a band's respondents less those of the groups that are shown would be a withheld group's positives.
        var respondents = _isBand[margin] ? null : _direct.Respondents(place, period, margin);
        double? Counted(double people) => HasPeople ? people : null;
        double? Plhiv(double people) => _input.CountsPlhiv ? Counted(people) : null;
        var row = new SaeEstimateRow(
            level, id, null, null, share.Mean, share.Sd, Math.Min(share.Lower, share.Mean), Math.Max(share.Upper, share.Mean),
            share.Sd / share.Mean, null, null, null, Plhiv(count.Mean), Plhiv(count.Lower), Plhiv(count.Upper), respondents,
            null, null, null, null, Note(place, period, figures), _input.NameOf(level, id),
            Counted(figures.People), Counted(count.Mean), Counted(count.Lower), Counted(count.Upper),
            Counted(rest.Mean), Counted(rest.Lower), Counted(rest.Upper));
        return margin == 0 ? _direct.Beside(row, place, period) : row;
    }

    private string? Note(int place, int period, CellFigures figures)
    {
        var isMoved = _model.Benchmarked is not null && _input.Benchmark.Any(row => row.Period == _model.Grid.Periods[period]);
        return figures.People == 0 ? "Its population is 0."
            : !_surveyed[period] ? isMoved ? "No survey in this period: predicted and benchmarked." : SaeEstimateRow.Unsurveyed
            : _direct.Respondents(place, period, 0) is null ? Predicted(place - _model.Layout.FirstArea)
            : isMoved && place < _model.Layout.FirstArea ? "Benchmarked."
            : null;
    }

    private string? Predicted(int area) =>
        Wording.Sentences("No direct estimate: predicted by the model.", area < 0 ? null : _extrapolation.NoteOf(area));

    private IEnumerable<SaeFitRow> FitRows()
    {
        var rows = _model.Surveys.SelectMany(survey => survey.Rows).ToList();
        var spatial = _model.Map is { HasLinks: true } ? _model.Fit.Correlations.First(each => each.Name == "area") : null;
        return
        [
            new("rho", spatial?.Estimate),
            .. _model.Fit.Correlations.Where(each => each != spatial)
                .Select(each => new SaeFitRow($"phi_{each.Name}", each.Estimate)),
            new("areas", _model.Grid.Areas),
            new("sampled_areas", rows.Select(row => row.Place).Distinct().Count(place => place >= _model.Layout.FirstArea)),
            new("periods", _model.Grid.Periods.Count),
            new("cells", _model.Grid.Cells),
            new("rare_groups", _model.Fit.RareGroups),
            new("direct_estimates", rows.Count),
            new("draws", DrawMath.Count),
        ];
    }
}
