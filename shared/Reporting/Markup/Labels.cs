using HivPipeline.Contracts;
using HivPipeline.Contracts.Languages;

namespace HivPipeline.Reporting.Markup;

/// <summary>The reader's words for what the tables and the API spell in English.</summary>
internal static class Labels
{
    /// <summary>For whatever is not in English.</summary>
    public static string? TranslationNotice => Language.Current == Language.English
        ? null
        : Tr($"This translation was made by a language model, and awaits review by native speakers. If in doubt, the "
            + $"English holds.");

    /// <summary>Of a run or an analysis.</summary>
    public static string State(Enum state) => state.Word() switch
    {
        "queued" => Tr($"queued"),
        "waiting" => Tr($"waiting"),
        "running" => Tr($"running"),
        "succeeded" => Tr($"succeeded"),
        "failed" => Tr($"failed"),
        "cancelled" => Tr($"cancelled"),
        var other => other,
    };

    /// <summary>A file's name, or "table people" for one that the study makes.</summary>
    public static string Source(string file) => file.StartsWith("table ", StringComparison.Ordinal) ? Retold(file) : file;

    public static string Scale(string transform) => transform == "arcsine" ? Tr($"arcsine") : transform;

    /// <summary>A law, such as <c>lognormal(0.8)</c>, stays as the study writes it.</summary>
    public static string SweepValue(string value) => value switch
    {
        "" or "none" => Tr($"none"),
        "random" => Tr($"random"),
        "degree" => Tr($"degree"),
        "strength" => Tr($"strength"),
        "positive" => Tr($"positive"),
        "uniform" => Tr($"uniform"),
        _ => value,
    };

    public static string SweepKey(string column) => column switch
    {
        "population" => Tr($"population"),
        "sample" => Tr($"sample"),
        "mean_degree" => Tr($"mean degree"),
        "prevalence" => Tr($"prevalence"),
        "weights" => Tr($"weights"),
        "allocation" => Tr($"allocation"),
        "seeds" => Tr($"seeds"),
        "coupons" => Tr($"coupons"),
        "replacement" => Tr($"replacement"),
        "degrees" => Tr($"degrees"),
        "homophily" => Tr($"homophily"),
        "misreporting" => Tr($"misreporting"),
        "recruits" => Tr($"recruits"),
        "communities" => Tr($"communities"),
        "seeding" => Tr($"seeding"),
        "interval" => Tr($"interval"),
        "estimator" => Tr($"estimator"),
        _ => column.Replace('_', ' '),
    };
}
