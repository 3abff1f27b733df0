using HivPipeline.Contracts.Results;
using HivPipeline.Reporting.Markup;

namespace HivPipeline.Reporting.Report;

/// <summary>What groups are called. A name that is not one of the usual English ones is the study's own, and stays.</summary>
internal static class GroupWords
{
    public static string Column(string column) => column switch
    {
        "sex" => Tr($"sex"),
        "age" => Tr($"age"),
        "age_group" => Tr($"age group"),
        _ => column,
    };

    public static string Value(string level) => level switch
    {
        Level.All => Tr($"all"),
        "female" => Tr($"female"),
        "male" => Tr($"male"),
        _ => level,
    };

    /// <summary>"sex: female, age: 15-24".</summary>
    public static string Of(Groups groups) =>
        string.Join(", ", groups.Chosen.Select(each => Numbers.Labelled(Column(each.Column), Value(each.Level))));
}
