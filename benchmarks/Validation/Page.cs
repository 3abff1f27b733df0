using System.Globalization;
using System.Text;

namespace HivPipeline.Validation;

/// <summary>The Markdown of docs/validation.md, and the targets that its figures must meet.</summary>
internal sealed class Page(Experiment experiment)
{
    private readonly StringBuilder _body = new();
    private readonly OrderedDictionary<string, (int Met, int Rows)> _targets = [];
    private readonly List<string> _misses = [];

    public IReadOnlyList<string> Misses => _misses;

    public static string Percent(double share, int decimals) =>
        (Math.Round(100 * share, decimals) + 0.0).ToString($"F{decimals}", CultureInfo.InvariantCulture).Replace('-', '−');

    public void Heading(string text, int level = 2) => Text($"{new string('#', level)} {text}");

    public void Text(string markdown) => _body.Append(markdown).Append("\n\n");

    public void Table(IReadOnlyList<string> columns, IEnumerable<IEnumerable<string>> rows) => Text(TableText(columns, rows));

    /// <summary>
    /// Records whether a row meets a target. A quick run forgives three Monte Carlo errors, and a full run none.
    /// </summary>
    /// <param name="target">The same words for every row that it applies to.</param>
    public void Require(string target, string row, Measured figure, double least, double most)
    {
        var slack = experiment.IsQuick ? 3 * figure.Error : 0;
        var met = figure.Value >= least - slack && figure.Value <= most + slack;
        var (before, rows) = _targets.GetValueOrDefault(target);
        _targets[target] = (before + (met ? 1 : 0), rows + 1);
        if (!met) _misses.Add($"{target}: {row} gave {figure.Text(2)}.");
    }

    public override string ToString() => $"""
        # Validation

        How often each 95% interval holds the truth, measured on synthetic data whose truth is known. The simulated samples go
        through the code that `hivpipe run` uses. `scripts/validate` writes this page, and `scripts/validate --quick` prints a
        rougher one. The seeds are fixed, so the figures are the same on every machine.

        Coverage is in percent. Bias, width and root mean squared error (RMSE) are in percentage points of prevalence. The
        number after ± is one Monte Carlo standard error.

        {string.Concat(Verdicts().Select(block => block + "\n\n"))}{_body.ToString().TrimEnd()}

        """;

    private IEnumerable<string> Verdicts()
    {
        var rows = _targets.Select(target => new[] { target.Key, $"{target.Value.Met} of {target.Value.Rows}" });
        if (_targets.Count > 0) yield return TableText(["target", "rows that meet it"], rows);
        if (_misses.Count > 0) yield return string.Join('\n', _misses.Select(miss => $"- Missed. {miss}"));
    }

    private static string TableText(IReadOnlyList<string> columns, IEnumerable<IEnumerable<string>> rows) => string.Join(
        '\n', new[] { columns, columns.Select(_ => "---") }.Concat(rows).Select(cells => $"| {string.Join(" | ", cells)} |"));
}
