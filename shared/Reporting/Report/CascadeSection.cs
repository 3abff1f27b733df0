using HivPipeline.Contracts.Notices;
using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Studies;
using HivPipeline.Reporting.Charts;
using HivPipeline.Reporting.Markup;
using static HivPipeline.Reporting.Markup.Numbers;

namespace HivPipeline.Reporting.Report;

/// <summary>
/// The treatment cascade against UNAIDS's 95-95-95. An indicator is a step only if its name says so and its <c>among</c> picks
/// the positives of an earlier step, so that syphilis among positives is never held to a target of 95%.
/// </summary>
internal static class CascadeSection
{
    private const double Target = 0.95;

    /// <summary>Each step's name, its people as a denominator, and the words that it goes by.</summary>
    private static readonly (Phrase Name, Phrase People, string[] Words)[] Steps =
    [
        ($"Positive", $"people living with HIV", []),
        ($"Aware", $"those aware", ["aware", "diagnosed", "known", "knows"]),
        ($"On treatment", $"those on treatment", ["art", "arv", "onart", "treated", "treatment", "tarv"]),
        ($"Suppressed", $"those suppressed", ["suppressed", "suppression", "vls"]),
    ];

    /// <summary>Null for an indicator that is no step after the first.</summary>
    public static string? StepName(IndicatorSubject indicator) =>
        StepOf(indicator) is > 0 and var step ? Tr(Steps[step].Name) : null;

    public static string? InWords(Chapter chapter)
    {
        var steps = Shown(chapter).DistinctBy(step => step.To).Select(step =>
            Tr($"{Percent(step.Row.Estimate, 0)} of {Tr(Steps[step.From].People)} are {Uncapitalised(Tr(Steps[step.To].Name))} "
            + $"(target {Percent(step.Target, 0)})")).ToList();
        return steps.Count == 0 ? null : Capitalised($"{Listed(steps)}.");
    }

    public static Html? Of(Chapter chapter)
    {
        var steps = Shown(chapter);
        if (steps.Count == 0) return null;

        // With both, one chart has each step of the one before, and the other each step of all positives.
        var stepwise = steps.Where(step => step.To - step.From == 1).DistinctBy(step => step.To).ToList();
        var ofAll = steps.Where(step => step.From == 0).DistinctBy(step => step.To).ToList();
        return Html.Join(
            (Html)$"<h3>{Tr($"The treatment cascade")}</h3>",
            Parts.Panels(
                stepwise.Except(ofAll).Any() || ofAll.Count <= stepwise.Count
                    ? Chart(
                        chapter, Tr($"The cascade against 95-95-95"), stepwise, Tr($"Each step is a share of the one before."))
                    : null,
                ofAll.Except(stepwise).Any()
                    ? Chart(chapter,
                        Tr($"The cascade among all people living with HIV"), ofAll, Tr($"Its targets are 95%, 90% and 86%."))
                    : null));
    }

    /// <summary>The step that its name, or else its title or column, has a word of; 0 or less for none.</summary>
    private static int StepOf(IndicatorSubject indicator)
    {
        static int First(string? text)
        {
            // "Suppressed among the treated" is a step by its first word, and "not aware" is none.
            var words = string.Concat((text ?? "").Select(c => char.IsLetter(c) ? c : ' ')).ToLowerInvariant().Split(' ')
                .TakeWhile(word => word is not ("of" or "among")).ToList();
            return words.Exists(word => word is "not" or "no" or "non" or "never" or "off" or "stopped") ? 0
                : Array.FindLastIndex(Steps, step => step.Words.Intersect(words).Any());
        }
        return new[] { indicator.Name, indicator.Title, indicator.Column }.Select(First).FirstOrDefault(step => step >= 0, -1);
    }

    private static List<Step> Shown(Chapter chapter)
    {
        var indicators = chapter.Subject.Indicators;
        var totals = chapter.ByDomain.Where(row => row.Domain is { Level: Level.Total, Groups.IsEveryone: true, Period: null })
            .ToLookup(row => row.Domain.Indicator ?? chapter.Analysis.OwnIndicator(), row => row.Figures);

        // Whatever its column is called, the outcome that awareness is among is HIV.
        int From(IndicatorSubject of) => StepOf(of) is > 0 and var step ? step : of.Of is null ? 0 : -1;
        return
        [
            .. from indicator in indicators
               where indicator.Among.Count == 1
               from of in indicators.Where(other => other.Name == indicator.Of)
               from row in totals[indicator.Name]
               let step = new Step(From(of), StepOf(indicator), row)
               where step.From >= 0 && step.To > step.From && row.Estimate is not null
               orderby step.To, step.From descending
               select step,
        ];
    }

    private static Html? Chart(Chapter chapter, string title, List<Step> steps, string note)
    {
        const double HalfWidth = 0.32;
        if (steps.Count == 0) return null;
        var heights = new Axis(0, 1, 0.2, Measure.Prevalence with { Name = Tr($"Share of people") });
        var plot = new Plot(new(-0.6, steps.Count - 0.4, 1, new("", 1, "", 0)), heights)
        {
            Categories = [.. steps.Select((step, i) => ((double)i, Tr(Steps[step.To].Name)))],
        };
        var bars = Html.Each(steps, (step, i) => Html.Join(
            plot.Bar(i, HalfWidth, step.Row.Estimate!.Value, "#c2d7e6", Percent(step.Row.Estimate)),
            plot.Segment(i - HalfWidth - 0.08, i + HalfWidth + 0.08, step.Target, Palette.Beside),
            plot.Whisker(i, Interval.Of(step.Row)!, Palette.Main)));
        var legend = Parts.Legend(Plot.LineKey(Palette.Beside, Tr($"target")), Plot.LineKey(Palette.Main, chapter.IntervalName));
        return Parts.Figure(title, Html.Join(plot.Draw(title, bars), legend), $"{chapter.About}. {note}");
    }

    /// <summary>The share of those at one step who are at a later one.</summary>
    private sealed record Step(int From, int To, IPrevalenceRow Row)
    {
        public double Target => Math.Pow(CascadeSection.Target, To - From);
    }
}
