using System.Text.RegularExpressions;
using HivPipeline.Contracts.Inputs;
using HivPipeline.Formats;
using HivPipeline.Statistics.Numerics;

namespace HivPipeline.Studies.Analyses.SmallArea;

/// <summary>A covariate as typed: a column, or logit, log or factor of one.</summary>
internal sealed partial record CovariateTerm(string Text, string? Function, string Column)
{
    public static CovariateTerm Parse(string text) => Call().Match(text) is { Success: true } call
        ? new(text, call.Groups[1].Value.ToLowerInvariant(), call.Groups[2].Value.Trim())
        : new(text, null, text);

    /// <summary>The term's columns of the design matrix; none after a problem.</summary>
    public CovariateColumn[] Columns(AreaRows data)
    {
        var rows = data.Rows;
        if (Function is null && Column.Contains('(') && !rows.Table.Has(Column))
        {
            rows.Keys.Refuse(
                "covariates",
                $"{Spelling.Quote(Text)} is neither a column nor a known function of one.",
                "Use a column, logit(c), log(c) or factor(c).");
            return [];
        }
        if (rows.Table.Find(Column, "covariates", rows.Problems) is not { } column) return [];
        column.RequireValues(rows, "Give the covariate for every area, sampled or not, or take it out of `covariates`.");
        if (Function == "factor") return Indicators(column, data);

        var values = data.Numbers(column, required: false);
        values = Function switch
        {
            "logit" => Array.ConvertAll(
                values
                    .Require(
                        column, rows, p => p is >= 0 and <= 1, "has no logit",
                        "Give a proportion above 0 and below 1; list a column of percentages under `percent`.")
                    .Require(
                        column, rows, p => p is > 0 and < 1, "has no logit, as it is at an end of the scale",
                        "Use the column without logit, or work it out as (positives + 0.5) / (tested + 1)."),
                PortableMath.Logit),
            "log" =>
                Array.ConvertAll(values.Require(
                    column,
                    rows,
                    x => x > 0,
                    "has no logarithm",
                    "Give a number above 0, or use the column without log."), PortableMath.Log),
            _ => values,
        };
        return [new CovariateColumn(Text, data.ByCell(values))];
    }

    private CovariateColumn[] Indicators(Column column, AreaRows data)
    {
        var (levels, index) = column.Group(data.Rows).Labels;
        if (levels.Length == 1 || levels.Length > Limits.FactorLevels.Most)
        {
            data.Rows.Problems.Add(levels.Length == 1
                ? new(
                    column.File,
                    null,
                    column.Name,
                    $"{Text} has one level, so it explains nothing.",
                    "Take it out of `covariates`.")
                : Limits.FactorLevels.Exceeded(
                    column.File, "Group the levels, or use the column as a number.", column: column.Name));
            return [];
        }
        var byCell = data.ByCell(index);
        return [.. levels.Index().Skip(1).Select(level =>
            new CovariateColumn($"{Text}={level.Item}", Array.ConvertAll(byCell, own => own == level.Index ? 1.0 : 0)))];
    }

    [GeneratedRegex(@"^(logit|log|factor)\s*\((.+)\)\z", RegexOptions.IgnoreCase)]
    private static partial Regex Call();
}
