using HivPipeline.Contracts.Results;
using HivPipeline.Reporting.Charts;
using HivPipeline.Reporting.Markup;
using static HivPipeline.Reporting.Markup.Numbers;

namespace HivPipeline.Reporting.Report;

/// <summary>A respondent-driven sample: its estimates, and whether recruitment went far and wide enough to trust them.</summary>
internal static class RdsSection
{
    private const int MostSitesDrawn = 12, MostSitesListed = IntervalTable.MostDrawn;

    public static Html Of(Chapter chapter)
    {
        var sites = chapter.Analysis.Rows<RdsChainRow>().GroupBy(chain => chain.Id).ToList();
        var drawn = sites.OrderByDescending(site => site.Sum(chain => chain.People)).Take(MostSitesDrawn).ToHashSet();
        var more = sites.Count > drawn.Count
            ? Tr($"The {MostSitesDrawn} largest of {Whole(sites.Count)} sites are drawn. "
                + $"{chapter.File("convergence")} and {chapter.File("bottlenecks")} hold all.")
            : null;
        return Html.Join(
            DirectSection.Of(chapter), Parts.Note(Assumptions.OfRdsInterval(chapter) ?? Assumptions.OfRdsGroups(chapter)),
            Estimators(chapter), Recruitment(chapter), Parts.Note(more),
            Html.Each(sites.Where(drawn.Contains), site => Site(chapter, site.Key, [.. site])));
    }

    public static string EstimatorName(string key) => key switch
    {
        "rds-ii" => "RDS-II",
        "rds-i" => "RDS-I",
        "gile-ss" => Tr($"Gile's SS"),
        "hcg" => "HCG",
        "naive" => Tr($"Sample mean"),
        "strength" => Tr($"Strength-weighted"),
        _ => key,
    };

    private static string SiteName(string id) => id == Level.All ? Tr($"Whole sample") : id;

    private static Html? Estimators(Chapter chapter)
    {
        var rows = chapter.Analysis.Rows<RdsEstimateRow>();
        var estimators = rows.Select(row => row.Estimator).Distinct().ToList();
        if (estimators.Count < 2) return null;

        var places = rows.GroupBy(row => (row.Level, row.Id)).OrderByDescending(place => place.Key.Level == Level.Total)
            .Take(MostSitesListed);
        Html Cell(RdsEstimateRow? row) => chapter.DirectCell(Interval.Of(row), row);
        return Parts.Table(
            Tr($"Prevalence under each estimator ({chapter.IntervalName})"),
            [Column.Text(Capitalised(chapter.Place)), .. estimators.Select(e => (Column)EstimatorName(e))],
            places.Select(Html[] (place) =>
            [
                Html.Text(chapter.NameOf(place.First())),
                .. estimators.Select(estimator => Cell(place.FirstOrDefault(row => row.Estimator == estimator))),
            ]),
            Sentences(
                Tr($"The rest of this report uses {EstimatorName(estimators[0])}."),
                chapter.DisclosureNote(rows)));
    }

    private static Html Recruitment(Chapter chapter)
    {
        var ties = chapter.Analysis.Rows<RdsRecruitmentRow>().ToLookup(row => row.Id);
        var sites = chapter.Analysis.Rows<RdsDiagnosticRow>().GroupBy(row => row.Id).Take(MostSitesListed).ToList();
        List<double?> counts = [];
        Html PositiveAmongRecruitsOf(string site, string recruiter)
        {
            if (!ties.Contains(site)) return Chapter.Withheld;
            var recruits = ties[site].Where(row => row.Recruiter == recruiter).ToList();
            if (recruits.TrueForAll(row => row.Share is null)) return Html.Text(None);
            counts.Add(Withholding.FewestRecruits(recruits));
            return chapter.DirectCell(
                Interval.Of(recruits.Find(row => row.Recruit == "positive")?.Share, null, null), counts[^1]);
        }

        var rows = sites.ConvertAll(Html[] (site) =>
        {
            Html Value(string name, int decimals) =>
                Html.Text(Fixed(site.FirstOrDefault(row => row.Name == name)?.Value, decimals));
            return
            [
                Html.Text(SiteName(site.Key)), Value("seeds", 0), Value("waves", 0), Value("recruitment_homophily", 2),
                PositiveAmongRecruitsOf(site.Key, "positive"), PositiveAmongRecruitsOf(site.Key, "negative"),
            ];
        });
        return Parts.Table(
            Tr($"Recruitment"),
            [
                Column.Text(Capitalised(chapter.Place)), Tr($"Seeds"), Tr($"Waves"), Tr($"Homophily"),
                Tr($"Positive, among recruits of positive people"), Tr($"Positive, among recruits of negative people"),
            ],
            rows,
            Sentences(
                Tr($"Homophily is 1 when people recruit without regard to status, and above 1 when they favour their own."),
                sites.TrueForAll(site => ties.Contains(site.Key)) ? null : Tr($"Shares among few recruits are withheld."),
                chapter.DisclosureNote(counts)));
    }

    private static Html Site(Chapter chapter, string id, List<RdsChainRow> chains)
    {
        var people = chains.Sum(chain => chain.People);
        var description = Tr($"Recruitment chains, {SiteName(id)}");
        var trees = Parts.Figure(
            Tr($"Recruitment chains: {Count(people, "person", "people")} from {Count(chains.Count, "seed")}"),
            Parts.Wide(description, RecruitmentTrees.Draw(description, chains.Select(chain => chain.Shape))),
            Sentences(
                Tr($"Each dot is a person, joined to their recruiter; seeds are at the top. Only the shape is drawn, and "
                    + $"nobody's status."),
                people > RecruitmentTrees.MostPeople ? Tr($"The first {Whole(RecruitmentTrees.MostPeople)} are shown.") : null));
        return $"<h3>{(id == Level.All ? Tr($"How the sample grew") : id)}</h3>{trees}{Paths(chapter, id)}";
    }

    private static Html? Paths(Chapter chapter, string id)
    {
        List<Point> overall =
        [
            .. chapter.Analysis.Rows<RdsConvergenceRow>().Where(row => row.Id == id && row.Estimate is not null)
                .Select(row => new Point(row.N, row.Estimate!.Value)),
        ];
        if (overall.Count == 0) return null;
        var chains = chapter.Analysis.Rows<RdsBottleneckRow>().Where(row => row.Id == id && row.Estimate is not null)
            .GroupBy(row => row.Seed, row => new Point(row.N, row.Estimate!.Value)).Take(Palette.Series.Length)
            .Select((chain, i) => (Seed: chain.Key, Points: chain.ToList(), Colour: Palette.Series[i])).ToList();

        var chainPoints = chains.SelectMany(chain => chain.Points).ToList();
        var heights = Axis.Covering([0, .. overall.Concat(chainPoints).Select(point => point.Y)], Measure.Prevalence);
        var final = overall[^1].Y;
        string AtSite(string title) => id == Level.All ? title : Labelled(title, id);
        var whole = new Plot(Axis.Counting(overall[^1].X, Tr($"Respondents so far")), heights);
        var convergence = Parts.Figure(
            AtSite(Tr($"Convergence")),
            whole.Draw(
                Tr($"The estimate as waves are added"), whole.Level(final), whole.Line(overall, Palette.Main),
                whole.Dots(overall, Palette.Main)),
            Tr($"The RDS-II estimate as waves are added. It should settle on the dashed line well before the end."));
        if (chains.Count == 0) return Parts.Panels(convergence);

        var byChain = new Plot(Axis.Counting(chainPoints.Max(point => point.X), Tr($"Respondents so far in the chain")), heights);
        var lines = Html.Each(
            chains, chain => Html.Join(byChain.Line(chain.Points, chain.Colour), byChain.Dots(chain.Points, chain.Colour)));
        return Parts.Panels(convergence, Parts.Figure(
            AtSite(Tr($"Bottlenecks")),
            Html.Join(
                byChain.Draw(Tr($"The estimate within each of the largest chains"), byChain.Level(final), lines),
                Parts.Legend(chains.Select(chain => Plot.DotKey(chain.Colour, Tr($"seed {chain.Seed}"))))),
            Tr($"The same within the largest chains, leaving out any so small or so uniform that it could give a person's "
                + $"status away. Long chains that stay far apart suggest groups that seldom recruit each other.")));
    }
}
