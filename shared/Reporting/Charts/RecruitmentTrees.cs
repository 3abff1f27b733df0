using System.Globalization;
using HivPipeline.Reporting.Markup;

namespace HivPipeline.Reporting.Charts;

/// <summary>Recruitment chains side by side, seeds at the top. They are drawn from shapes, which hold no outcome.</summary>
internal static class RecruitmentTrees
{
    public const int MostPeople = 4000;
    private const int Width = 860, Left = 48, Right = 8, Top = 10, MostHeight = 300, WidestWave = 26;

    private sealed record Person(int Recruiter, int Wave)
    {
        /// <summary>The people at the ends of this person's branches, each of whom takes one column.</summary>
        public int Columns { get; set; }

        public double FirstColumn { get; set; }

        public double Centre => FirstColumn + Columns / 2.0;
    }

    /// <param name="shapes">For each chain, its people's numbers of recruits, breadth first.</param>
    public static Html Draw(string description, IEnumerable<string> shapes)
    {
        var people = Read(shapes);
        var columns = Arrange(people);
        var waves = Axis.Counting(people.Max(person => person.Wave), Tr($"Wave"));
        var lastWave = Math.Max(1, people.Max(person => person.Wave));
        var pitch = Math.Min(WidestWave, (double)MostHeight / lastWave);
        double X(Person person) => Left + person.Centre * (Width - Left - Right) / columns;
        double Y(double wave) => Top + wave * pitch;

        var ticks = waves.Ticks.Where(wave => wave <= lastWave).ToList();
        var ties = Html.Each(
            people.Where(person => person.Recruiter >= 0), p => $"M{X(people[p.Recruiter])} {Y(p.Wave - 1)}L{X(p)} {Y(p.Wave)}");
        Html Dots(bool seeds) => Html.Each(people.Where(person => person.Wave == 0 == seeds), p => $"M{X(p)} {Y(p.Wave)}h0");
        return $"""
            <svg class="chart" viewBox="0 0 {Width} {Y(lastWave) + Top}" role="img" aria-label="{description}">
            <path class="grid" d="{Html.Each(ticks, wave => $"M{Left} {Y(wave)}H{Width}")}"/>
            <g text-anchor="end">
            {Html.Each(ticks, wave => $"""<text x="{Left - 8}" y="{Y(wave) + 4}">{waves.Label(wave)}</text>""")}</g>
            <text transform="translate(12 {Y(lastWave / 2.0)}) rotate(-90)" text-anchor="middle">{Tr($"Wave")}</text>
            <path stroke="#8a949e" stroke-width=".7" d="{ties}"/>
            <path class="dots" stroke="{Palette.Main}" stroke-width="{Math.Clamp(1.1 * Width / columns, 2, 5)}"
             d="{Dots(seeds: false)}"/>
            <path class="dots" stroke="{Palette.Beside}" stroke-width="8" d="{Dots(seeds: true)}"/></svg>
            """;
    }

    private static List<Person> Read(IEnumerable<string> shapes)
    {
        List<Person> people = [];
        foreach (var shape in shapes.TakeWhile(_ => people.Count < MostPeople))
        {
            var recruiter = people.Count;
            people.Add(new(-1, 0));
            foreach (var recruits in shape.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .TakeWhile(_ => recruiter < people.Count))
            {
                for (var left = int.Parse(recruits, CultureInfo.InvariantCulture); left > 0 && people.Count < MostPeople; left--)
                    people.Add(new(recruiter, people[recruiter].Wave + 1));
                recruiter++;
            }
        }
        return people;
    }

    // Recruits follow their recruiters, so one pass each way does it, however long a chain is.
    private static double Arrange(List<Person> people)
    {
        for (var i = people.Count - 1; i >= 0; i--)
        {
            people[i].Columns = Math.Max(1, people[i].Columns);
            if (people[i].Recruiter >= 0) people[people[i].Recruiter].Columns += people[i].Columns;
        }

        var gap = Math.Max(1, people.Count / 200.0);
        var (taken, used) = (0.0, new int[people.Count]);
        foreach (var person in people)
        {
            if (person.Recruiter < 0)
            {
                person.FirstColumn = taken + gap / 2;
                taken += person.Columns + gap;
                continue;
            }
            person.FirstColumn = people[person.Recruiter].FirstColumn + used[person.Recruiter];
            used[person.Recruiter] += person.Columns;
        }
        return taken;
    }
}
