using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Notices;
using HivPipeline.Contracts.Studies;
using HivPipeline.Domains;
using HivPipeline.Formats;

namespace HivPipeline.Studies.Analyses.Cells;

/// <summary><c>population_from</c>: the model whose counts are this one's people.</summary>
/// <param name="CountsPositives">Whether those people are living with HIV, or are some of them.</param>
internal sealed record PopulationSource(AnalysisReading Reading, AnalysisInput Input, bool CountsPositives)
{
    private const string Key = "population_from";

    /// <summary>Null without the key, and after a problem here or in that model.</summary>
    public static PopulationSource? Resolve(AnalysisReading reading)
    {
        var keys = reading.Keys;
        if (keys.Text(Key) is not { } id) return null;
        if (keys.Has("population")) keys.Refuse("population", $"`{Key}` already gives the people.", "Remove one of them.");
        if (!reading.Study.TryGetValue(id, out var source) || source.Kind != AnalysisKind.Sae)
        {
            var models = reading.Study.Values.Where(other => other.Kind == AnalysisKind.Sae && other != reading)
                .Select(other => other.Id);
            keys.Refuse(
                Key, $"The study has no sae {Spelling.Quote(id)}.{Spelling.Suggest(id, models)}",
                "Name the model that counts these people.");
            return null;
        }

        reading.Upstream.Add(id);
        if (source.Input is not { } input) return null;
        if (input is SaeInput
            {
                Population: not null,
                IsShare: true
            } or CellInput { Population: not null } or CellInput { PopulationFrom: not null })
            return new PopulationSource(source, input, input is not SaeInput plain || plain.CountsPlhiv || plain.AmongPositives);
        keys.Refuse(
            Key, $"{Spelling.Quote(id)} counts no people.", "Give it a `population`, and estimates that are proportions.");
        return null;
    }

    /// <summary>Checks that every cell of this model is made of cells of that one.</summary>
    public PeopleSource Match(AnalysisReading reading, CellRows data)
    {
        var (ids, by) = Input is CellInput cells ? (cells.Areas, cells.By) : (((SaeInput)Input).Areas, []);
        var (names, quoted) = (new AreaNames(ids), Spelling.Quote(Reading.Id));
        if (data.Areas.Ids.Where(area => names.IndexOf(area) < 0).ToList() is [_, ..] unknown)
            reading.Keys.Refuse(Key, $"{quoted} has no people for {Spelling.List(unknown)}.", "Give both models the same areas.");

        foreach (var axis in data.By)
        {
            if (by.FirstOrDefault(other => CellLayout.AreSame(other.Name, axis.Name)) is not { } theirs)
            {
                reading.Keys.Refuse(
                    Key, $"{quoted} does not count its people by {axis.Name}.",
                    "Add that column to its `by`, or take it out of this one.");
            }
            else if (axis.Levels.FirstOrDefault(level => CellLayout.LevelsOf(theirs.Levels, level) is null) is { } misfit)
            {
                var (message, remedy) = CellAxes.Misfit(theirs, misfit, quoted);
                reading.Keys.Refuse(Key, message, remedy);
            }
        }

        return new PeopleSource(Reading.Id, Array.ConvertAll(data.Areas.Ids, names.IndexOf));
    }

    /// <summary>The share of those on treatment who are suppressed, times all who live with HIV, counts nobody.</summary>
    public void CheckDenominator(AnalysisReading reading, IndicatorSubject? own)
    {
        if (own is null || Reading.Subject().Indicators is not [var counted, ..]) return;
        if (own.Of is { } among && !CellLayout.AreSame(among, counted.Name) && reading.Keys.List("from")
            .Intersect(Reading.Upstream).Any())
        {
            reading.Keys.Refuse(
                Key,
                $"{Spelling.Quote(own.Name)} is a share of those positive on {Spelling.Quote(among)}, but "
                + $"{Spelling.Quote(Reading.Id)} counts those positive on {Spelling.Quote(counted.Name)}.",
                $"Name the model of {Spelling.Quote(among)}, or change the indicator's `among`.");
        }
        else if (CountsPositives && own.Among.Count == 0 && !reading.Keys.Has("who")
            && reading.Keys.List("from").Any(id => reading.Study[id].Where.Count == 0))
        {
            reading.Problems.Warn(Warning.Safe(
                "share-of-everyone",
                $"'{own.Name}' has no `among`, but is applied only to the people that '{Reading.Id}' counts. Unless nobody else "
                + $"has a result, the counts are wrong.",
                $"Say whom the indicator is about, as in `among: {{{counted.Column}: 1}}`."));
        }
    }
}
