using HivPipeline.Contracts.Runs;
using HivPipeline.Contracts.Studies;
using HivPipeline.Reporting.Markup;
using static HivPipeline.Reporting.Markup.Numbers;

namespace HivPipeline.Reporting.Report;

/// <summary>What went in, and how it was read: enough to check the run and to repeat it.</summary>
internal static class ProvenanceSection
{
    private const int HashDigits = 12, MostCodes = 200;

    public static Html Of(RunResults run) => Html.Join(
        Parts.Facts(
            ("Run", run.RunId), ("Started", Time(run.Started)), ("Program", $"HivPipeline {run.Version}"),
            ("Seed", $"{run.Seed}"), ("Trace", run.TraceId)),
        Files(run), Steps(run), Codes(run), Settings(run));

    private static Html? Files(RunResults run)
    {
        static Html LeftOut(FileUse file) => Html.Text(
            file.RowsRead == file.RowsUsed
                ? "none"
                : string.Join("; ", file.LeftOut.Where(r => r.Value > 0).Select(r => $"{Whole(r.Value)}: {r.Key}")));
        var rows = run.Analyses.SelectMany(analysis => analysis.Provenance.Files.Select(Html[] (file) =>
        [
            Html.Text(analysis.Id), Html.Text(file.File), Html.Text(Whole(file.RowsRead)), Html.Text(Whole(file.RowsUsed)),
            LeftOut(file),
            Hash(file.Sha256),
        ])).ToList();
        return Html.If(rows.Count > 0, Parts.Table(
            "Input files",
            [Column.Text("Analysis"), Column.Text("File"), "Rows read", "Rows used", Column.Text("Left out"), "SHA-256 begins"],
            rows));
    }

    private static Html Hash(string sha256) => $"<code>{sha256[..Math.Min(HashDigits, sha256.Length)]}</code>";

    /// <summary>Once, however many analyses read a table.</summary>
    private static Html? Steps(RunResults run)
    {
        var rows = run.Analyses.SelectMany(analysis => analysis.Provenance.Steps)
            .DistinctBy(step => (step.Table, step.Step, step.Detail, step.RowsIn, step.RowsOut))
            .Select(Html[] (step) =>
            [
                Html.Text(step.Table), $"""<span class="limits">{step.Step}:</span> {step.Detail}""",
                Html.Text(Whole(step.RowsIn)), Html.Text(Whole(step.RowsOut)),
                step.Sha256 is { } sha256
                    ? (Html)$"SHA-256 begins {Hash(sha256)}"
                    : Html.Text(string.Join("; ", step.Counts.Select(count => $"{Whole(count.Rows)} {count.What}"))),
            ]).ToList();
        return Html.If(rows.Count > 0, Parts.Table(
            "How the tables were made",
            [Column.Text("Table"), Column.Text("Step"), "Rows before", "Rows after", Column.Text("Account")],
            rows));
    }

    private static Html? Codes(RunResults run)
    {
        var rows = run.Analyses.SelectMany(analysis => analysis.Provenance.Codes.Select(string[] (code) =>
            [analysis.Id, code.Column, code.Code == "" ? "(empty)" : code.Code, Meaning(analysis, code), Whole(code.Count)]))
            .ToList();
        return Html.If(rows.Count > 0, Parts.Table(
            "How codes were read",
            [Column.Text("Analysis"), Column.Text("Column"), Column.Text("Code"), Column.Text("Read as"), "Rows"],
            rows.Take(MostCodes), rows.Count > MostCodes ? "The other codes are in run.json." : null));
    }

    private static string Meaning(AnalysisOutcome analysis, CodeReading code) => code.ReadAs switch
    {
        "positive" => KindReport.Of(analysis.Kind).Answers.Positive,
        "negative" => KindReport.Of(analysis.Kind).Answers.Negative,
        _ => code.ReadAs,
    };

    private static string? Reuse(AnalysisOutcome analysis) =>
        analysis.ReusedFrom is { } earlier ? $"Unchanged since run {earlier}, whose results were reused." : null;

    private static Html Settings(RunResults run)
    {
        static Html Keys(AnalysisOutcome analysis) => Html.Each(
            analysis.Provenance.Settings.Where(setting => setting.Value != "")
                .OrderBy(setting => setting.Key, StringComparer.Ordinal),
            (setting, i) => $"""{(i > 0 ? "; " : "")}<span class="limits">{setting.Key}:</span> {setting.Value}""");
        return Parts.Table(
            "Settings in force", [Column.Text("Analysis"), Column.Text("Keys")],
            run.Analyses.Select(Html[] (analysis) =>
            [
                Html.Text(analysis.Id),
                Html.Join(Keys(analysis), Parts.Note(Reuse(analysis))),
            ]));
    }
}
