using HivPipeline.Statistics.SmallArea.Sparse;

namespace HivPipeline.Statistics.SmallArea.Cells.Draws;

/// <summary>Turns one place's draws into its figures. An instance is one thread's workspace.</summary>
internal sealed class PlaceSummariser(CellGrid grid, SummaryPlan plan)
{
    private readonly DrawSummariser _summariser = new(plan.Confidence);
    private readonly Lanes[] _count = DrawMath.New(), _people = DrawMath.New();
    private Lanes[] _prevalence = DrawMath.New(), _before = DrawMath.New();

    /// <returns>By period, then by margin.</returns>
    public CellFigures[] Summarise(PlaceDraws place)
    {
        var margins = plan.Margins.Length;
        var summaries = new CellFigures[grid.Periods.Count * margins];
        for (var margin = 0; margin < margins; margin++)
        {
            for (var period = 0; period < grid.Periods.Count; period++)
            {
                var at = period * margins + margin;
                summaries[at] = Summarise(
                    place, period * grid.Groups, plan.Margins[margin], period > 0 ? summaries[at - margins] : null);
                (_prevalence, _before) = (_before, _prevalence);
            }
        }

        return summaries;
    }

    private static void Sum(Lanes[] sum, Lanes[][] parts, int first, int[] groups)
    {
        parts[first + groups[0]].CopyTo(sum, 0);
        foreach (var group in groups.AsSpan(1))
            DrawMath.Add(sum, 1, parts[first + group]);
    }

    private CellFigures Summarise(PlaceDraws place, int first, int[] groups, CellFigures? before)
    {
        double people = 0;
        foreach (var group in groups)
            people += place.MeanPeople[first + group];
        Sum(_count, place.Counts, first, groups);

        Figure prevalence, count, remainder;
        if (place.People is [])
        {
            DrawMath.Scale(_prevalence, 1 / people, _count);
            prevalence = _summariser.Of(_prevalence);
            count = prevalence.Times(people);
            remainder = new Figure(people - count.Mean, count.Sd, people - count.Upper, people - count.Lower);
        }
        else
        {
            Sum(_people, place.People, first, groups);
            DrawMath.Divide(_prevalence, _count, _people);
            count = _summariser.Of(_count);
            prevalence = _summariser.Of(_prevalence) with { Mean = count.Mean / people };
            DrawMath.Add(_people, -1, _count);
            remainder = _summariser.Of(_people) with { Mean = people - count.Mean };
        }

        if (people < 1e20 * CellPeople.Trace) (people, count, remainder) = (0, default, default);
        double[] above = plan.Thresholds.Count == 0 ? [] : new double[plan.Thresholds.Count];
        for (var threshold = 0; threshold < above.Length; threshold++)
            above[threshold] = DrawMath.ShareAbove(_prevalence, plan.Thresholds[threshold]);
        if (before is null) return new CellFigures(people, prevalence, count, remainder, null, 0, above);

        DrawMath.Add(_before, -1, _prevalence);
        var fall = _summariser.Of(_before);
        var change = new Figure(prevalence.Mean - before.Prevalence.Mean, fall.Sd, -fall.Upper, -fall.Lower);
        return new CellFigures(people, prevalence, count, remainder, change, DrawMath.ShareAbove(_before, 0), above);
    }
}
