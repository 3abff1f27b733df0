using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Notices;

namespace HivPipeline.SaeModeler.SmallArea;

/// <summary>The areas whose covariates lie outside the surveyed areas' range, where nothing tests the model.</summary>
internal sealed class Extrapolation
{
    private readonly string[] _areas;
    private readonly List<string>[] _covariates;

    /// <param name="covariates">Their values run through the areas, with the same number for each.</param>
    /// <param name="isSurveyed">By area.</param>
    public Extrapolation(string[] areas, IEnumerable<CovariateColumn> covariates, Func<int, bool> isSurveyed)
    {
        (_areas, _covariates) = (areas, [.. areas.Select(_ => new List<string>())]);
        foreach (var (name, values) in covariates)
        {
            var byArea = values.Chunk(values.Length / areas.Length).ToArray();
            double[] seen = [.. byArea.Where((_, area) => isSurveyed(area)).SelectMany(own => own)];
            if (seen is []) return;
            var (least, most) = (seen.Min(), seen.Max());
            foreach (var (area, _) in byArea.Index().Where(each => each.Item.Any(value => value < least || value > most)))
                _covariates[area].Add(name);
        }
    }

    public string? NoteOf(int area) => _covariates[area] is [_, ..] names
        ? $"Extrapolated: outside the surveyed areas' range of {string.Join(", ", names)}."
        : null;

    public IEnumerable<Warning> Warnings()
    {
        if (_areas.Where((_, area) => _covariates[area].Count > 0).ToList() is not [_, ..] outside) yield break;
        var names = Phrase.Names([.. _covariates.SelectMany(own => own).Distinct()]);
        yield return Warning.Safe(
            "covariates-outside-range",
            $"In {Phrase.Names(outside)}, a covariate ({names}) lies outside the range of the surveyed areas. The estimates "
            + $"there assume that its trend goes on, and their intervals do not allow for its ending.",
            $"Read those estimates, and the totals that hold them, with caution. Survey some areas like them.");
    }
}
