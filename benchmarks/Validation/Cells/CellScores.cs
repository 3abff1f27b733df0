using HivPipeline.Contracts.Results;
using HivPipeline.Validation.Districts;

namespace HivPipeline.Validation.Cells;

/// <summary>Sets one replicate's figures beside its epidemic's truth.</summary>
internal sealed class CellScores(Epidemic epidemic)
{
    public const string Cells = "district × sex × age", Districts = "districts", Provinces = "provinces", Total = "the total";

    public const string Young = "of those, ages 15-24", Older = "of those, ages 25-49";

    public double Prevalence(Domain domain) => Sum(domain, cell => epidemic.Prevalence[cell]) / Sum(domain, _ => 1);

    /// <summary>By what is measured and of whom, over all three rounds.</summary>
    public ILookup<(string Figure, string Of), Trial> Trials(AnalysisResult prevalence, AnalysisResult coverage)
    {
        List<(string Figure, Domain Domain, Trial Trial)> trials = [];
        foreach (var (domain, row) in prevalence.Rows<Breakdown<SaeEstimateRow>>())
            trials.Add(("prevalence", domain, Trial.Of([row], _ => Prevalence(domain))[0]));
        foreach (var (domain, since, difference, lower, upper, _) in prevalence.Rows<SaeChangeRow>())
        {
            var truth = Prevalence(domain) - Prevalence(domain with { Period = since });
            trials.Add(("change", domain, new Trial(truth, difference!.Value, lower!.Value, upper!.Value)));
        }

        // As a share of all people, so that every figure is in percentage points.
        foreach (var (domain, row) in coverage.Rows<Breakdown<SaeEstimateRow>>())
        {
            double people = Sum(domain, _ => 1), truth = Sum(
                domain, cell => epidemic.Prevalence[cell] * (1 - epidemic.Coverage[cell]));
            trials.Add(("untreated", domain, new Trial(
                truth / people, row.Remainder!.Value / people, row.RemainderLower!.Value / people,
                row.RemainderUpper!.Value / people)));
        }

        var byAge = trials.Where(each => KindOf(each.Domain) == Cells)
            .Select(
                each => (each.Figure, Of: Epidemic.Ages.Take(2).Contains(each.Domain.Groups["age"]) ? Young : Older, each.Trial));
        return trials.Select(each => (each.Figure, Of: KindOf(each.Domain), each.Trial)).Concat(byAge)
            .ToLookup(each => (each.Figure, each.Of), each => each.Trial);
    }

    private static string KindOf(Domain domain) => (domain.Level, domain.Groups.Chosen.Count()) switch
    {
        (Level.Area, 2) => Cells,
        (Level.Area, 0) => Districts,
        (Programme.Province, 0) => Provinces,
        (Level.Total, 0) => Total,
        _ => "",
    };

    /// <summary>Σ people × share, over a domain's cells.</summary>
    private double Sum(Domain domain, Func<int, double> share)
    {
        var grid = Epidemic.Grid;
        int[] Levels(string[] names, string level) =>
            level == Level.All ? [.. Enumerable.Range(0, names.Length)] : [Array.IndexOf(names, level)];
        var groups = grid.GroupsWith([Levels(Epidemic.Sexes, domain.Groups["sex"]), Levels(Epidemic.Ages, domain.Groups["age"])]);
        var areas = domain.Level == Programme.Province
            ? Enumerable.Range(0, grid.Areas).Where(area => Country.Provinces.Names[Country.Provinces.Index[area]] == domain.Id)
            : Levels(Country.Names, domain.Id);
        var period = grid.Periods.Count(year => year < domain.Period);
        return areas.SelectMany(_ => groups, (area, group) => grid.Cell(area, period, group))
            .Sum(cell => epidemic.People[cell] * share(cell));
    }
}
