using HivPipeline.Contracts.Results;
using HivPipeline.Reporting.Markup;
using static HivPipeline.Reporting.Markup.Numbers;

namespace HivPipeline.Reporting.Report;

/// <summary>What a size found, and how, in sentences.</summary>
internal static class SizeText
{
    private const int MostNamed = 3;

    /// <summary>The largest areas. Their sum is no headline, as they are seldom all the places where these people live.</summary>
    public static Html Headline(Chapter chapter)
    {
        Html Figure(SizeRow row)
        {
            var what = row.Id == Level.All ? Tr($"people") : Tr($"people in {SizeSection.NameOf(chapter, row.Id)}");
            Html limits = row.Estimate is null
                ? (Html)$"<small>{Tr($"The data give only this lower limit")}</small>"
                : $"<small>{chapter.IntervalOf(Range(People(row.Lower), People(row.Upper)))}</small>";
            var size = row.Estimate is null ? Tr($"At least {People(row.Lower)}") : People(row.Estimate);
            return $"<p><strong>{size}</strong> {what} {limits}</p>";
        }

        return Known(chapter) is [_, ..] known
            ? $"""<div class="headline">{Html.Each(known.Take(MostNamed), Figure)}</div>"""
            : (Html)$"<p>{Tr($"No size can be shown.")}</p>";
    }

    public static IEnumerable<string> Findings(Chapter chapter)
    {
        var (known, areas) = (Known(chapter), Consensus(chapter).Count());
        if (areas > Math.Min(known.Count, MostNamed) && known.Count > 0)
            yield return Tr($"These are the largest sizes that can be shown, of {chapter.CountOfPlaces(areas)}.");

        string Burden(SizeRow row)
        {
            var people = $"{People(row.Plhiv)} ({Range(People(row.PlhivLower), People(row.PlhivUpper))})";
            return row.Id == Level.All ? people : Tr($"{people} in {SizeSection.NameOf(chapter, row.Id)}");
        }
        if (known.Take(MostNamed).Where(row => row.PlhivUpper is not null).ToList() is [_, ..] burdened)
            yield return Tr($"Those living with HIV number {Listed(burdened.Select(Burden))}.");
        if (areas > 1 && Together(chapter) is { } sum) yield return sum;
        if (areas > 1) yield return Tr($"Only the {chapter.Places} that were measured are covered.");
    }

    /// <summary>Null if the total has no estimate to show.</summary>
    public static string? Together(Chapter chapter) => chapter.Total is { Estimate: not null } total
        ? Tr($"Together, the {chapter.CountOfPlaces(chapter.Areas.Count())} have {People(total.Estimate)} people "
            + $"({Range(People(total.Lower), People(total.Upper))}, which adds up their limits).")
        : null;

    public static IEnumerable<string?> Methods(Chapter chapter)
    {
        var analysis = chapter.Analysis;
        var methods = analysis.Rows<SizeRow>().Select(row => row.Method).Distinct().ToList();
        var multipliers = methods.FindAll(name => analysis.Setting($"multipliers.{name}.from") is not null);
        var given = methods.Except([.. multipliers, SizeRow.Captures, SizeRow.Consensus]).ToList();
        static string Quoted(IEnumerable<string> names) => Listed(names.Select(name => Tr($"“{name}”")));
        return
        [
            multipliers is []
                ? null
                : Tr($"By the multiplier method ({Quoted(multipliers)}), a count of people was divided by a respondent-driven "
                    + $"survey's estimate of their share, and by that share's limits."),
            analysis.Rows<CaptureRow>() switch
            {
                [] => null,
                [{ Aic: null, Model: "chapman" }, ..] =>
                    Tr($"Two lists, assumed to be independent, gave Chapman's capture-recapture estimate, with "
                        + $"log-normal limits."),
                _ => Sentences(
                    Tr($"Three lists were fitted by log-linear capture-recapture models, with profile-likelihood limits."),
                    analysis.Setting("model") is { } model
                        ? Tr($"The study named the model ({model}).")
                        : Tr($"The model of lowest AIC was used, and its limits do not allow for that choice.")),
            },
            given is [] ? null : Tr($"Estimates made elsewhere ({Quoted(given)}) were taken as given."),
            Tr($"The consensus is the posterior median of a normal random-effects model of the log sizes, with a "
                + $"half-normal prior "
                + $"of scale {Written(analysis.Setting("disagreement")!)} on the standard deviation between methods."),
            chapter.Run.Analyses.FirstOrDefault(other => other.Id == analysis.Setting("prevalence_from")) is { } source
                ? Tr($"The number living with HIV is the size times the prevalence from “{source.Title()}”, and its limits "
                    + $"combine those of both as if they were independent.")
                : null,
        ];
    }

    private static IEnumerable<SizeRow> Consensus(Chapter chapter) =>
        chapter.Analysis.Rows<SizeRow>().Where(row => row.Method == SizeRow.Consensus);

    private static List<SizeRow> Known(Chapter chapter) =>
        [.. Consensus(chapter).Where(row => row.Lower is not null).OrderByDescending(row => row.Estimate ?? row.Lower)];
}
