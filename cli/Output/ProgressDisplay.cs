using System.Diagnostics;
using HivPipeline.Contracts.Runs;
using HivPipeline.Hosting.Jobs;
using Spectre.Console;

namespace HivPipeline.Cli.Output;

/// <summary>Shows a run's progress on standard error: bars with the time left on a terminal, occasional lines in a log.</summary>
internal static class ProgressDisplay
{
    private static readonly TimeSpan QuietStart = TimeSpan.FromMilliseconds(700);
    private static readonly TimeSpan Refresh = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan LogInterval = TimeSpan.FromSeconds(10);

    /// <param name="work">Reports its progress, from any thread, to the action that it is given.</param>
    public static T Show<T>(Func<Action<RunProgress>, T> work)
    {
        RunProgress? latest = null;
        var running = OwnThread.Run(() => work(progress => Volatile.Write(ref latest, progress)));
        IReadOnlyList<AnalysisProgress> Analyses() => Volatile.Read(ref latest)?.Analyses ?? [];

        if (!EndsWithin(running, QuietStart))
        {
            if (Console.IsErrorRedirected) Log(running, Analyses);
            else Draw(running, Analyses);
        }
        return running.GetAwaiter().GetResult();
    }

    private static void Draw(Task running, Func<IReadOnlyList<AnalysisProgress>> analyses) =>
        Terminal.Messages().Progress().AutoClear(true)
            .Columns(new ProgressBarColumn(), new PercentageColumn(), new TaskDescriptionColumn { Alignment = Justify.Left })
            .Start(display =>
            {
                Dictionary<string, ProgressTask> bars = [];
                var (clock, timeLeft) = (Stopwatch.StartNew(), new TimeLeft());
                do
                {
                    foreach (var analysis in analyses())
                    {
                        if (!bars.TryGetValue(analysis.Id, out var bar))
                            bars[analysis.Id] = bar = display.AddTask(Markup.Escape(analysis.Id), maxValue: analysis.Jobs);
                        bar.Description = Markup.Escape(Describe(analysis) + timeLeft.Of(analysis, clock.Elapsed));
                        bar.Value = analysis.JobsDone;
                    }
                }
                while (!EndsWithin(running, Refresh));
            });

    private static void Log(Task running, Func<IReadOnlyList<AnalysisProgress>> analyses)
    {
        var (clock, timeLeft) = (Stopwatch.StartNew(), new TimeLeft());
        do
        {
            foreach (var analysis in analyses().Where(analysis => analysis.State <= AnalysisState.Running))
            {
                var left = timeLeft.Of(analysis, clock.Elapsed);
                if (clock.Elapsed > LogInterval / 2)
                    Terminal.Say($"{Describe(analysis)}: {analysis.JobsDone} of {analysis.Jobs} jobs done{left}");
            }
        }
        while (!EndsWithin(running, LogInterval));
    }

    private static string Describe(AnalysisProgress analysis) =>
        analysis.WaitingFor.Count > 0 ? $"{analysis.Id} (waits for {string.Join(", ", analysis.WaitingFor)})" : analysis.Id;

    private static bool EndsWithin(Task task, TimeSpan time) => Task.WaitAny([task], time) == 0;
}
