using System.Globalization;

namespace HivPipeline.Statistics.Tests.Data;

/// <summary>A CSV file without quotes, by its path under tests.</summary>
internal sealed class DataFile(string path)
{
    private readonly string[][] _lines =
        [.. File.ReadLines(Repository.PathOf($"tests/{path}")).Select(line => line.Split(','))];

    /// <summary>Null for an empty cell.</summary>
    public string[] Texts(string column)
    {
        var place = Array.IndexOf(_lines[0], column);
        return [.. _lines.Skip(1).Select(cells => cells[place] == "" ? null : cells[place])];
    }

    public double[] Numbers(string column) => [.. Texts(column).Select(text => double.Parse(text, CultureInfo.InvariantCulture))];

    /// <summary>Null for anything but 1 and 0.</summary>
    public bool?[] Answers(string column) => [.. Texts(column).Select(text => text is "1" or "0" ? text == "1" : (bool?)null)];
}
