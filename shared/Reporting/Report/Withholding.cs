using HivPipeline.Contracts.Notices;
using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Runs;
using HivPipeline.Contracts.Studies;
using HivPipeline.Reporting.SmallCells;

namespace HivPipeline.Reporting.Report;

/// <summary>
/// Blanks each direct estimate made from too few respondents, and every figure that it could be read from. The report and
/// the pages are drawn from the blanked run alone, so no table or chart can show one by oversight. It keeps only what a table's
/// schema or a warning declares safe.
/// </summary>
internal static class Withholding
{
    /// <summary>The note on a row that is withheld along with its number of respondents.</summary>
    public const string TooFew = "The direct estimate is withheld: it rests on too few respondents.";

    /// <summary>The note on a row that is withheld for the sake of another.</summary>
    public const string SecondarySuppression = "Withheld too, since a withheld estimate could be worked out from it.";

    /// <summary>The note on an area whose modelled estimate is withheld as well.</summary>
    public const string TooFewToModel = "With so few respondents, even the modelled estimate could give their results away.";

    /// <summary>Applying it again changes nothing.</summary>
    /// <param name="later">The rule of a later round that shows this one. The stricter of the two holds.</param>
    public static RunResults Apply(RunResults run, Disclosure? later = null)
    {
        var own = run.Disclosure;
        var rule = new Disclosure(
            Math.Max(own.WithholdBelow, later?.WithholdBelow ?? 0), Math.Max(own.FlagBelow, later?.FlagBelow ?? 0))
        { IsApplied = true };
        if (own.IsApplied && own.WithholdBelow == rule.WithholdBelow) return run with { Disclosure = rule };

        Dictionary<string, WithheldDomains> known = [];
        WithheldDomains Withheld(AnalysisOutcome analysis) => known.GetValueOrDefault(analysis.Id) ?? (known[analysis.Id] = new(
            analysis, rule, [.. run.Analyses.Where(source => analysis.Upstream.Contains(source.Id)).Select(Withheld)]));
        return run with { Disclosure = rule, Analyses = [.. run.Analyses.Select(each => Apply(each, rule, Withheld(each)))] };
    }

    /// <summary>With nobody there is no estimate to withhold, and with an unknown count no ground for it.</summary>
    public static bool Withholds(this Disclosure rule, double? respondents) =>
        respondents > 0 && respondents < rule.WithholdBelow;

    /// <summary>Of a modelled row, only the direct estimate is meant.</summary>
    public static bool Withholds(this Disclosure rule, IPrevalenceRow? row) =>
        rule.Withholds(row?.Respondents) || row?.Note is TooFew or SecondarySuppression or TooFewToModel;

    public static bool Flags(this Disclosure rule, double? respondents) =>
        respondents > 0 && respondents >= rule.WithholdBelow && respondents < rule.FlagBelow;

    /// <summary>Recruitments come rounded to the nearest 5, so each count may stand for 2 fewer.</summary>
    public static long FewestRecruits(IEnumerable<RdsRecruitmentRow> rows) => Math.Max(1, rows.Sum(row => row.Count - 2));

    private static AnalysisOutcome Apply(AnalysisOutcome analysis, Disclosure rule, WithheldDomains withheld) => analysis with
    {
        Provenance = analysis.Provenance with
        {
            Codes = Censor(analysis, rule, withheld),
            Warnings = Censor(analysis.Provenance.Warnings, withheld),
        },
        Result = analysis.Result is not { } result ? null : result with
        {
            Tables = [.. result.Tables.Select(table => table with { Rows = [.. RowsShown(table, rule, withheld)] })],
            Warnings = Censor(result.Warnings, withheld),
        },
    };

    private static IEnumerable<object> RowsShown(ResultTable table, Disclosure rule, WithheldDomains withheld)
    {
        var schema = table.Schema;
        if (schema.Shown != Shown.ByDomain) return schema.Shown == Shown.Always ? table.Rows : [];

        // A share among a recruiter's recruits rests on both of their rows, so no row has its count.
        var thinSites = table.Rows.OfType<RdsRecruitmentRow>().Where(row => row.Share is not null)
            .GroupBy(row => (row.Id, row.Recruiter)).Where(same => rule.Withholds(FewestRecruits(same)))
            .Select(same => ((IDomainRow)same.First()).Domain).ToHashSet();
        var isModelled = schema.Columns.Any(column => column.Sensitivity == Sensitivity.Modelled);
        var isByGroup = schema.Columns.Any(column => column.Type == typeof(Groups));

        object? RowShown(IDomainRow row)
        {
            var few = rule.Withholds(row.Respondents) || thinSites.Contains(row.Domain);
            var isWithheld = few || withheld.Contains(row.Domain);
            if (isModelled)
            {
                var why = few && !withheld.IsUncounted(row.Domain) ? TooFew : SecondarySuppression;
                return withheld.IsTooFewToModel(row.Domain) ? Blank(schema, row, Sensitivity.Safe, TooFewToModel)
                    : isWithheld ? Blank(schema, row, Sensitivity.Modelled, why)
                    : withheld.SumsWithheld(row.Domain) ? Blank(schema, row, Sensitivity.Modelled, NoteOf(schema, row))
                    : row;
            }

            // The size of a group, even 0, may be a count of positives, so a row with no estimate to show goes whole.
            if (isByGroup ? isWithheld || row.Respondents == 0 : withheld.IsUncounted(row.Domain)) return null;
            if (isWithheld) return Blank(schema, row, Sensitivity.Safe, few ? null : SecondarySuppression);

            // A total's note names the sites that it lacks, which shows that they have such people, or both outcomes.
            return row.Domain.Level == Level.Total && NoteOf(schema, row) is { } note && withheld.IsNamedIn(note, row.Domain)
                ? schema.Create([.. schema.Columns.Select(c => c.Name == "note" ? WithoutNames(note) : c.ValueOf(row))])
                : row;
        }
        return table.Rows.OfType<IDomainRow>().Select(RowShown).OfType<object>();
    }

    /// <summary>The row with only its less sensitive columns. Its note goes too: "no positives" is an estimate.</summary>
    /// <returns>Null if nothing would be left, or if a column that must go cannot be empty.</returns>
    private static object? Blank(TableSchema schema, object row, Sensitivity most, string? note) =>
        schema.Columns.Any(column => column.Sensitivity <= most)
        && schema.Columns.All(column => column.Sensitivity <= most || column.IsNullable)
            ? schema.Create(
                [.. schema.Columns.Select(c => c.Sensitivity <= most ? c.ValueOf(row) : c.Name == "note" ? note : null)])
            : null;

    /// <summary>Leaves out the sentences from the first that quotes a name to the last. A name may hold a full stop.</summary>
    private static string? WithoutNames(string note)
    {
        var (first, last) = (note.IndexOf('\'', StringComparison.Ordinal), note.LastIndexOf('\''));
        var before = note[..(note.LastIndexOf('.', first) + 1)];
        var after = note.IndexOf('.', last) is >= 0 and var end ? note[(end + 1)..] : "";
        return (before + after).Trim() is { Length: > 0 } rest ? rest : null;
    }

    private static string? NoteOf(TableSchema schema, object row) =>
        schema.Columns.FirstOrDefault(column => column.Name == "note")?.ValueOf(row) as string;

    // The counts of a column's codes are a direct estimate of the whole sample.
    private static List<CodeReading> Censor(AnalysisOutcome analysis, Disclosure rule, WithheldDomains withheld)
    {
        var codes = analysis.Provenance.Codes;
        var thin = codes.Where(code => code.ReadAs != "missing").GroupBy(code => code.Column)
            .Where(column => rule.Withholds(column.Sum(code => code.Count))).Select(column => column.Key)
            .Concat(analysis.Indicators()
                .Where(indicator => withheld.Contains(Domain.Total with { Indicator = indicator.Name }))
                .Select(indicator => indicator.Column))
            .ToHashSet();
        return [.. codes.Where(code => !thin.Contains(code.Column))];
    }

    /// <summary>A warning loses the places that are withheld, and goes if none is left.</summary>
    private static List<Warning> Censor(IReadOnlyList<Warning> warnings, WithheldDomains withheld)
    {
        Warning? Censored(Warning warning)
        {
            if (warning.Reveals is not { } domains) return null;
            var gone = domains.Where(domain => domain == Domain.Any ? withheld.Any : withheld.Contains(domain)).ToList();
            if (gone is []) return warning;

            var rest = warning.Finding.Without(gone.Select(domain => domain.Id).ToHashSet());
            var onlyListed = gone.TrueForAll(domain => domain.Level != Level.Total && domain != Domain.Any
                && warning.Message.Contains($"'{domain.Id}'", StringComparison.Ordinal)
                && !rest.ToString().Contains($"'{domain.Id}'", StringComparison.Ordinal));
            return gone.Count < domains.Count && onlyListed
                ? warning with { Finding = rest, Reveals = [.. domains.Except(gone)] }
                : null;
        }
        return [.. warnings.Select(Censored).OfType<Warning>()];
    }
}
