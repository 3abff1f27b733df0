using HivPipeline.Formats;

namespace HivPipeline.Studies;

/// <summary>
/// One section of a study, checked against its known keys when it is made. A key that fails the check is reported and then reads
/// as its default, so that the rest of the study can still be checked.
/// </summary>
internal sealed class Keys
{
    /// <summary>The file of problems in a study that was given as flags.</summary>
    public const string CommandLine = "command line";

    private readonly Dictionary<string, MapEntry> sound = [];
    private readonly HashSet<string> mentioned = [];
    private readonly Dictionary<string, StudyKey> known;
    private readonly Problems problems;
    private readonly int? line;

    public Keys(MapNode section, IReadOnlyList<StudyKey> known, string file, Problems problems)
    {
        (Known, File, this.problems, line) = (known, file, problems, section.Line);
        this.known = known.ToDictionary(key => key.Name);
        foreach (var entry in section.Entries)
            Admit(entry);
        foreach (var key in known.Where(key => key.Required && !Has(key.Name) && !Refused.Contains(key.Name)))
            Refuse(key.Name, $"`{key.Name}` is missing.", $"Add it. {key.Help}");
    }

    public IReadOnlyList<StudyKey> Known { get; }

    public string File { get; }

    /// <summary>Keys already reported, whose consequences need no problem of their own.</summary>
    public HashSet<string> Refused { get; } = [];

    /// <summary>The values that have been read, for the run's provenance.</summary>
    public SortedDictionary<string, string> Settings { get; } = new(StringComparer.Ordinal);

    /// <summary>Whether the study gives this key a sound value.</summary>
    public bool Has(string name) => sound.ContainsKey(name);

    /// <summary>Whether the key appears at all, even if empty or refused.</summary>
    public bool Mentions(string name) => mentioned.Contains(name);

    public StudyNode? Node(string name) => sound.GetValueOrDefault(name)?.Value;

    /// <summary>The values as typed, without defaults, and without counting as read.</summary>
    public IReadOnlyList<string> Given(string name) => TextsOf(Node(name));

    public string? Text(string name) => List(name) is [var first, ..] ? first : null;

    /// <summary>The values or the default. A choice comes back as the key spells it.</summary>
    public IReadOnlyList<string> List(string name)
    {
        var key = known[name];
        var values = Has(name) ? Given(name) : key.Default?.Split(", ") ?? [];
        if (key.Choices is { } choices)
        {
            values =
            [
                .. values.Select(value => choices.First(choice => choice.Equals(value, StringComparison.OrdinalIgnoreCase))),
            ];
        }
        if (key.Type == KeyType.File) values = [.. values.Select(path => StudyPath.Parse(path).ToString())];
        if (values.Count > 0) Settings[name] = string.Join(", ", values);
        return values;
    }

    /// <summary>Null if the key is absent with no default, or names a column.</summary>
    public double? Number(string name)
    {
        var number = Text(name) is { } text ? StudyKey.ParseNumber(text) : null;
        if (number is { } value) Settings[name] = Cell.Format(value);
        return number;
    }

    public IReadOnlyList<double> Numbers(string name) => [.. List(name).Select(StudyKey.ParseNumber).OfType<double>()];

    public IReadOnlyList<bool> Flags(string name) => [.. List(name).Select(StudyKey.ParseFlag).OfType<bool>()];

    public bool Flag(string name) => Flags(name) is [true, ..];

    /// <summary>The names and values of a map; none if the key is absent.</summary>
    public IReadOnlyList<MapEntry> Entries(string name) => (Node(name) as MapNode)?.Entries ?? [];

    /// <summary>The files that it names, also within a map of sections.</summary>
    public IEnumerable<string> Files() => Known.SelectMany(key => key switch
    {
        { Type: KeyType.File } or { OrFile: true } => Given(key.Name).Where(key.NamesFile),
        { Entries: { } inner } => Entries(key.Name).SelectMany(entry => Section(entry, inner)?.Files() ?? []),
        _ => [],
    });

    /// <summary>Those of the keys that settle an ambiguous file.</summary>
    public ReadOptions ReadOptions()
    {
        var options = Formats.ReadOptions.Detect;
        foreach (var (key, takes) in Formats.ReadOptions.Keys.Where(key => Has(key.Key)))
        {
            var value = Text(key) ?? "";
            if (options.With(key, value) is { } settled) options = settled;
            else Refuse(key, $"{Spelling.Quote(value)} is not a known value.", $"Use {takes}.");
        }
        return options;
    }

    /// <summary>The section under a key, or null if the key is absent.</summary>
    public Keys? Section(string name, IReadOnlyList<StudyKey> keys) => Sections(name, keys).FirstOrDefault();

    /// <summary>The sections in a key's list. One may stand in place of the list.</summary>
    public List<Keys> Sections(string name, IReadOnlyList<StudyKey> keys) => Node(name) switch
    {
        MapNode only => [new Keys(only with { Line = sound[name].Line }, keys, File, problems)],
        ListNode list => [.. list.Items.OfType<MapNode>().Select(item => new Keys(item, keys, File, problems))],
        _ => [],
    };

    /// <summary>A section within this one, or null after a problem.</summary>
    public Keys? Section(MapEntry entry, IReadOnlyList<StudyKey> keys)
    {
        if (entry.Value is MapNode map) return new Keys(map with { Line = entry.Line }, keys, File, problems);
        Refuse(
            entry,
            $"{Spelling.Quote(entry.Key)} must hold keys and their values.",
            $"Give it some of: {string.Join(", ", keys.Select(key => key.Name))}.");
        return null;
    }

    /// <summary>Reports a problem at the key's line, or at the section's where the key is absent.</summary>
    public void Refuse(string name, string message, string remedy)
    {
        Refused.Add(name);
        problems.Add(
            File,
            sound.GetValueOrDefault(name)?.Line ?? line,
            File == CommandLine ? StudyKey.FlagFor(name) : name,
            message,
            remedy);
    }

    public void Refuse(string name, Limit limit, string remedy) => Refuse(name, limit.Message, remedy);

    public void Refuse(MapEntry entry, string message, string remedy) =>
        problems.Add(File, entry.Line, entry.Key, message, remedy);

    public static IReadOnlyList<string> TextsOf(StudyNode? node) => node switch
    {
        ScalarNode { Text: { } text } => [text],
        ListNode list => [.. list.Items.OfType<ScalarNode>().Select(item => item.Text).OfType<string>()],
        _ => [],
    };

    private void Admit(MapEntry entry)
    {
        if (!known.TryGetValue(entry.Key, out var key))
        {
            if (Spelling.Nearest(entry.Key, known.Keys) is { } meant) Refused.Add(meant);
            Refuse(
                entry,
                $"{Spelling.Quote(entry.Key)} is not a key here.{Spelling.Suggest(entry.Key, known.Keys)}",
                $"The keys are: {string.Join(", ", known.Keys)}.");
            return;
        }
        mentioned.Add(key.Name);
        if (entry.Value is ScalarNode { Text: null or "" }) return;

        sound[key.Name] = entry;
        var faults = ShapeFault(key, entry.Value) is { } shape
            ? [shape]
            : TextsOf(entry.Value).Select(key.Fault).OfType<(string Message, string Remedy)>().ToList();
        foreach (var (message, remedy) in faults)
            Refuse(key.Name, message, remedy);
        if (faults.Count > 0) sound.Remove(key.Name);
    }

    private string ForSeveral(StudyKey key) => key.Name switch
    {
        "file" => "List several under `stack` instead.",
        "data" or "direct" => "To put files one under another, list them under `stack` in one of `tables`, and name that table.",
        "join" or "table" => "To join several files, give each its own item under `join` in one of `tables`.",
        "outcome" or "answer" when known.ContainsKey("indicators") => "Give one, and put the others under `indicators`.",
        _ => "Give one value.",
    };

    private (string Message, string Remedy)? ShapeFault(StudyKey key, StudyNode value) => (value, key.Type) switch
    {
        (MapNode, KeyType.Map or KeyType.TextOrMap or KeyType.Sections) => null,
        (ListNode list, KeyType.Sections) when list.Items.All(item => item is MapNode) => null,
        (ListNode, KeyType.Pairs) => null,
        (_, KeyType.Sections) => ($"Each item of `{key.Name}` must hold keys and their values.", key.Help),
        (_, KeyType.Map) => ($"`{key.Name}` must hold names, each with a colon, a space and its value.", key.Help),
        (MapNode, _) =>
            ($"`{key.Name}` takes a value, not further keys.",
                "Check the indentation, and put a value that holds a colon in quotes."),
        (ListNode { Items.Count: not 1 }, _) when !key.Many =>
            ($"`{key.Name}` takes one value, not a list.", ForSeveral(key)),
        (ListNode list, _) when list.Items.Any(item => item is not ScalarNode { Text: not null }) =>
            ($"Every item of `{key.Name}` must be a plain value.", "Write it as [first, second]."),
        (ListNode { Items.Count: 0 }, _) when key.Default is not null =>
            ($"`{key.Name}` is an empty list.", "Give it a value, or remove it."),
        _ => null,
    };
}
