using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Notices;
using HivPipeline.Formats;

namespace HivPipeline.Studies.Analyses.Respondents;

/// <summary>Warns of degrees that can move a whole site: a weight is 1 / degree, so one slip counts for many people.</summary>
internal static class DegreeChecks
{
    private const double HeavyShare = 0.05;
    private const int RowsListed = 10;

    /// <param name="places">By site, the place of each of its people among the kept rows.</param>
    public static void Warn(SourceRows rows, Column degree, int[][] places, IReadOnlyList<RdsSite> sites)
    {
        (int Count, Phrase Where)? Find(Func<RdsSite, IEnumerable<int>> people)
        {
            var found = sites
                .SelectMany((site, s) => people(site).Select(person => (site.Name, Row: rows.Kept[places[s][person]])))
                .Where(each => !degree[each.Row].IsMissing).ToList();
            if (found.Count == 0) return null;
            // Of several stacked files, the first is listed.
            var cells = found.Select(each => each.Row).Order().Select(degree.PlaceOf).ToList();
            var (file, _, column, _) = cells[0];
            var numbers = cells.Where(cell => cell.File == file).Select(cell => cell.Row).Take(RowsListed).ToList();
            var listed = string.Join(", ", numbers) + (found.Count > numbers.Count ? ", …" : "");
            var where = Phrase.Plural(
                found.Count,
                $"{file}, column {column}, row {listed}",
                $"{file}, column {column}, rows {listed}");
            string[] names = [.. found.Select(each => each.Name).OfType<string>().Distinct()];
            return (found.Count, names.Length == 0 ? where : $"{where}, in {Spelling.List(names)}");
        }

        if (Find(BelowTheirTies) is var (impossible, at))
        {
            rows.Problems.Warn(Warning.Safe(
                "impossible-degrees",
                $"{Spelling.Count(impossible, "respondent")} gave a degree below the ties that the chains show, to recruiter "
                + $"and recruits ({at}).",
                $"Check those degrees against the questionnaires. Correct them, or leave them empty if they are unknown."));
        }

        if (Find(Heavy) is var (heavy, among))
        {
            rows.Problems.Warn(Warning.Safe(
                "heavy-respondents",
                $"{Spelling.Count(heavy, "respondent")} gave a degree so low that one person has over {HeavyShare:0%} of the "
                + $"site's weight ({among}).",
                $"Check those degrees. If they are right, read the site's estimates as resting on few people."));
        }
    }

    private static IEnumerable<int> BelowTheirTies(RdsSite site)
    {
        var ties = Array.ConvertAll(site.Recruiter, recruiter => recruiter < 0 ? 0 : 1);
        foreach (var recruiter in site.Recruiter.Where(row => row >= 0))
            ties[recruiter]++;
        return Enumerable.Range(0, ties.Length).Where(row => site.Degree[row] < ties[row]);
    }

    /// <summary>In a small site everyone has a large share, so a heavy person must also have twice the mean.</summary>
    private static IEnumerable<int> Heavy(RdsSite site)
    {
        var most = site.Degree.Sum(degree => 1 / degree) * Math.Max(HeavyShare, 2.0 / site.Degree.Length);
        return Enumerable.Range(0, site.Degree.Length).Where(row => 1 / site.Degree[row] > most);
    }
}
