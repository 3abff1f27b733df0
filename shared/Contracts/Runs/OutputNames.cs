namespace HivPipeline.Contracts.Runs;

/// <summary>The files at the top of <c>--out</c>, beside which each analysis has a folder.</summary>
internal static class OutputNames
{
    public const string Report = "report.html";
    public const string Workbook = "results.xlsx";
    public const string Record = "run.json";
    public const string About = "about.csv";

    public static bool IsTopLevel(string name) => name.ToLowerInvariant() is Report or Workbook or Record or About;
}
