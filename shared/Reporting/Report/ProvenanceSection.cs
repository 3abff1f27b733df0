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
            (Tr($"Run"), run.RunId), (Tr($"Started"), Time(run.Started)), (Tr($"Program"), Tr($"HivPipeline {run.Version}")),
            (Tr($"Seed"), $"{run.Seed}"), (Tr($"Trace"), run.TraceId)),
        Inputs(run), Settings(run));

    /// <summary>What is known before anything is computed.</summary>
    public static Html Inputs(RunResults run) => Html.Join(Files(run), Steps(run), Codes(run));

    private static Html? Files(RunResults run)
    {
        static Html LeftOut(FileUse file) => Html.Text(
            file.RowsRead == file.RowsUsed
                ? Tr($"none")
                : string.Join("; ", file.LeftOut.Where(r => r.Value > 0).Select(r => Labelled(Whole(r.Value), Retold(r.Key)))));
        var rows = run.Analyses.SelectMany(analysis => analysis.Provenance.Files.Select(Html[] (file) =>
        [
            Html.Text(analysis.Id), Html.Text(Labels.Source(file.File)), Html.Text(Whole(file.RowsRead)),
            Html.Text(Whole(file.RowsUsed)), LeftOut(file), Hash(file.Sha256),
        ])).ToList();
        return Html.If(rows.Count > 0, Parts.Table(
            Tr($"Input files"),
            [
                Column.Text(Tr($"Analysis")), Column.Text(Tr($"File")), Tr($"Rows read"), Tr($"Rows used"),
                Column.Text(Tr($"Left out")), Column.Minor(Tr($"SHA-256 begins")),
            ],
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
                    ? (Html)$"{Tr($"SHA-256 begins")} {Hash(sha256)}"
                    : Html.Text(string.Join("; ", step.Counts.Select(count => $"{Whole(count.Rows)} {Retold(count.What)}"))),
            ]).ToList();
        return Html.If(rows.Count > 0, Parts.Table(
            Tr($"How the tables were made"),
            [
                Column.Text(Tr($"Table")), Column.Text(Tr($"Step")), Tr($"Rows before"), Tr($"Rows after"),
                Column.Text(Tr($"Account")),
            ],
            rows));
    }

    private static Html? Codes(RunResults run)
    {
        var rows = run.Analyses.SelectMany(analysis => analysis.Provenance.Codes.Select(string[] (code) =>
            [analysis.Id, code.Column, code.Code == "" ? Tr($"(empty)") : code.Code, Meaning(analysis, code), Whole(code.Count)]))
            .ToList();
        return Html.If(rows.Count > 0, Parts.Table(
            Tr($"How codes were read"),
            [
                Column.Text(Tr($"Analysis")), Column.Text(Tr($"Column")), Column.Text(Tr($"Code")), Column.Text(Tr($"Read as")),
                Tr($"Rows"),
            ],
            rows.Take(MostCodes), rows.Count > MostCodes ? Tr($"The other codes are in run.json.") : null));
    }

    private static string Meaning(AnalysisOutcome analysis, CodeReading code) => code.ReadAs switch
    {
        "positive" => Tr(KindReport.Of(analysis.Kind).Answers.Positive),
        "negative" => Tr(KindReport.Of(analysis.Kind).Answers.Negative),
        "missing" => Tr($"missing"),
        _ => code.ReadAs,
    };

    private static string? Reuse(AnalysisOutcome analysis) =>
        analysis.ReusedFrom is { } earlier ? Tr($"Unchanged since run {earlier}, whose results were reused.") : null;

    private static Html Settings(RunResults run)
    {
        static Html Keys(AnalysisOutcome analysis) => Html.Each(
            analysis.Provenance.Settings.Where(setting => setting.Value != "")
                .OrderBy(setting => setting.Key, StringComparer.Ordinal),
            (setting, i) => $"""{(i > 0 ? "; " : "")}<span class="limits">{setting.Key}:</span> {setting.Value}""");
        return Parts.Table(
            Tr($"Settings in force"), [Column.Text(Tr($"Analysis")), Column.Text(Tr($"Keys"))],
            run.Analyses.Select(Html[] (analysis) =>
            [
                Html.Text(analysis.Id),
                Html.Join(Keys(analysis), Parts.Note(Reuse(analysis))),
            ]));
    }
}
