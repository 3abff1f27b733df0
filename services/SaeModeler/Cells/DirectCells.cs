using HivPipeline.Contracts.Results;
using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.Survey;

namespace HivPipeline.SaeModeler.Cells;

/// <summary>What the surveys themselves say of each place and period, to set beside the model's figures.</summary>
internal sealed class DirectCells
{
    private readonly CellEstimation _model;
    private readonly int _margins;
    private readonly double[] _respondents;
    private readonly ILookup<(int Place, double Period), (Observed Row, SurveyedCells Survey)> _ofEveryone;

    /// <param name="margins">The sets of groups that are reported.</param>
    public DirectCells(CellEstimation model, int[][] margins)
    {
        (_model, _margins) = (model, margins.Length);
        var (places, periods) = (model.Layout.Places, model.Grid.Periods.Count);
        _respondents = new double[places.Length * periods * margins.Length];

        var around = places.SelectMany((place, index) => place.Areas.Select(area => (area, index)))
            .ToLookup(p => p.area, p => p.index);
        var holders = Array.ConvertAll(
            places, place => around[place.Areas[0]].Where(other => Holds(places[other].Areas, place.Areas)).ToArray());
        foreach (var alike in model.Surveys.SelectMany(survey => survey.Rows).GroupBy(row => row.Groups))
        {
            int[] within = [.. Enumerable.Range(0, margins.Length).Where(margin => Holds(margins[margin], alike.Key))];
            foreach (var row in alike)
            {
                foreach (var place in holders[row.Place])
                {
                    var first = (place * periods + model.PeriodOf(row.Period)) * margins.Length;
                    foreach (var margin in within)
                        _respondents[first + margin] += row.Respondents;
                }
            }
        }

        // A survey of women alone is no direct estimate for everyone.
        _ofEveryone = model.Surveys
            .SelectMany(survey => survey.Rows.GroupBy(row => row.Period)
                .Where(rows => rows.SelectMany(row => row.Groups).Distinct().Count() == model.Grid.Groups)
                .SelectMany(rows => rows, (_, row) => (row, survey)))
            .ToLookup(each => (each.row.Place, each.row.Period));
    }

    /// <summary>Those of the direct estimates that lie wholly within the cells; null if none does.</summary>
    public double? Respondents(int place, int period, int margin) =>
        _respondents[(place * _model.Grid.Periods.Count + period) * _margins + margin] is > 0 and var n ? n : null;

    /// <summary>Adds the direct estimate for everyone in the place: a lone analysis's own, or else the samples pooled.</summary>
    public SaeEstimateRow Beside(SaeEstimateRow row, int place, int period)
    {
        var parts = _ofEveryone[(place, _model.Grid.Periods[period])].ToList();
        if (parts is []) return row;
        var (estimate, se, lower, upper) =
            parts.TrueForAll(part => ReferenceEquals(part.Survey, parts[0].Survey))
                && parts[0].Survey.Own.TryGetValue(place, out var own)
                ? (own.Estimate, own.Se, own.Lower, own.Upper)
                : Pooled([.. parts.Select(part => part.Row)], row.Estimate!.Value);
        var gain = se > 0 && row.Se > 1e-9 ? se * se / (row.Se * row.Se) : null;
        return row with { Direct = estimate, DirectSe = se, DirectLower = lower, DirectUpper = upper, PrecisionGain = gain };
    }

    private static bool Holds(int[] rising, int[] members) =>
        Array.TrueForAll(members, member => Array.BinarySearch(rising, member) >= 0);

    private (double?, double?, double?, double?) Pooled(Observed[] rows, double modelled)
    {
        double Precision(double p) => rows.Sum(row => 1 / row.Sample.VarianceAt(p));
        var estimate = rows.Sum(row => row.Sample.Estimate / row.Sample.VarianceAt(modelled)) / Precision(modelled);
        var p = Math.Clamp(estimate, 0, 1);
        var (lower, upper) = ScoreInterval.Wilson(
            p, modelled * (1 - modelled) * Precision(modelled), Distributions.NormalCritical(_model.Input.Confidence));
        return (p, Math.Sqrt(1 / Precision(p)), lower, upper);
    }
}
