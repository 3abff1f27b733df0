using HivPipeline.Contracts.Studies;
using HivPipeline.Studies;

namespace HivPipeline.Ingest.Pages.Form;

/// <summary>A part of the form that problems can stand beside.</summary>
/// <param name="id">Of its element.</param>
internal abstract class FormPart(string id)
{
    public string Id => id;

    public List<Problem> Problems { get; } = [];

    public virtual IEnumerable<FormPart> Children => [];

    public IEnumerable<FormPart> AndAllWithin => Children.SelectMany(child => child.AndAllWithin).Prepend(this);

    public bool HasProblems => AndAllWithin.Any(part => part.Problems.Count > 0);
}

/// <summary>The study, an analysis, a table, or any other set of keys.</summary>
internal sealed class Section(string id, Scope scope, IReadOnlyList<Field> fields) : FormPart(id)
{
    /// <summary>Null for the study, and for an item of a list.</summary>
    public string? Name { get; init; }

    /// <summary>An analysis's.</summary>
    public AnalysisKind? Kind { get; init; }

    /// <summary>Where a key that it lacks is reported.</summary>
    public int? Line { get; init; }

    public Scope Scope => scope;

    public IReadOnlyList<Field> Fields => fields;

    public override IEnumerable<FormPart> Children => fields;
}

/// <param name="entry">Null if the study does not give the key.</param>
internal abstract class Field(string id, StudyKey key, MapEntry? entry) : FormPart(id)
{
    public StudyKey Key => key;

    public bool IsGiven => entry is not null;

    /// <summary>In study.yaml.</summary>
    public virtual IEnumerable<int?> Lines => entry is null ? [] : [entry.Line];

    /// <summary>The files, columns or codes in it.</summary>
    public virtual IEnumerable<string> Texts => [];
}

/// <summary>One value, or several.</summary>
internal sealed class ValuesField(string id, StudyKey key, MapEntry? entry, IReadOnlyList<string> values, Menu menu)
    : Field(id, key, entry)
{
    public Menu Menu => menu;

    public override IEnumerable<string> Texts => values;
}

/// <summary>A value that no other field could hold without changing it, as one line of YAML.</summary>
internal sealed class YamlField(string id, StudyKey key, MapEntry? entry) : Field(id, key, entry)
{
    public string Text { get; } = entry is null ? "" : StudyWriter.Flow(entry.Value);
}

internal sealed record Pair(string Name, IReadOnlyList<string> Values, Menu Menu, bool Many, int? Line);

/// <summary>Names, each with its values.</summary>
/// <param name="pairs">The last is empty, for one more.</param>
internal sealed class PairsField(string id, StudyKey key, MapEntry? entry, IReadOnlyList<Pair> pairs, Menu names)
    : Field(id, key, entry)
{
    public IReadOnlyList<Pair> Pairs => pairs;

    public Menu Names => names;

    public override IEnumerable<int?> Lines => base.Lines.Concat(pairs.Select(pair => pair.Line).Where(line => line is not null));

    public override IEnumerable<string> Texts => pairs.SelectMany(pair => pair.Values.Prepend(pair.Name));
}

/// <summary>A section that a button adds.</summary>
internal sealed record Addition(AnalysisKind? Kind, MapNode Node);

/// <summary>Sections: under names, in a list, or one alone.</summary>
/// <param name="additions">None where there is always just one section.</param>
internal sealed class SectionsField(
    string id, StudyKey key, MapEntry? entry, IReadOnlyList<Section> sections, IReadOnlyList<Addition> additions)
    : Field(id, key, entry)
{
    public IReadOnlyList<Section> Sections => sections;

    public IReadOnlyList<Addition> Additions => additions;

    public override IEnumerable<FormPart> Children => sections;
}
