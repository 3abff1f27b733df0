using HivPipeline.Contracts;
using HivPipeline.Contracts.Studies;
using HivPipeline.Reporting.Markup;
using HivPipeline.Reporting.Report;
using HivPipeline.Studies;
using HivPipeline.Studies.Analyses;
using static HivPipeline.Ingest.Pages.Form.Controls;

namespace HivPipeline.Ingest.Pages.Form;

/// <summary>Writes fields in the order that <see cref="PostedStudy"/> reads.</summary>
/// <param name="address">Where the form is sent.</param>
/// <param name="folded">The fields that stay under "More settings", so that none moves while it is being filled in.</param>
internal sealed class FieldMarkup(string address, IReadOnlySet<string> folded)
{
    /// <summary>Up to so many fields, a section shows them all.</summary>
    private const int FewFields = 6;

    /// <summary>Shown first, and in this order. Any other key is under "More settings" until it is given.</summary>
    private static readonly string[] Usual =
    [
        "study", "round", "title", "who", "file", "stack", "table", "data", "from", "design", "outcome", "answer", "positive",
        "missing", "weight", "stratum", "cluster", "recruiter", "degree", "area", "by", "where", "among", "covariates",
        "population", "boundaries", "boundary_id", "multipliers", "captures", "lists",
    ];

    private readonly Controls controls = new();

    public Html Suggestions => controls.Suggestions;

    /// <summary>With its place, unless that is the field itself.</summary>
    public static Html Told(Problem problem)
    {
        var file = Labels.Source(problem.File);
        var place = problem.File == StudyReader.FileName ? null : (problem.Row, problem.Column) switch
        {
            ({ } row, { } column) => Tr($"{file}, row {row}, column {column}:"),
            ({ } row, null) => Tr($"{file}, row {row}:"),
            _ => Tr($"{file}:"),
        };
        return $"{Html.If(place is not null, $"<b>{place}</b> ")}{Parts.Prose(Retold(problem.Message))}";
    }

    public static Html ProblemsOf(FormPart part) => $"""
        <div class="problems" id="{part.Id}-problems">{Html.Each(part.Problems, problem =>
            $"<p>{Told(problem)} <span>{Parts.Prose(Retold(problem.Remedy))}</span></p>")}</div>
        """;

    public Html Of(IReadOnlyList<Field> fields)
    {
        static int Rank(Field field) => Array.IndexOf(Usual, field.Key.Name) is >= 0 and var rank ? rank : Usual.Length;
        bool IsShown(Field field) => !folded.Contains(field.Id)
            && (fields.Count <= FewFields || field.IsGiven || field.Key.Required || field.HasProblems
                || Rank(field) < Usual.Length);

        var shown = fields.Where(IsShown).OrderBy(Rank).ToList();
        var more = fields.Except(shown).ToList();
        var first = Html.Each(shown, Of);
        return more.Count == 0 ? first : $"""
            {first}<details class="more"{Html.If(more.Exists(field => field.HasProblems), $" open")}>
            <summary>{Tr($"More settings")}</summary>
            {Html.Each(more, field => Html.Join(Hidden(PostedStudy.Folded, field.Id), Of(field)))}</details>
            """;
    }

    /// <summary>Without a label, for a key that has a heading of its own.</summary>
    /// <param name="open">Whether each section starts unfolded.</param>
    public Html Bare(Field field, bool open) => field is SectionsField sections
        ? $"""<div id="{field.Id}">{Hidden(PostedStudy.Key, field.Key.Name)}{ProblemsOf(field)}{Sections(sections, open)}</div>"""
        : Of(field);

    private static Html Described(Field field) => $"""
        aria-describedby="{field.Id}-problems {field.Id}-help"{Html.If(field.Problems.Count > 0, $" aria-invalid=\"true\"")}
        """;

    private Html Of(Field field)
    {
        var content = field switch
        {
            ValuesField values => Values(values),
            PairsField pairs => Pairs(pairs),
            SectionsField sections => Sections(sections, open: true),
            _ => controls.Of(
                $"""id="{field.Id}-0" name="{PostedStudy.Yaml}" aria-labelledby="{field.Id}-label" {Described(field)}""",
                ((YamlField)field).Text, Menu.None),
        };
        var required = Html.If(field.Key.Required, $" <small>{Tr($"required")}</small>");
        return $"""
            <div class="field{(field is SectionsField ? " nested" : "")}" id="{field.Id}"><div class="what">
            <span class="name" id="{field.Id}-label">{field.Key.Name}{required}</span>
            <p class="note" id="{field.Id}-help">{Parts.Prose(Retold(field.Key.Help))}</p></div>
            <div class="given">{Hidden(PostedStudy.Key, field.Key.Name)}{content}{ProblemsOf(field)}</div></div>
            """;
    }

    private Html Values(ValuesField field)
    {
        var (key, menu, values) = (field.Key, field.Menu, field.Texts.ToList());
        var blank = key.Default is { } usual ? Tr($"By default: {usual}") : null;
        if (key.Type == KeyType.Column
            && menu.Choices.Any(column => column.Value.Equals(key.Name, StringComparison.OrdinalIgnoreCase)))
        {
            blank = Tr($"By default: {key.Name}");
            menu = menu with { Choices = [new(PostedStudy.Empty, Tr($"No column")), .. menu.Choices] };
        }
        if (key.Many || values.Count == 0) values.Add("");
        var each = Html.Each(values, (value, i) => controls.Of(
            $"""id="{field.Id}-{i}" name="{PostedStudy.Value}" aria-labelledby="{field.Id}-label" {Described(field)}""",
            value, menu, i == 0 ? blank : Tr($"Another, if any")));
        return $"""<div class="values">{each}</div>""";
    }

    private Html Pairs(PairsField field)
    {
        Html Row(Pair pair, int row)
        {
            var (id, key) = ($"{field.Id}-{row}", field.Key.Name);
            Html Attributes(string end, string name, string label) =>
                $"""id="{id}-{end}" name="{name}" aria-label="{label}" {Described(field)}""";
            var name = controls.Of(
                Attributes("name", PostedStudy.Name, Tr($"Name {row + 1} in {key}")), pair.Name, field.Names,
                field.Names.Choices.Count > 0 ? Tr($"Column") : Tr($"Name"));
            var texts = pair.Many || pair.Values.Count == 0 ? [.. pair.Values, ""] : pair.Values;
            var values = Html.Each(texts, (value, i) => controls.Of(
                Attributes($"{i}", PostedStudy.Value, Tr($"Value of name {row + 1} in {key}")), value, pair.Menu,
                i == 0 ? Tr($"Value") : Tr($"Another, if any")));
            return $"""<div class="pair">{name}<div class="values">{values}</div></div>""";
        }
        return $"{Hidden(PostedStudy.OpenMap)}<div>{Html.Each(field.Pairs, Row)}</div>{Hidden(PostedStudy.Close)}";
    }

    private Html Sections(SectionsField field, bool open)
    {
        if (field is { Additions: [], Sections: [var only] })
        {
            var body = Html.Join(Hidden(PostedStudy.OpenMap), Body(only), Hidden(PostedStudy.Close));
            return $"""<div class="card" id="{only.Id}">{body}</div>""";
        }

        var added = $"{address}#{field.Id}-{field.Sections.Count}";
        var buttons = Html.Each(field.Additions, addition => $"""
            <button class="quiet" name="{PostedStudy.Add}" value="{StudyWriter.Flow(addition.Node)}" formaction="{added}"
            >{(addition.Kind is { } kind ? KindReport.Of(kind).Name : Tr($"Add to {field.Key.Name}"))}</button>
            """);
        return $"""
            {Hidden(field.Key.Type == KeyType.Sections ? PostedStudy.OpenList : PostedStudy.OpenMap)}
            <div>{Html.Each(field.Sections, section => Card(field, section, open))}</div>
            {Html.If(field.Additions[0].Kind is not null, $"""<p class="caption">{Tr($"Add an analysis")}</p>""")}
            <div class="actions">{buttons}</div>{Hidden(PostedStudy.Close)}
            """;
    }

    private Html Card(SectionsField field, Section section, bool open)
    {
        var remove = section.Name is { } named ? Tr($"Remove {named}") : Tr($"Remove this from {field.Key.Name}");
        Html body = $"""
            {Hidden(PostedStudy.OpenMap)}{Body(section)}<div class="actions"><button class="quiet remove"
            name="{PostedStudy.Remove}" formaction="{address}#{field.Id}">{remove}</button></div>{Hidden(PostedStudy.Close)}
            """;
        if (section.Name is not { } name) return $"""<div class="card" id="{section.Id}">{body}</div>""";

        var about = section.Kind is { } kind ? KindReport.Of(kind).Name : string.Join(", ", section.Scope.Sources.Except([name]));
        return $"""
            <details class="card" id="{section.Id}"{Html.If(open || section.HasProblems, $" open")}>
            <summary><b>{name}</b> <span>{about}</span></summary>
            <div class="field"><div class="what"><label class="name" for="{section.Id}-name">{Tr($"Name")}</label></div>
            <div class="given"><input type="text" id="{section.Id}-name" name="{PostedStudy.Name}" value="{name}"
             aria-describedby="{section.Id}-problems"/></div></div>{body}</details>
            """;
    }

    /// <summary>An analysis's kind was chosen when it was added, and decides its other fields.</summary>
    private Html Body(Section section) => section.Kind is { } kind
        ? Html.Join(
            ProblemsOf(section), Hidden(PostedStudy.Key, AnalysisReader.KindKey.Name), Hidden(PostedStudy.Value, kind.Word()),
            Of([.. section.Fields.Where(field => field.Key != AnalysisReader.KindKey)]))
        : Html.Join(ProblemsOf(section), Of(section.Fields));
}
