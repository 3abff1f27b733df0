using System.Text.RegularExpressions;
using HivPipeline.Contracts.Notices;
using HivPipeline.Formats;
using HivPipeline.Formats.Tables;

namespace HivPipeline.Studies.Analyses.Respondents;

/// <summary>
/// Turns ids or coupons into row numbers. Warnings are stored, so they give counts; only a problem quotes an id.
/// </summary>
internal sealed partial class RecruitmentReader
{
    private const int Seed = -1, FewestLinksToDoubt = 10;

    private readonly SourceRows rows;
    private readonly Column? id;
    private readonly Column link;
    private readonly IReadOnlyList<Column>? handedOut;

    /// <summary>The ids or coupons of those whom <c>where</c> dropped.</summary>
    private readonly HashSet<string?> namesOutside;
    private int linked;
    private int unlinked;
    private int cut;
    private int reused;

    /// <param name="link">The recruiter's id or, with <paramref name="handedOut"/>, the coupon handed in.</param>
    private RecruitmentReader(SourceRows rows, Column? id, Column link, IReadOnlyList<Column>? handedOut)
    {
        (this.rows, this.id, this.link, this.handedOut) = (rows, id, link, handedOut);
        namesOutside = [.. (handedOut ?? [id!]).SelectMany(column => rows.Outside.Select(row => LinkIn(column[row])))];
    }

    public static IReadOnlyList<StudyKey> Keys { get; } =
    [
        new("id", KeyType.Column, "The column of respondent ids."),
        new("recruiter", KeyType.Column, "The column of recruiters' ids; a seed's is empty, 0, -1 or seed."),
        new("coupon", KeyType.Column, "In place of recruiter: the column of the coupon handed in."),
        new("coupons", KeyType.Column, "With coupon: the columns of the coupons handed out.") { Many = true },
    ];

    /// <summary>By site, each person's recruiter as a place in that site, or -1. Null if a column is missing.</summary>
    /// <param name="sites">Each site's places among the kept rows.</param>
    public static int[][]? Read(SourceRows rows, int[][] sites)
    {
        if (For(rows) is not { } reader) return null;
        var recruiters = Array.ConvertAll(sites, site => reader.Link(Array.ConvertAll(site, i => rows.Kept[i])));
        reader.Warn();
        return recruiters;
    }

    private static RecruitmentReader? For(SourceRows rows)
    {
        var (keys, layout) = (rows.Keys, rows.Table.Rds);
        var couponKeys = keys.Has("coupon") || keys.Has("coupons");
        if (couponKeys && keys.Has("recruiter"))
        {
            keys.Refuse(
                "recruiter",
                "Recruitment is given both by recruiter and by coupons.",
                "Keep `recruiter`, or `coupon` and `coupons`.");
        }
        if (!couponKeys && (rows.Offers("recruiter") || (layout is null && !rows.Offers("coupon"))))
        {
            return (rows.Required("id"), rows.Required("recruiter")) is ({ } id, { } recruiter)
                ? new(rows, id, recruiter, null)
                : null;
        }

        Column? Find(string key, string? fixedByLayout, Func<string, Column?> byKey) =>
            fixedByLayout is null || keys.Has(key) ? byKey(key) : rows.Table.Find(fixedByLayout, key, rows.Problems);

        var names = keys.Has("coupons") ? keys.List("coupons") : layout?.Coupons;
        List<Column?> handedOut = names is null
            ? [rows.Required("coupons")]
            : [.. names.Select(name => rows.Table.Find(name, "coupons", rows.Problems))];
        var (own, handedIn) = (Find("id", layout?.Id, rows.Optional), Find("coupon", layout?.Coupon, rows.Required));
        return handedIn is null || handedOut.Contains(null) ? null : new(rows, own, handedIn, [.. handedOut.OfType<Column>()]);
    }

    /// <summary>A column with gaps is often saved as decimals, which turns the id 12 into 12.0.</summary>
    public static string IdIn(Cell cell) =>
        WholeWithDecimals().Match(cell.Text) is { Success: true } whole ? whole.Groups[1].Value : cell.Text;

    private static string? LinkIn(Cell cell) =>
        cell.IsMissing || IdIn(cell) is "0" or "-1" || cell.Text.Equals("seed", StringComparison.OrdinalIgnoreCase)
            ? null
            : IdIn(cell);

    private int[] Link(int[] site)
    {
        var before = rows.Problems.Count;
        var people = id is null ? [] : People(id, site);
        var owners = handedOut is null ? people : CouponOwners(handedOut, site);
        var links = Array.ConvertAll(site, row => LinkIn(link[row]));
        var recruiters = Array.ConvertAll(links, name => name is null ? Seed : owners.GetValueOrDefault(name, Seed));

        var lost = links.Where((name, i) => name is not null && recruiters[i] == Seed).ToList();
        var outside = lost.Count(namesOutside.Contains);
        (cut, unlinked) = (cut + outside, unlinked + lost.Count - outside);
        if (handedOut is not null) reused += links.OfType<string>().CountBy(coupon => coupon).Count(uses => uses.Value > 1);
        linked += recruiters.Count(recruiter => recruiter != Seed);
        RefuseRespelt(links, recruiters, site);
        WarnOfCodes(links);
        if (rows.Problems.Count == before) RefuseCycles(recruiters, site);
        return recruiters;
    }

    private static double? CodeIn(string name) =>
        StudyKey.ParseNumber(name) is { } number && NoValueCodes.IsUsual(number) ? number : null;

    /// <summary>A spreadsheet drops the zeros of 0012 from one column and not another, which makes seeds of recruits.</summary>
    private void RefuseRespelt(string?[] links, int[] recruiters, int[] site)
    {
        int[] lost = [.. Enumerable.Range(0, site.Length).Where(i => links[i] is not null && recruiters[i] == Seed)];
        if (lost.Length == 0) return;
        static string Plain(string name) => Spelling.Key(name).TrimStart('0');
        var known = (handedOut ?? [id!]).SelectMany(column => site.Select(row => LinkIn(column[row]))).OfType<string>()
            .ToLookup(Plain);
        foreach (var i in lost.Where(i => known.Contains(Plain(links[i]!))))
        {
            rows.Problems.Add(link.ProblemAt(
                site[i],
                $"{Spelling.Quote(links[i]!)} differs from {Spelling.Quote(known[Plain(links[i]!)].First())} only by leading "
                + "zeros or by case, so the two do not match.",
                "Write ids and coupons alike in every column. A spreadsheet drops the zeros unless they are stored as text."));
        }
    }

    /// <summary>A coupon is handed in once, and a recruiter has few recruits, but a code for none is on every seed.</summary>
    private void WarnOfCodes(string?[] links)
    {
        var uses = links.OfType<string>().CountBy(name => name).ToList();
        var usual = handedOut is null ? uses.Where(use => CodeIn(use.Key) is null).Select(use => use.Value).Append(3).Max() : 1;
        foreach (var (name, count) in uses.Where(use => use.Value > usual))
        {
            if (CodeIn(name) is { } code) rows.Problems.Warn(NoValueCodes.Heap(link, code, count));
        }
    }

    private Dictionary<string, int> People(Column ids, int[] site)
    {
        Dictionary<string, int> people = [];
        foreach (var (place, row) in site.Index())
        {
            var name = IdIn(ids[row]);
            if (ids[row].IsMissing)
            {
                if (handedOut is null) rows.Problems.Add(ids.ProblemAt(row, "There is no id.", "Give every respondent an id."));
            }
            else if (!people.TryAdd(name, place))
            {
                var message = $"The id {Spelling.Quote(name)} is also in {rows.Table.RowName(site[people[name]], row)}.";
                rows.Problems.Add(ids.ProblemAt(
                    row, message, "Give each respondent one row; if sites reuse ids, name their column under `area`."));
            }
        }
        if (handedOut is null && people.ContainsKey("0") && site.Any(row => IdIn(link[row]) == "0"))
        {
            rows.Problems.Warn(Warning.Safe(
                "id-zero",
                $"Someone has the id 0, and a 0 in {link.Name} was read as a seed.",
                $"If that person recruited others, give them another id."));
        }
        return people;
    }

    private Dictionary<string, int> CouponOwners(IReadOnlyList<Column> columns, int[] site)
    {
        var handedIn = site.Select(row => LinkIn(link[row])).OfType<string>().ToHashSet();
        Dictionary<string, int> owners = [];
        foreach (var (place, row) in site.Index())
        {
            foreach (var column in columns)
            {
                if (LinkIn(column[row]) is not { } coupon || !handedIn.Contains(coupon)) continue;
                if (owners.TryAdd(coupon, place) || owners[coupon] == place) continue;
                var message =
                    $"The coupon {Spelling.Quote(coupon)} was also handed out in "
                    + $"{rows.Table.RowName(site[owners[coupon]], row)}.";
                rows.Problems.Add(column.ProblemAt(row, message, CodeIn(coupon) is null
                    ? "Correct one of them. A spreadsheet rounds long coupons unless they are stored as text."
                    : $"If {coupon} means no coupon, list it for each column of coupons under `missing` in one of `tables`."));
            }
        }
        return owners;
    }

    /// <summary>Walks up from each person once, without recursion, since a chain may be thousands long.</summary>
    private void RefuseCycles(int[] recruiters, int[] site)
    {
        var reachedBy = new int[site.Length];
        for (var walk = 1; walk <= site.Length; walk++)
        {
            var person = walk - 1;
            for (; person != Seed && reachedBy[person] == 0; person = recruiters[person])
                reachedBy[person] = walk;
            if (person == Seed || reachedBy[person] != walk) continue;
            var message = $"Recruitment runs in a circle through {Spelling.Quote(link[site[person]].Text)}.";
            rows.Problems.Add(link.ProblemAt(
                site[person],
                message,
                "Correct the chain, so that it leads back to a seed. List a code for none under `missing` in one of `tables`."));
        }
    }

    private void Warn()
    {
        if (cut > 0)
        {
            rows.Problems.Warn(Warning.Safe(
                "where-cuts-chains",
                $"`where` drops the recruiters of {Spelling.Count(cut, "respondent")}, counted as seeds. Cut chains give "
                + $"wrong weights and intervals that are too narrow.",
                $"Keep `where` for who is eligible. To estimate a group, use `by` or an indicator's `among`."));
        }

        if (unlinked >= FewestLinksToDoubt && linked == 0 && !rows.Problems.Any)
        {
            rows.Problems.Add(
                link.File, null, link.Name, "No value of this column leads to a recruiter, so everyone would be a seed.",
                "Check that this is the right column, and that it is written as the ids or the coupons handed out are.");
        }
        if (unlinked > 0)
        {
            var cause = handedOut is null ? "whose recruiter is not among the rows kept" : "whose coupon no kept row handed out";
            rows.Problems.Warn(Warning.Safe(
                "counted-as-seeds",
                $"Counted as seeds: {Spelling.Count(unlinked, "respondent")} {cause}.",
                $"If they were recruited, check {link.Name} and `where`."));
        }
        if (reused > 0)
        {
            rows.Problems.Warn(Warning.Safe(
                "coupons-reused",
                $"Handed in more than once: {Spelling.Count(reused, "coupon")}. Each use counts as a recruit.",
                $"Check {link.Name} for slips."));
        }
    }

    [GeneratedRegex(@"^(-?[0-9]+)\.0\z")]
    private static partial Regex WholeWithDecimals();
}
