using HivPipeline.Contracts.Notices;

namespace HivPipeline.Reporting.Report;

/// <summary>What places are called in a sentence.</summary>
internal static class PlaceWords
{
    /// <summary>Whether a column's name makes a good word for a reader, as <c>area_id</c> or <c>hv024</c> would not.</summary>
    public static bool Has(string column) => column is not ("area" or "stratum") && Noun(column, 1) is not null;

    /// <summary>The noun for so many. One that is not known is the study's own, and stays as it is.</summary>
    public static string Of(string kind, int count) => Noun(kind, count) is { } noun ? Tr(noun) : kind;

    private static Phrase? Noun(string kind, int count) => kind switch
    {
        "area" => Phrase.Plural(count, $"area", $"areas"),
        "city" => Phrase.Plural(count, $"city", $"cities"),
        "constituency" => Phrase.Plural(count, $"constituency", $"constituencies"),
        "county" => Phrase.Plural(count, $"county", $"counties"),
        "department" => Phrase.Plural(count, $"department", $"departments"),
        "district" => Phrase.Plural(count, $"district", $"districts"),
        "municipality" => Phrase.Plural(count, $"municipality", $"municipalities"),
        "province" => Phrase.Plural(count, $"province", $"provinces"),
        "region" => Phrase.Plural(count, $"region", $"regions"),
        "site" => Phrase.Plural(count, $"site", $"sites"),
        "state" => Phrase.Plural(count, $"state", $"states"),
        "stratum" => Phrase.Plural(count, $"stratum", $"strata"),
        "subdistrict" => Phrase.Plural(count, $"subdistrict", $"subdistricts"),
        "town" => Phrase.Plural(count, $"town", $"towns"),
        "ward" => Phrase.Plural(count, $"ward", $"wards"),
        "zone" => Phrase.Plural(count, $"zone", $"zones"),
        _ => null,
    };
}
