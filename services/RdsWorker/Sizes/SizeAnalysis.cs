using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Notices;
using HivPipeline.Contracts.Results;
using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.Size;
using HivPipeline.Statistics.Survey;

namespace HivPipeline.RdsWorker.Sizes;

/// <summary>Turns counts, lists and other estimates into each area's sizes, their consensus and PLHIV.</summary>
internal static class SizeAnalysis
{
    public const int MethodVersion = 1;

    private const double GivenConfidence = 0.95;

    public static AnalysisResult Compute(
        SizeInput input, IReadOnlyDictionary<string, AnalysisResult> upstream, CancellationToken cancellation)
    {
        var shares = new SurveyShares(upstream);
        CaptureRow[] captures = input.Captures is { } lists
            ? [.. OrderedParallel.Map(
                lists.Tables.Count, i => CaptureSizes.Fit(lists, lists.Tables[i], input.Confidence), cancellation)
                .SelectMany(rows => rows)]
            : [];
        var methods = input.Multipliers.Select(count => MultiplierSizes.Of(count, shares))
            .Concat(captures.Where(row => row.Chosen).Select(CaptureSizes.SizeOf))
            .Concat(input.Given.Select(given => new MethodSize(
                given.Area,
                given.Method,
                new Bounded(given.Estimate, given.Lower, given.Upper).AtConfidence(GivenConfidence, input.Confidence))))
            .ToLookup(size => size.Area);

        SizeRow[] Rows(int place)
        {
            var area = input.Areas[place];
            var prevalence = input.Prevalence is { } source && source.Areas[place] is { } site
                ? shares.Find(source.AnalysisId, site)
                : null;
            return [.. methods[area].Append(Agree(area, [.. methods[area]], input)).Select(size => Row(input, size, prevalence))];
        }

        var byArea = OrderedParallel.Map(input.Areas.Length, Rows, cancellation);
        ResultTable[] tables =
        [
            ResultTable.Of(byArea.SelectMany(rows => rows)),
            ResultTable.Of(SizeEstimates.Of(Array.ConvertAll(byArea, rows => rows[^1]))),
        ];
        return new AnalysisResult(
            input.Captures is null ? tables : [.. tables, ResultTable.Of(captures)], [.. Warnings(input, methods, captures)]);
    }

    private static MethodSize Agree(string area, MethodSize[] methods, SizeInput input)
    {
        Bounded[] sizes = [.. methods.Select(method => method.Size).OfType<Bounded>()];
        var usable = Array.FindAll(sizes, size => size.IsTwoSided);
        var consensus = new MethodSize(area, SizeRow.Consensus, null, Respondents: methods.Min(method => method.Respondents));
        if (sizes is []) return consensus with { Note = "No method gave a size." };
        if (usable is [])
        {
            var bound = Bounded.AtLeast(sizes.Min(size => size.Lower));
            return consensus with { Size = bound, Note = "No method gave both limits, so this is their least lower one." };
        }

        var (agreed, seen) = (Consensus.Of(usable, input.Disagreement, input.Confidence), methods.Max(method => method.Seen));
        return consensus with
        {
            Size = agreed.Lower < seen && seen <= agreed.Estimate ? agreed with { Lower = seen } : agreed,
            Note = Wording.Sentences(
                usable.Length == 1 && input.Disagreement > 0
                    ? "It rests on one method, and is widened for its possible bias."
                    : null,
                usable.Length < methods.Length ? "Methods without both limits are left out." : null,
                agreed.Lower >= seen ? null
                    : agreed.Estimate >= seen ? "The lower limit is raised to the number of people seen."
                    : "This is fewer than the people seen, so it is too low.",
                Disagree(methods) ? "The methods disagree: some of their intervals do not overlap." : null),
        };
    }

    private static bool Disagree(IEnumerable<MethodSize> methods) =>
        methods.Max(method => method.Size?.Lower) > methods.Min(method => method.Size?.Upper);

    private static SizeRow Row(SizeInput input, MethodSize method, IPrevalenceRow? prevalence)
    {
        var share = SurveyShares.ShareOf(prevalence);
        var (size, plhiv) = (method.Size, share is { } known ? method.Size?.Times(known) : null);
        var lacksPrevalence = input.Prevalence is not null && share is null;
        long?[] respondents = [method.Respondents, share is null ? null : (prevalence as IDirectRow)?.N];
        return new SizeRow(
            method.Area, method.Method, size?.Estimate, size?.Lower, size?.Upper, plhiv?.Estimate, plhiv?.Lower, plhiv?.Upper,
            Wording.Sentences(method.Note, lacksPrevalence ? "There is no prevalence for this area." : null),
            input.NameOf(Level.Area, method.Area), respondents.Min());
    }

    private static IEnumerable<Warning> Warnings(SizeInput input, ILookup<string, MethodSize> methods, CaptureRow[] captures)
    {
        Phrase In(string[] areas) =>
            input.Areas is [Level.All] ? (Phrase)$"In this population" : (Phrase)$"In {Phrase.Names(areas)}";
        string[] Those(Func<IEnumerable<MethodSize>, bool> test) => Array.FindAll(input.Areas, area => test(methods[area]));
        static IEnumerable<Domain> Domains(string[] areas) => areas.Select(area => Domain.Of(Level.Area, area));

        if (input.Captures is { Lists: [var first, var second, _], Model: null })
        {
            yield return Warning.Safe(
                "capture-model-by-aic",
                $"The model of the three lists was chosen by AIC, which can choose badly. Its interval ignores that choice.",
                $"Compare the eight models in `captures`, and name the lists that depend on each other from how they were made: "
                + $"`model: [[{first}, {second}]]`, or `model: independent`.");
        }

        if (captures.Where(row => row.Chosen && row.Note is not null).Select(row => row.Id).ToArray() is [_, ..] doubtful)
        {
            yield return Warning.Safe(
                "doubtful-captures",
                $"{In(doubtful)}, the lists have an empty or small overlap, or do not fit the chosen model.",
                $"Read the notes in `captures`, and check how people were matched between the lists.");
        }

        if (Those(Disagree) is [_, ..] divided)
        {
            yield return Warning.About(
                Domains(divided),
                "sizes-disagree",
                $"{In(divided)}, the methods disagree: some of their intervals do not overlap.",
                $"Check that each counts the same people, place and period, and people rather than visits. "
                + $"Report each method beside the consensus.");
        }

        if (Those(sizes => sizes.Any(each => each.Size is not { IsTwoSided: true })) is [_, ..] bounded)
        {
            yield return Warning.About(
                Domains(bounded),
                "size-without-limits",
                $"{In(bounded)}, a method gave no size or only a lower limit, and is left out of the consensus.",
                $"Read the notes in `sizes`.");
        }
    }
}
