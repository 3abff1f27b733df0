using HivPipeline.Contracts.Studies;
using HivPipeline.Formats;
using HivPipeline.Studies;
using HivPipeline.Studies.Tables;

namespace HivPipeline.Ingest.Pages.Form;

/// <summary>Finds the field that causes a problem.</summary>
internal sealed class ProblemPlaces(Section study)
{
    private readonly List<(Section Section, Field Field)> fields =
        [.. study.AndAllWithin.OfType<Section>().SelectMany(section => section.Fields, (section, field) => (section, field))];

    /// <summary>The study itself, where no part of it is to blame.</summary>
    public FormPart Of(Problem problem) => (problem.File == StudyReader.FileName ? InStudy(problem) : InData(problem)) ?? study;

    /// <summary>"districts › area".</summary>
    public string NameOf(FormPart part)
    {
        var names = study.AndAllWithin.Where(outer => outer.AndAllWithin.Contains(part)).Select(outer => outer switch
        {
            Section section => section.Name,
            Field field when field == part || field is not SectionsField { Sections: [{ Name: not null }, ..] } => field.Key.Name,
            _ => null,
        });
        return string.Join(" › ", names.Where(name => !string.IsNullOrEmpty(name)).DefaultIfEmpty(Tr($"Study")));
    }

    private static bool Same(string text, string? other) => other is not null && Spelling.Key(text) == Spelling.Key(other);

    // A key that is missing is reported at its section's line.
    private FormPart? InStudy(Problem problem) =>
        First(each => each.Field.Key.Name == problem.Column && each.Field.Lines.Contains(problem.Row))
        ?? First(each => each.Field.Key.Name == problem.Column && each.Section.Line == problem.Row)
        ?? First(each => each.Field.Lines.Contains(problem.Row))
        ?? (FormPart?)fields.Find(each => each.Section.Line == problem.Row).Section;

    /// <summary>Where the file is read: the field that names the column, or else the remedy's, or the file's.</summary>
    private Field? InData(Problem problem)
    {
        var readers = fields.FindAll(each => each.Section.Scope.Outwards.Any(scope => Reads(scope, problem.File, [])));
        Field? Among(Func<Field, bool> fits) => readers.Select(each => each.Field).FirstOrDefault(fits);
        bool IsAdvised(Field field) => problem.Remedy.Contains($"`{field.Key.Name}`", StringComparison.Ordinal);
        bool HasColumn(Field field) =>
            (field is PairsField || field.Key.Type is KeyType.Column or KeyType.NumberOrColumn || IsAdvised(field))
            && (field.IsGiven ? field.Texts : [field.Key.Name]).Any(text => Same(text, problem.Column));

        return Among(field => field.IsGiven && HasColumn(field) && IsAdvised(field))
            ?? Among(field => field.IsGiven && HasColumn(field))
            ?? Among(HasColumn)
            ?? readers.Where(each => each.Section.Scope.Sources.Any(source => IsFile(source, problem.File)))
                .Select(each => each.Field).FirstOrDefault(IsAdvised)
            ?? Among(field => field.Key.Type == KeyType.File && field.Texts.Any(text => IsFile(text, problem.File)));
    }

    private static bool IsFile(string source, string file) =>
        file == $"table {source}" || StudyPath.Parse(source).File == StudyPath.Parse(file).File;

    /// <param name="seen">Tables may be made from each other in a circle.</param>
    private bool Reads(Scope scope, string file, HashSet<string> seen) => scope.Sources.Any(source =>
        IsFile(source, file) || (seen.Add(source) && Table(source) is { } table && Reads(table.Scope, file, seen)));

    private Section? Table(string name) => study.Fields.OfType<SectionsField>().Where(field => field.Key == TableKeys.Tables)
        .SelectMany(field => field.Sections).FirstOrDefault(table => table.Name == name);

    private Field? First(Predicate<(Section Section, Field Field)> fits) => fields.Find(fits).Field;
}
