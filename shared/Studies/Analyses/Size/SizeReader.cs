using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Studies;
using HivPipeline.Formats;

namespace HivPipeline.Studies.Analyses.Size;

/// <summary>Reads what is known of a population's size: multipliers, lists of captures, and estimates made elsewhere.</summary>
internal static class SizeReader
{
    public const double MostPeople = 1e9;

    public static SizeInput? Read(AnalysisReading reading)
    {
        var (keys, areas) = (reading.Keys, new SizeAreas(reading));
        reading.Quantity = Quantity.Count;
        var readers = keys.Entries("multipliers").Select(entry => MultiplierReader.Open(reading, entry, areas)).ToList();
        var prevalence = SizeSources.Resolve(
            reading, keys, "prevalence_from", AnalysisKind.Rds, AnalysisKind.Survey, AnalysisKind.Rr, AnalysisKind.Sae);
        areas.SpellAs(prevalence?.Areas);

        MultiplierCount[] multipliers = [.. readers.OfType<MultiplierReader>().SelectMany(reader => reader.Read())];
        var captures = CaptureReader.Read(reading, areas);
        var given = Given(reading, areas);
        if (reading.Problems.Any) return null;
        var sourcesAreSound = !reading.Upstream.Exists(id => reading.Study[id].Problems.Any);
        if (sourcesAreSound && multipliers is [] && captures is not { Tables.Count: > 0 } && given is [])
            keys.Refuse("kind", "There is nothing to estimate a size from.", "Add `multipliers`, `captures` or `given`.");

        reading.Areas = areas.Finish();
        if (reading.Areas?.Names.Length > Limits.Areas.Most) keys.Refuse("area", Limits.Areas, "Check the column of areas.");
        reading.AreaNames = reading.Upstream.Select(id => reading.Study[id].AreaNames).FirstOrDefault(names => names is not null);
        var shares = prevalence is null ? null : SizeSources.Prevalence(reading, prevalence, reading.Areas);

        // The report withholds an area whose estimate of any of these is withheld in its survey.
        reading.Indicators = [.. reading.Indicators.DistinctBy(indicator => indicator.Name)];
        var disagreement = keys.Number("disagreement").GetValueOrDefault();
        return new SizeInput(
            reading.Areas?.Names ?? [Level.All], multipliers, captures, given, disagreement, shares, reading.Confidence);
    }

    public static bool IsReserved(string method) =>
        Spelling.Key(method) == Spelling.Key(SizeRow.Consensus) || Spelling.Key(method) == Spelling.Key(SizeRow.Captures);

    /// <summary>Counts of people, by kept row; NaN where there is none.</summary>
    public static double[] People(Column column, SourceRows rows, bool required) =>
        column.Numbers(rows.Kept, rows.Problems, required).Require(
            column, rows, people => people is >= 0 and <= MostPeople && double.IsInteger(people), "is not a number of people",
            "Give a whole number, of 0 or more.");

    private static GivenSize[] Given(AnalysisReading reading, SizeAreas areas)
    {
        string[] names = ["method", "estimate", "lower", "upper"];
        if (SourceRows.Read(reading, "given", names) is not { } table) return [];
        var rows = new SourceRows(reading, "given", table);
        var labels = SizeAreas.Read(rows, out var isSound);
        Column[] columns = [.. names.Select(name => table.Find(name, "given", rows.Problems)).OfType<Column>()];
        if (columns is not [var method, var estimate, var lower, var upper] || !isSound) return [];

        double[] Sizes(Column column)
        {
            column.RequireValues(rows, "Give every estimate with its limits. Where a method has none, give a plausible range.");
            return column.Numbers(rows.Kept, rows.Problems).Require(
                column, rows, size => size is >= 1 and <= MostPeople, "is not a possible size", "Give at least 1 person.");
        }

        method.RequireValues(rows, "Name each estimate's method.");
        var areaOfRow = areas.AddAll(rows, labels, "given");
        var (estimates, lowers, uppers) = (Sizes(estimate), Sizes(lower), Sizes(upper));
        GivenSize[] given =
            [.. rows.Kept.Select((row, i) => new GivenSize(areaOfRow[i], method[row].Name, estimates[i], lowers[i], uppers[i]))];
        var multipliers = reading.Keys.Entries("multipliers").Select(entry => Spelling.Key(entry.Key)).ToHashSet();
        HashSet<(string, string)> seen = [];
        foreach (var (row, size) in rows.Kept.Zip(given).Where(each => !method[each.First].IsMissing))
        {
            if (size.Lower > size.Estimate || size.Estimate > size.Upper || size.Lower == size.Upper)
            {
                rows.Problems.Add(estimate.ProblemAt(
                    row, "The limits are not a range around the estimate.", "Put `lower` below it, and `upper` above it."));
            }

            var name = Spelling.Key(size.Method);
            if (IsReserved(size.Method) || multipliers.Contains(name) || !seen.Add((size.Area, name)))
            {
                rows.Problems.Add(method.ProblemAt(
                    row,
                    $"{Spelling.Quote(size.Method)} is the name of another row of this area's sizes.",
                    "Rename it, or remove it if it is the same estimate, which would count twice."));
            }
        }

        rows.Record();
        return given;
    }
}
