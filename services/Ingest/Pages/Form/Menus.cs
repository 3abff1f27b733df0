using System.Text.RegularExpressions;
using HivPipeline.Formats;
using HivPipeline.Formats.Tables;
using HivPipeline.Studies;
using HivPipeline.Studies.Analyses;
using HivPipeline.Studies.Tables;

namespace HivPipeline.Ingest.Pages.Form;

/// <param name="Label">What it means, where the value does not say.</param>
/// <param name="Group">The file that it is from.</param>
internal sealed record Choice(string Value, string? Label = null, string? Group = null);

/// <param name="IsComplete">Whether there is no need to type anything else.</param>
internal sealed record Menu(IReadOnlyList<Choice> Choices, bool IsComplete = true)
{
    public static Menu None { get; } = new([], IsComplete: false);

    public Menu Open => this with { IsComplete = false };

    public static Menu Of(IEnumerable<string> values) => new([.. values.Select(value => new Choice(value))]);
}

/// <summary>A section of the study, and the files and tables whose columns its keys can name.</summary>
internal sealed record Scope(MapNode Node, IReadOnlyList<string> Sources, ReadOptions Options, Scope? Outer)
{
    public IEnumerable<Scope> Outwards => Outer is null ? [this] : Outer.Outwards.Prepend(this);
}

/// <summary>What each field offers. A key's type decides, and its name only where the type is too plain to say.</summary>
internal sealed partial class Menus
{
    private const int MostCodes = 100, FewestNumbered = 5;

    private readonly Draft draft;
    private readonly StudyTables tables;
    private readonly Dictionary<(string, ReadOptions), Table?> opened = [];

    public Menus(Draft draft)
    {
        this.draft = draft;
        var section = new MapNode([.. draft.Study.Root.Entries.Where(entry => entry.Key == TableKeys.Tables.Name)]);
        tables = new StudyTables(draft.Submitted(), new Keys(section, [TableKeys.Tables], "", new()), new());
    }

    public Menu For(StudyKey key, Scope scope) => key switch
    {
        { Choices: { } choices } => Menu.Of(choices),
        { Type: KeyType.Flag } => new([new("true", Tr($"Yes")), new("false", Tr($"No"))]),
        { Type: KeyType.File, Name: "boundaries" } => Menu.Of(draft.Contents.Where(c => c.IsMap).Select(map => map.Path)),
        { Type: KeyType.File } => Tables,
        { OrFile: true } => Tables.Open,
        { Type: KeyType.Column, Many: true } => WithPatterns(Columns(scope.Outwards)),
        { Type: KeyType.Column } => Columns(scope.Outwards),
        { Type: KeyType.NumberOrColumn } or { Name: "covariates" or "percent" } => Columns(scope.Outwards).Open,
        { Name: "positive" or "missing" } => Codes(scope, ResultColumn(scope)),
        { Name: "boundary_id" } =>
            Menu.Of(draft.Contents.Where(c => c.IsMap && scope.Sources.Contains(c.Path)).SelectMany(map => map.Names)),
        { Name: "indicator" } => Menu.Of(Indicators(scope.Node.TextsOf("from"))).Open,
        { Type: KeyType.Text } when key.Name.Split('_')[^1] == "from" => Menu.Of(
            Analyses.Where(analysis => scope.Outwards.All(own => own.Node != analysis.Value)).Select(analysis => analysis.Key)),
        _ => Menu.None,
    };

    /// <summary>For the left of a map's pairs.</summary>
    public Menu NamesFor(StudyKey key, Scope scope) => key switch
    {
        { Name: "set" or "ratio" or "to" } => Menu.None,
        { Type: KeyType.TextOrMap } or { Name: "where" or "among" } => Columns(scope.Outwards),
        _ => Columns(scope.Outwards).Open,
    };

    /// <summary>For their right.</summary>
    /// <param name="name">What stands on the left.</param>
    public (Menu Menu, bool Many) ValuesFor(StudyKey key, Scope scope, string name) => key switch
    {
        { Type: KeyType.TextOrMap } => (Columns([scope]), false),
        { Name: "set" or "rename" } => (Menu.None, false),
        { Name: "ratio" } => (Columns(scope.Outwards), true),
        { Name: "to" } => (Codes(scope, scope.Node.TextOf("from")).Open, true),
        _ => (Codes(scope, name).Open, true),
    };

    private Menu Tables => Menu.Of([.. tables.Names, .. draft.Contents.Where(c => !c.IsMap).Select(c => c.Path)]);

    private IReadOnlyList<MapEntry> Analyses => draft.Study.Root.EntriesOf(StudyFields.Analyses);

    private static string ResultColumn(Scope scope) =>
        scope.Node.TextOf("outcome") ?? scope.Node.TextOf("answer") ?? CommonKeys.Outcome.Name;

    /// <summary>Adds btwt??? for btwt001, btwt002 and so on.</summary>
    private static Menu WithPatterns(Menu columns)
    {
        var patterns = columns.Choices
            .CountBy(column => LastDigits().Replace(column.Value, digits => new string('?', digits.Length)))
            .Where(family => family.Value >= FewestNumbered && family.Key.IndexOf('?') > 2)
            .Select(family => new Choice(family.Key, Group: Tr($"Numbered columns")));
        return new([.. columns.Choices, .. patterns]);
    }

    private IEnumerable<string> Indicators(IReadOnlyList<string> sources) =>
        Analyses.Where(analysis => sources.Contains(analysis.Key)).Select(analysis => analysis.Value).OfType<MapNode>()
            .SelectMany(source => source.TextsOf("outcome").Concat(source.EntriesOf("indicators").Select(entry => entry.Key)))
            .Distinct();

    private Menu Columns(IEnumerable<Scope> scopes) => new(
    [
        .. TablesOf(scopes).SelectMany(each => each.Table.Names.Select(name => new Choice(name, Group: each.Source)))
            .Where(column => column.Value.Length > 0).DistinctBy(column => HeaderFinder.Key(column.Value)),
    ]);

    /// <summary>A value that only one row has may be a name or an id, so it is not offered.</summary>
    private Menu Codes(Scope scope, string? name)
    {
        if (string.IsNullOrEmpty(name)) return Menu.None;
        var table = TablesOf(scope.Outwards).Select(each => each.Table).FirstOrDefault(each => each.Has(name));
        if (table?.Find(name, "", new()) is not { } column) return Menu.None;
        var used = column.Values.Zip(column.Counts(), (cell, rows) => (Cell: cell, Rows: rows))
            .Where(code => code.Rows > 0 && !code.Cell.IsBlank).GroupBy(code => code.Cell.Text).ToList();
        if (used.Count > MostCodes) return Menu.None;
        var shared = used.FindAll(same => same.Sum(code => code.Rows) > 1 || same.First().Cell.Label is not null);
        var sorted = RowLabels.SortedOrder(shared.ConvertAll(same => same.Key)).Select(place => shared[place].First().Cell);
        return new(
            [.. sorted.Select(cell => new Choice(cell.Text, cell.Label is null ? null : $"{cell.Text}: {cell.Label}"))],
            shared.Count == used.Count);
    }

    private IEnumerable<(string Source, Table Table)> TablesOf(IEnumerable<Scope> scopes) =>
        from scope in scopes
        from source in scope.Sources
        where tables.Makes(source) || !draft.Contents.Any(content => content.IsMap && content.Path == source)
        let table = Open(source, scope.Options)
        where table is not null
        select (source, table);

    // What is wrong with a table is told by the check of the whole study.
    private Table? Open(string source, ReadOptions options) => opened.TryGetValue((source, options), out var table)
        ? table
        : opened[(source, options)] = tables.Read(source, options, [], new Problems(), []);

    [GeneratedRegex(@"[0-9]+\z")]
    private static partial Regex LastDigits();
}
