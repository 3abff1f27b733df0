using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace HivPipeline.Languages.Tests.Extraction;

/// <summary>One text that an expression can make: a template, and the code that fills each hole.</summary>
internal sealed record Wording(IReadOnlyList<Wording.Piece> Pieces)
{
    /// <param name="Format">Null for a literal, and empty for a hole without one.</param>
    public sealed record Piece(string Text, string? Format = null);

    public string Literal => string.Concat(Pieces.Select(piece => piece.Format is null ? piece.Text : "\0"));

    public IEnumerable<string> Holes => Pieces.Where(piece => piece.Format is not null).Select(piece => piece.Text);

    public string Template
    {
        get
        {
            var holes = 0;
            return string.Concat(Pieces.Select(piece => piece.Format is null
                ? piece.Text.Replace("{", "{{").Replace("}", "}}")
                : $"{{{holes++}{piece.Format}}}"));
        }
    }

    /// <summary>Without the further sentences that holes add before and after it, which are entries of their own.</summary>
    public Wording Trimmed()
    {
        var pieces = Pieces.Where(piece => piece != new Piece("")).ToList();
        var last = pieces.FindLastIndex(piece => piece.Format is null && piece.Text.Trim() != "");
        if (last >= 0 && pieces[last].Text.TrimEnd() is [.., '.' or '?'] ending)
            pieces = [.. pieces[..last], new(ending)];
        if (pieces is [{ Format: "" }, { Format: null } second, ..] && Regex.IsMatch(second.Text, "^ [A-Z][a-z]* "))
            pieces.RemoveAt(0);
        // What is wrong with a value is given as a predicate, and shown after the value: see ColumnChecks.
        if (!Holes.Any() && Regex.IsMatch(Literal, "^(is|has) ")) return new([new("value", ""), new($" {Literal}.")]);
        if (pieces is [{ Format: null } first, ..]) pieces[0] = new(first.Text.TrimStart());
        return new(pieces);
    }
}

/// <summary>Works out the texts that a C# expression of strings can make.</summary>
internal static class Wordings
{
    public static bool IsString(SyntaxNode node) => node switch
    {
        InterpolatedStringExpressionSyntax => true,
        BinaryExpressionSyntax sum when sum.IsKind(SyntaxKind.AddExpression) => HasString(sum.Left) || HasString(sum.Right),
        _ => node.IsKind(SyntaxKind.StringLiteralExpression),
    };

    /// <param name="taken">Gains the strings that are part of the result. Null writes no hole out.</param>
    public static List<Wording> Of(ExpressionSyntax expression, HashSet<SyntaxNode>? taken)
    {
        if (IsString(expression)) taken?.Add(expression);
        return expression switch
        {
            LiteralExpressionSyntax { Token.Value: string text } => [new([new(text)])],
            ParenthesizedExpressionSyntax inner => Of(inner.Expression, taken),
            InvocationExpressionSyntax { Expression: IdentifierNameSyntax { Identifier.Text: "Invariant" } } call =>
                Of(call.ArgumentList.Arguments[0].Expression, taken),
            BinaryExpressionSyntax sum when IsString(sum) => Product([Of(sum.Left, taken), Of(sum.Right, taken)]),
            InterpolatedStringExpressionSyntax text => Product(text.Contents.Select(content => Of(content, taken))),
            ConditionalExpressionSyntax choice when taken is not null && HasString(choice) =>
                [.. Of(choice.WhenTrue, taken), .. Of(choice.WhenFalse, taken)],
            BinaryExpressionSyntax other when taken is not null && HasString(other) =>
                [.. Of(other.Left, taken), .. Of(other.Right, taken)],
            IdentifierNameSyntax name when taken is not null && ValueOf(name) is { } value => Of(value, taken),
            _ => [Hole(expression, "")],
        };
    }

    private static bool HasString(ExpressionSyntax expression) => expression switch
    {
        ParenthesizedExpressionSyntax inner => HasString(inner.Expression),
        ConditionalExpressionSyntax choice => HasString(choice.WhenTrue) || HasString(choice.WhenFalse),
        BinaryExpressionSyntax other when other.IsKind(SyntaxKind.CoalesceExpression) => HasString(other.Right),
        _ => IsString(expression),
    };

    /// <summary>A local or a constant with part of a sentence is written out, so that a translator gets it whole.</summary>
    private static ExpressionSyntax? ValueOf(IdentifierNameSyntax name)
    {
        var declarations = name.Ancestors().SelectMany(scope => scope.ChildNodes()).Select(node => node switch
        {
            LocalDeclarationStatementSyntax local when local.Span.End < name.SpanStart =>
                local.Declaration.Type.IsVar || local.IsConst ? local.Declaration : null,
            FieldDeclarationSyntax field when field.Modifiers.Any(SyntaxKind.ConstKeyword) => field.Declaration,
            _ => null,
        });
        var value = declarations.SelectMany(declaration => declaration?.Variables ?? [])
            .FirstOrDefault(variable => variable.Identifier.Text == name.Identifier.Text)?.Initializer?.Value;
        if (value is null || !HasString(value)) return null;
        var texts = Of(value, []).ConvertAll(wording => wording.Literal);
        var isSentence = texts.Exists(text => Regex.IsMatch(text, @"^ ?[A-Z\0`].*[.?]$"));
        return !isSentence && texts.Exists(text => Regex.IsMatch(text, "[a-z] | [a-z]")) ? value : null;
    }

    private static List<Wording> Of(InterpolatedStringContentSyntax content, HashSet<SyntaxNode>? taken) => content switch
    {
        InterpolationSyntax { FormatClause: null } hole when taken is not null => Of(hole.Expression, taken),
        InterpolationSyntax hole => [Hole(hole.Expression, hole.FormatClause?.ToString() ?? "")],
        _ => [new([new(((InterpolatedStringTextSyntax)content).TextToken.ValueText.Replace("{{", "{").Replace("}}", "}"))])],
    };

    private static Wording Hole(ExpressionSyntax code, string format) =>
        new([new(Regex.Replace(code.ToString(), @"\s+", " "), format)]);

    private static List<Wording> Product(IEnumerable<List<Wording>> parts) => parts.Aggregate(
        new List<Wording> { new([]) },
        (heads, tails) => [.. heads.SelectMany(_ => tails, (head, tail) => new Wording([.. head.Pieces, .. tail.Pieces]))]);
}
