using System.Globalization;
using Microsoft.VisualBasic.FileIO;

namespace HivPipeline.Cli.Tests.Support;

/// <summary>Reads output with a parser that the product does not use.</summary>
internal static class Csv
{
    public static List<Dictionary<string, string>> Read(string path) => Parse(File.ReadAllText(path));

    public static List<Dictionary<string, string>> Parse(string text)
    {
        using var parser = new TextFieldParser(new StringReader(text)) { Delimiters = [","], TrimWhiteSpace = false };
        var header = parser.ReadFields();
        List<Dictionary<string, string>> rows = [];
        while (parser.ReadFields() is { } cells)
            rows.Add(header.Zip(cells).ToDictionary());
        return rows;
    }

    public static double Number(string text) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : double.NaN;
}
