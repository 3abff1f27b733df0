using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Results;
using HivPipeline.Statistics;
using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.SmallArea;
using HivPipeline.Statistics.SmallArea.Direct;
using HivPipeline.Statistics.Survey;

namespace HivPipeline.SaeModeler.SmallArea;

/// <summary>The rows of <c>estimates</c>: the total, each level of parents, then the areas.</summary>
internal sealed class EstimateTable
{
    private readonly SaeInput _input;
    private readonly DirectData _direct;
    private readonly FittedModel _fit;
    private readonly Extrapolation _extrapolation;
    private readonly Scale _scale;
    private readonly Prediction[] _areas;
    private readonly double _z;
    private readonly bool _isShare, _countsPlhiv;

    /// <param name="sar">The neighbours, if the model's effects are spatial.</param>
    public EstimateTable(SaeInput input, DirectData direct, FittedModel fit, Neighbours? sar, Extrapolation extrapolation)
    {
        (_input, _direct, _fit, _isShare, _countsPlhiv) = (input, direct, fit, input.IsShare, input.CountsPlhiv);
        _extrapolation = extrapolation;
        (_scale, _z) = (Scale.Named(input.Transform), Distributions.NormalCritical(input.Confidence));
        var benchmark = input is { Benchmark: { } target, Population: { } people }
            ? Benchmark.Solve(target.Prevalence, _scale, fit.Areas, direct.Areas, people)
            : null;
        _areas = [.. fit.Areas.Select(area => benchmark?.Apply(area.Prediction) ?? area.Prediction)];
        BenchmarkShift = benchmark?.Shift;
        Rows = [.. GroupRows(), .. Enumerable.Range(0, _areas.Length).Select(area => AreaRow(area, sar?.IsIsland(area) == true))];
    }

    public SaeEstimateRow[] Rows { get; }

    public double? BenchmarkShift { get; }

    /// <summary>How far the benchmark moved the total, in the model's standard errors.</summary>
    public double BenchmarkDistance { get; private set; }

    /// <summary>Adds the numbers of people, given how many there are and the share's estimate and limits.</summary>
    private SaeEstimateRow Counted(SaeEstimateRow row, double? people, double share, double lower, double upper)
    {
        double? counted = _isShare ? people : null, positive = _countsPlhiv ? people : null;
        return row with
        {
            Plhiv = positive * share,
            PlhivLower = positive * lower,
            PlhivUpper = positive * upper,
            Population = people,
            Count = counted * share,
            CountLower = counted * lower,
            CountUpper = counted * upper,
            Remainder = counted - counted * share,
            RemainderLower = counted - counted * upper,
            RemainderUpper = counted - counted * lower,
        };
    }

    private SaeEstimateRow Row(string level, string id, Prediction modelled, AreaDirect? direct, double? people, string? note)
    {
        var (lower, upper) = direct is null ? default : _direct.IntervalOf(direct, _z);
        var comparable = direct is not null && DirectVariance.IsShown(direct.Estimate, direct.Se) && modelled.Se > 0;
        return Counted(SaeEstimateRow.Empty(level, id, note), people, modelled.Estimate, modelled.Lower, modelled.Upper) with
        {
            Direct = direct?.Estimate,
            DirectSe = direct?.Se,
            DirectLower = lower,
            DirectUpper = upper,
            N = direct?.N,
            Estimate = modelled.Estimate,
            Se = modelled.Se,
            Lower = modelled.Lower,
            Upper = modelled.Upper,
            Rse = modelled.Estimate == 0 ? null : modelled.Se / Math.Abs(modelled.Estimate),
            PrecisionGain = comparable ? direct!.Se / modelled.Se * (direct.Se / modelled.Se) : null,
        };
    }

    private SaeEstimateRow AreaRow(int area, bool isIsland)
    {
        var (direct, fitted, modelled) = (_direct.Areas[area], _fit.Areas[area], _areas[area]);
        var note = Wording.Sentences(
            direct is null ? "No direct estimate: predicted by the model." : null,
            _extrapolation.NoteOf(area),
            fitted.Note,
            direct?.Note,
            isIsland ? "No neighbours: its effect is independent of the others'." : null);
        return Row(Level.Area, _input.Areas[area], modelled, direct, _input.Population?[area], note) with
        {
            Gamma = fitted.Gamma,
            Eblup = modelled.Eblup,
            Mse = modelled.Mse,
            Residual = fitted.Residual,
            Name = _input.NameOf(Level.Area, _input.Areas[area]),
        };
    }

    private IEnumerable<SaeEstimateRow> GroupRows()
    {
        if (_input.Population is not { } population) return [SaeEstimateRow.Unweighted];

        var areas = Enumerable.Range(0, population.Length);
        List<(string Level, string Id, int[] Members)> groups = [(Level.Total, Level.All, [.. areas])];
        foreach (var (level, (names, index)) in _input.Parents)
        {
            var members = areas.ToLookup(area => index[area]);
            groups.AddRange(names.Select((name, parent) => (level, name, members[parent].ToArray())));
        }

        var mses = _fit.MseOfSums(new AreaGroups([.. groups.Select(group => group.Members)]), population);
        if (!mses.All(double.IsFinite))
        {
            throw new EstimationException(
                "The populations are too large to sum. Check that `population` names the right column.");
        }
        return [.. groups.Zip(mses, (group, mse) => GroupRow(group.Level, group.Id, group.Members, population, mse))];
    }

    private SaeEstimateRow GroupRow(string level, string id, int[] members, double[] population, double mseOfSum)
    {
        var people = members.Sum(area => population[area]);
        if (people == 0) return Counted(SaeEstimateRow.Empty(level, id, "Its population is 0."), 0, 0, 0, 0);

        double Mean(Func<int, double> value) => members.Sum(area => population[area] * value(area)) / people;
        var (estimate, variance) = (Mean(area => _areas[area].Estimate), mseOfSum / (people * people));
        var move = estimate - Mean(area => _fit.Areas[area].Prediction.Estimate);
        if (level == Level.Total) BenchmarkDistance = Math.Abs(move) / Math.Sqrt(variance);
        var modelled = _scale.Around(estimate, Math.Sqrt(variance + move * move), _z);
        return Row(
            level, id, modelled, DirectOf(members, population, people), people, BenchmarkShift is null ? null : "Benchmarked.");
    }

    /// <summary>The population-weighted mean of independent direct estimates; null unless every inhabited area has one.</summary>
    private AreaDirect? DirectOf(int[] members, double[] population, double people)
    {
        var parts = members.Where(area => population[area] > 0)
            .Select(area => (Share: population[area] / people, Own: _direct.Areas[area]!)).ToList();
        if (parts.Exists(part => part.Own is null)) return null;

        var estimate = parts.Sum(part => part.Share * part.Own.Estimate);
        var variance = parts.Sum(part => part.Share * part.Share * part.Own.Se * part.Own.Se ?? double.NaN);
        var n = parts.TrueForAll(part => part.Own.N is not null) ? parts.Sum(part => part.Own.N) : null;
        var p = _direct.Overall;
        AreaSample[] asOne = parts[0].Own.Samples is []
            ? []
            : [new(0, estimate, 1 / parts.Sum(part => part.Share * part.Share / part.Own.SizeAt(p)))];
        return new AreaDirect(estimate, double.IsNaN(variance) ? null : Math.Sqrt(variance), n, asOne);
    }
}
