using HivPipeline.Contracts.Inputs;

namespace HivPipeline.Contracts.Studies;

/// <summary>Whom an analysis is about, as a model of one of its indicators, by some groups, sees it.</summary>
internal static class SubjectViews
{
    public static IndicatorSubject? IndicatorNamed(this Subject subject, string name) =>
        subject.Indicators.FirstOrDefault(each => each.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>With the conditions of another of its indicators in place of its own's. Null names its own.</summary>
    public static Subject Of(this Subject subject, string? indicator)
    {
        if (indicator is null || subject.IndicatorNamed(indicator) is not { } other) return subject;
        var where = subject.Where.Where(
            condition => !subject.Indicators[0].Among.Any(own => Condition.AreSame([own], [condition])));
        return subject with { Where = [.. where, .. other.Among], Indicators = [other] };
    }

    /// <summary>Its conditions on a model's groups, which say which of them it covers.</summary>
    public static IEnumerable<Condition> On(this Subject subject, IEnumerable<CellAxis> by) =>
        subject.Where.Where(condition => condition.IsOn(by.Select(axis => axis.Name)));

    /// <summary>Without those.</summary>
    public static Subject Apart(this Subject subject, IEnumerable<CellAxis> by) =>
        subject with { Where = [.. subject.Where.Except(subject.On(by))] };

    public static bool IsOn(this Condition condition, IEnumerable<string> columns) =>
        columns.Contains(condition.Column, StringComparer.OrdinalIgnoreCase);
}
