using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Notices;
using HivPipeline.Contracts.Studies;
using HivPipeline.Reporting.Charts;
using HivPipeline.Reporting.Maps;
using HivPipeline.Reporting.Markup;

namespace HivPipeline.Ingest.Pages.Form;

/// <summary>Where a model's sample lies, and which of its areas lack a sample or a shape. It shows no result.</summary>
internal static class SampleMap
{
    private const int MostNamed = 60;

    public static Html? Of(CheckedStudy study, CheckedAnalysis model, string id)
    {
        if (SampleOf(study, model) is not var (areas, sizes, arePeople)) return null;
        string Name(string area) => model.Provenance.AreaNames?.GetValueOrDefault(area) ?? area;
        var unsampled = Phrase.Names([.. areas.Where((_, i) => sizes[i] == 0).Select(Name)], MostNamed);
        var shapeless = areas.Except(model.Map?.Shapes.Select(shape => shape.Area) ?? areas).Select(Name).ToList();
        var sampled = sizes.Count(size => size > 0);
        List<string> facts = [Tr($"Areas with a sample: {sampled:N0} of {areas.Length:N0}.")];
        if (sampled < areas.Length) facts.Add(Tr($"Areas without a sample, which the model alone will estimate: {unsampled}."));
        if (shapeless.Count > 0) facts.Add(Tr($"Areas that match no shape on the map: {Phrase.Names(shapeless, MostNamed)}."));
        else if (model.Map is not null) facts.Add(Tr($"Every area matches a shape on the map."));
        Html list = $"""<ul class="points">{Html.Each(facts, fact => $"<li>{fact}</li>")}</ul>""";
        if (Atlas.Of(id, model.Map) is not { } atlas) return list;

        var title = arePeople ? Tr($"Respondents with a result, by area") : Tr($"Direct estimates, by area");
        var values = areas.Zip(sizes).ToDictionary(area => area.First, area => new MapValue(
            Name(area.First), area.Second, () => Numbers.Whole(area.Second), Hatched: area.Second == 0));
        var classes = ColourClasses.Over(sizes.Select(size => (double?)size).Append(0), Palette.Burden, Measure.People);
        if (classes.Step < 1)
            classes = classes with { Breaks = [.. Enumerable.Range(1, Math.Min(sizes.Max(), 5))], Step = 1 };
        var map = atlas.Shaded(title, values, classes, Tr($"no sample"), Naming.All);
        return Html.Join(atlas.Shapes, list, Parts.Figure(title, map));
    }

    /// <summary>By area of the model, its respondents, or else its direct estimates. Null for what has neither.</summary>
    private static (string[] Areas, int[] Sizes, bool ArePeople)? SampleOf(CheckedStudy study, CheckedAnalysis model)
    {
        IEnumerable<(int Area, int Size)> From(string id, Func<string, int> areaOf) =>
            Respondents(study.Analyses.Single(analysis => analysis.Id == id).Input).Select(own => (areaOf(own.Key), own.Value));

        static (string[], int[], bool)? Summed(string[] areas, IEnumerable<(int Area, int Size)> parts, bool arePeople)
        {
            var sizes = new int[areas.Length];
            foreach (var (area, size) in parts.Where(part => part.Area >= 0))
                sizes[area] += size;
            return sizes.Any(size => size > 0) ? (areas, sizes, arePeople) : null;
        }

        // A cell model numbers its places through the total and the parents before the areas.
        var first = model.Input is CellInput cells ? 1 + cells.Parents.Sum(level => level.Parent.Names.Length) : 0;
        return model.Input switch
        {
            SaeInput { Direct: { } direct } input =>
                Summed(input.Areas, direct.Select((estimate, area) => (area, estimate is null ? 0 : 1)), arePeople: false),
            SaeInput input => Summed(
                input.Areas,
                input.From.SelectMany(source => From(source.AnalysisId, name => Array.IndexOf(source.Areas, name))),
                arePeople: true),
            CellInput { Direct.Count: > 0 } input => Summed(
                input.Areas,
                input.Direct.SelectMany(file => file.Place).Select(place => (place - first, 1)).Concat(
                    input.From.SelectMany(source => source.Places.Values).Select(place => (place - first, 1))),
                arePeople: false),
            CellInput input => Summed(
                input.Areas,
                input.From.SelectMany(source =>
                    From(source.AnalysisId, name => source.Places.GetValueOrDefault(name, -1) - first)),
                arePeople: true),
            _ => null,
        };
    }

    private static Dictionary<string, int> Respondents(AnalysisInput input)
    {
        static Dictionary<string, int> ByArea(SurveyFrame frame, Func<int, int> people) => frame.Area is not { } areas
            ? []
            : areas.Index.Index().Where(row => row.Item >= 0 && frame.Weight?[row.Index] != 0)
                .AggregateBy(row => areas.Names[row.Item], 0, (sum, row) => sum + people(row.Index)).ToDictionary();
        static int Answered(sbyte outcome) => outcome == Outcome.Missing ? 0 : 1;

        return input switch
        {
            SurveyInput survey => ByArea(survey.Frame, row => Answered(survey.Outcome[row])),
            RrInput { Rows: { } rows } rr => ByArea(rr.Frame, row => Answered(rows.Answer[row])),
            RrInput { Tallies: { } tallies } rr => ByArea(rr.Frame, row => tallies[row].N1 + tallies[row].N2),
            RdsInput rds => rds.Sites.ToDictionary(site => site.Name ?? "", site => site.Outcome.Sum(Answered)),
            _ => [],
        };
    }
}
