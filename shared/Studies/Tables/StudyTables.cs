using HivPipeline.Contracts.Studies;
using HivPipeline.Formats;

namespace HivPipeline.Studies.Tables;

/// <summary>A study's rows by name: its files, and the tables that it makes from them. Each is read or made once.</summary>
internal sealed class StudyTables(IStudyFiles files)
{
    private readonly TableReader reader = new(files);
    private readonly OrderedDictionary<string, TableRecipe> recipes = [];
    private readonly Dictionary<(string, ReadOptions), (Table? Table, TableMaking Making)> made = [];
    private readonly Problems refusals = new();

    /// <summary>Checks the keys of every table, used or not, and opens no file.</summary>
    public StudyTables(IStudyFiles files, Keys study, Problems problems)
        : this(files)
    {
        var entries = (study.Node("tables") as MapNode)?.Entries ?? [];
        void Refuse(MapEntry entry, string message, string remedy) =>
            refusals.Add(study.File, entry.Line, entry.Key, message, remedy);
        if (entries.Count > Limits.Tables.Most)
            refusals.Add(Limits.Tables.Exceeded(study.File, "Split the study.", entries[0].Line, "tables"));
        foreach (var entry in refusals.Any ? [] : entries)
        {
            if (entry.Key == "" || entry.Key.AsSpan().ContainsAny("./\\#"))
                Refuse(entry, $"{Spelling.Quote(entry.Key)} could be taken for a file.", "Name a table without . / \\ or #.");
            else if (entry.Value is not MapNode section)
                Refuse(entry, $"{Spelling.Quote(entry.Key)} must hold keys and their values.", "Write it as {file: rows.csv}.");
            else
                recipes[entry.Key] = new TableRecipe(entry, section, study.File);
        }
        if (FindCircle() is { } circle)
        {
            Refuse(
                recipes[circle[0]].Entry,
                $"Tables are made from each other in a circle: {string.Join(" → ", circle)}.",
                "Make one of them from a file instead.");
        }

        problems.AddProblemsOf(refusals);
        foreach (var recipe in recipes.Values)
            problems.AddProblemsOf(recipe.Problems);
    }

    public IStudyFiles Files => files;

    public IReadOnlyList<string> Names => recipes.Keys;

    /// <summary>The files and tables that the tables read.</summary>
    public IEnumerable<string> Sources => recipes.Values.SelectMany(recipe => recipe.Sources);

    public bool Makes(string name) => recipes.ContainsKey(name);

    /// <summary>Null after a problem. The table's warnings are added on every call.</summary>
    /// <param name="typed">A table's name, or a file's path with any <c>#sheet</c>.</param>
    /// <param name="expected">Columns the caller may ask for.</param>
    /// <param name="steps">Gets those that made the table, unless it has them already.</param>
    public Table? Read(
        string typed, ReadOptions options, IReadOnlyCollection<string> expected, Problems problems, List<TableStep> steps)
    {
        if (!Makes(typed) && (typed.Contains('.') || files.NamesIn("").Contains(typed) || typed.Contains('/')))
            return reader.Read(typed, options, expected, problems);
        if (refusals.Any)
        {
            problems.AddProblemsOf(refusals);
            return null;
        }
        if (!recipes.TryGetValue(typed, out var recipe))
        {
            if (recipes.Count == 0) return reader.Read(typed, options, expected, problems);
            problems.Add(
                typed, null, null, $"There is no such table or file.{Spelling.Suggest(typed, Names)}",
                $"Name a file, or one of the tables: {Spelling.List(Names)}.");
            return null;
        }

        if (!made.TryGetValue((typed, options), out var result))
        {
            var making = new TableMaking(typed, this, options);
            made[(typed, options)] = result = (recipe.Make(making, expected), making);
        }
        problems.AddProblemsOf(result.Making.Problems);
        foreach (var warning in result.Making.Problems.Warnings)
            problems.Warn(warning);
        steps.AddRange([.. result.Making.Steps.Except(steps)]);
        return result.Table;
    }

    /// <summary>The tables of a circle, with the first again at the end; null if there is none.</summary>
    private List<string>? FindCircle()
    {
        var (path, cleared) = (new List<string>(), new HashSet<string>());
        List<string>? From(string name)
        {
            if (!Makes(name) || cleared.Contains(name)) return null;
            if (path.IndexOf(name) is >= 0 and var start) return [.. path[start..], name];
            path.Add(name);
            var circle = recipes[name].Sources.Select(From).FirstOrDefault(found => found is not null);
            path.Remove(name);
            cleared.Add(name);
            return circle;
        }
        return recipes.Keys.Select(From).FirstOrDefault(found => found is not null);
    }
}
