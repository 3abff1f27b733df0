using HivPipeline.Contracts.Notices;
using HivPipeline.Contracts.Results;
using HivPipeline.Formats;
using HivPipeline.Formats.Tables;

namespace HivPipeline.Studies.Analyses.Size;

/// <summary>Gathers the areas that a size's tables name. Each is spelt as in the first survey or table that has it.</summary>
internal sealed class SizeAreas(AnalysisReading reading)
{
    private readonly List<AreaFinder> spellings = [];
    private readonly OrderedDictionary<string, Place> named = [];
    private string? unnamedBy;

    /// <summary>Each kept row's area, which is <c>all</c> for a table without areas. Null after a problem.</summary>
    public static RowLabels? Read(SourceRows rows, out bool isSound)
    {
        var before = rows.Problems.Count;
        var column = rows.Optional("area");
        rows.LeaveOutTotals(column);
        column?.RequireValues(rows, "Name the area on every row.");
        var labels = column?.Group(rows);
        isSound = rows.Problems.Count == before;
        return labels;
    }

    /// <summary>Takes a survey's spelling of its areas, without adding them.</summary>
    public void SpellAs(RowLabels? sites)
    {
        if (sites is not null) spellings.Add(new AreaFinder(sites));
    }

    /// <summary>Adds a table's areas, and gives that of each kept row.</summary>
    /// <param name="key">The key that names the table.</param>
    public string[] AddAll(SourceRows rows, RowLabels? labels, string key)
    {
        var names = Enumerable.Range(0, labels?.Names.Length ?? 1).Select(label => Add(labels, label, key)).ToArray();
        SpellAs(labels);
        return [.. rows.Kept.Select((_, place) => names[labels?.Labels.Index[place] ?? 0])];
    }

    /// <param name="labels">Null for a source without areas.</param>
    public string Add(RowLabels? labels, int label, string key)
    {
        if (labels is null)
        {
            unnamedBy ??= key;
            return Level.All;
        }

        var name = spellings.Select(known => known.Find(labels, label)).FirstOrDefault(found => found is not null)
            ?? labels.Names[label];
        named.TryAdd(name, labels.Column.PlaceOf(labels.FirstRows[label]));
        return name;
    }

    /// <summary>All the areas, as one column. Null if no table has any.</summary>
    public RowLabels? Finish()
    {
        if (named.Count == 0) return null;
        var first = named.GetAt(0).Value;
        if (unnamedBy is not null)
        {
            reading.Keys.Refuse(
                unnamedBy,
                $"`{unnamedBy}` names no area, but {first.File} does, so they may not be about the same people.",
                "Give every table the column of areas, or leave `area:` empty if all are about one place.");
        }

        int[] rows = [.. Enumerable.Range(0, named.Count)];
        var cells = new CodedCells([.. rows.Select(row => row + 1)], [default, .. named.Keys.Select(Cell.OfText)]);
        var labels = RowLabels.Of(new Column("area", first.File, cells, row => named.GetAt(row).Value), rows, _ => false);
        // Those within one table have been warned of.
        if (spellings.Count > 1 && AreaNames.Lookalikes(labels.Names) is [_, ..] alike)
        {
            reading.Problems.Warn(Warning.Safe(
                "similar-names",
                $"Areas that differ only in accents, spaces or punctuation were kept apart: {Spelling.List(alike)}.",
                $"If they mean the same, spell them alike."));
        }

        return labels;
    }
}

/// <summary>Finds the areas of one table among those of another, by name or by code.</summary>
internal sealed class AreaFinder(RowLabels areas)
{
    private readonly AreaNames byName = new(areas.Names);
    private readonly AreaNames byCode = new([.. areas.FirstRows.Select(row => areas.Column[row].Text)]);

    /// <summary>The area as it is spelt here; null if it is not here.</summary>
    public string? Find(RowLabels others, int label)
    {
        var cell = others.Column[others.FirstRows[label]];
        int[] places =
            [byName.IndexOf(others.Names[label]), byName.IndexOf(cell), cell.Label is null ? byCode.IndexOf(cell.Text) : -1];
        return places.Where(place => place >= 0).Select(place => areas.Names[place]).FirstOrDefault();
    }

    public string Suggest(string name) => byName.Suggest(name);
}
