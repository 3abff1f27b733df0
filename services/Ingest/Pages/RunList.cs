using HivPipeline.Contracts;
using HivPipeline.Contracts.Runs;
using HivPipeline.Reporting.Markup;
using HivPipeline.Storage.Runs;

namespace HivPipeline.Ingest.Pages;

/// <summary>Runs, newest first: all of them, a study's or a round's.</summary>
internal static class RunList
{
    private const int PerPage = 50;

    public static Page Show(Catalogue catalogue, string? study, string? round, int offset = 0)
    {
        offset = Math.Max(0, offset);
        var runs = catalogue.Runs(study, round, offset, PerPage + 1);
        var table = Parts.Table(
            Tr($"The newest run comes first"),
            [
                Column.Text(Tr($"Started")), Column.Text(Tr($"Study")), Column.Text(Tr($"Round")), Column.Text(Tr($"State")),
                Column.Minor(Tr($"Took")),
            ],
            runs.Take(PerPage).Select(Html[] (run) =>
            [
                Links.To(Links.Run(run.RunId), Numbers.ShortTime(run.Started)), Links.ToStudy(run.Study),
                Links.To(Links.Runs(run.Study, run.Round), run.Round), Badge(run.State), Html.Text(Took(run)),
            ]));
        var paging = Html.Join(
            Html.If(offset > 0, Links.To(Links.Runs(study, round, offset - PerPage), Tr($"Newer runs"))),
            Html.If(runs.Count > PerPage, Links.To(Links.Runs(study, round, offset + PerPage), Tr($"Older runs"))));
        Html body =
            $"""{(runs.Count > 0 ? table : $"<p>{Tr($"There are no runs here.")}</p>")}<div class="actions">{paging}</div>""";
        var title = round is null ? Tr($"Runs") : Tr($"Runs of round {round}");
        return new(title, body) { Context = study is null ? null : Links.ToStudy(study) };
    }

    public static Html Badge(Enum state) => $"""<span class="state {state.Word()}">{Labels.State(state)}</span>""";

    public static Html Brief(RunSummary run) =>
        $"{Badge(run.State)} {Links.To(Links.Run(run.RunId), Numbers.ShortTime(run.Started))}";

    public static string? Took(RunSummary run) => (run.Finished - run.Started) switch
    {
        null => null,
        { TotalSeconds: < 100 } time => $"{Numbers.Fixed(time.TotalSeconds, 1)} s",
        { } time => Tr($"{Numbers.Whole(time.TotalMinutes)} min"),
    };
}
