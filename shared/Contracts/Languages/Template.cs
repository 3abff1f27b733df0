using System.Text;

namespace HivPipeline.Contracts.Languages;

/// <summary>A composite format, such as "{0} has {1:N0} rows.", taken apart. It has one literal more than it has holes.</summary>
internal sealed class Template
{
    public Template(string text)
    {
        var literal = new StringBuilder();
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] is '{' or '}' && i + 1 < text.Length && text[i + 1] == text[i])
            {
                literal.Append(text[i++]);
            }
            else if (text[i] == '{' && text.IndexOf('}', i) is > 0 and var end
                && text[(i + 1)..end].Split(':', 2) is var parts && int.TryParse(parts[0], out var index))
            {
                Literals.Add(literal.ToString());
                Holes.Add((index, parts.Length > 1));
                literal.Clear();
                i = end;
            }
            else
            {
                literal.Append(text[i]);
            }
        }
        Literals.Add(literal.ToString());
    }

    public List<string> Literals { get; } = [];

    /// <summary>A hole with a format holds a number.</summary>
    public List<(int Index, bool IsNumber)> Holes { get; } = [];

    /// <summary>As a <see cref="Notices.Phrase"/> has it, without formats.</summary>
    public string Key => string.Concat(Literals.Select((literal, i) =>
        literal.Replace("{", "{{").Replace("}", "}}") + (i < Holes.Count ? $"{{{Holes[i].Index}}}" : "")));

    /// <summary>Whether a hole stands in quotes or backticks, and so holds a user's own words.</summary>
    public bool IsQuoted(int hole) =>
        Literals[hole] is [.., '\'' or '“'] || Literals.Take(hole + 1).Sum(literal => literal.Count('`')) % 2 == 1;

    public string Fill(Func<int, string> argument) =>
        string.Concat(Literals.Select((literal, i) => i < Holes.Count ? literal + argument(Holes[i].Index) : literal));
}
