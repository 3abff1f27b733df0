using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace HivPipeline.Languages.Tests.Extraction;

/// <param name="Catalogue">"pages" or "messages".</param>
/// <param name="Holes">The code that fills each hole, to tell a translator what it holds.</param>
internal sealed record SourceMessage(string Catalogue, string Id, string? PluralId, string File, IReadOnlyList<string> Holes);

/// <summary>
/// Finds the source's words. Those given to <c>Tr</c> or typed <c>Phrase</c> in the code that draws go to "pages". Every other
/// string that reads as English goes to "messages", so that a new problem or note cannot be forgotten.
/// </summary>
internal static partial class SourceMessages
{
    private static readonly string[] Drawing = ["shared/Reporting", "services/Ingest/Pages"];

    /// <summary>The code whose words can reach a report or a page.</summary>
    private static readonly string[] Folders =
    [
        .. Drawing, "shared/Contracts", "shared/Domains", "shared/Formats", "shared/Statistics", "shared/Studies",
        "shared/Storage/Runs", "shared/Storage/Jobs/JobStore.cs", "shared/Storage/Jobs/JobInputs.cs",
        "shared/Hosting/Jobs/JobRunner.cs", "shared/Storage/RefusalException.cs", "services/Ingest/Api/Upload.cs",
        "services/Ingest/Access/TokenAuthentication.cs", "services/Ingest/Runs", "services/Ingest/Scheduling",
        "services/RdsWorker", "services/RrEstimator", "services/SaeModeler",
    ];

    /// <summary>Within those, the code that speaks only to a terminal or to another program.</summary>
    private static readonly string[] Excluded =
    [
        "shared/Contracts/Languages", "shared/Statistics/RandomizedResponse/Planning", "shared/Studies/StudySchema.cs",
        "shared/Reporting/Output/OutputFolder.cs", "shared/Reporting/Output/ResultMap.cs", "shared/Reporting/OutputFiles.cs",
        "services/Ingest/Scheduling/Gauges.cs", "services/Ingest/Scheduling/SchedulerService.cs",
        "shared/Contracts/Notices/Warning.cs", "shared/Formats/Tables/Vocabulary.cs", "shared/Statistics/SmallArea/Resampling.cs",
        "shared/Statistics/SmallArea/Cells/Draws", "shared/Statistics/SmallArea/Binomial/CountModel.cs",
    ];

    public static List<SourceMessage> Under(string root) =>
    [
        .. Folders.Select(folder => Path.Combine(root, folder))
            .SelectMany(path => File.Exists(path) ? [path] : Directory.GetFiles(path, "*.cs", SearchOption.AllDirectories))
            .Select(path => Path.GetRelativePath(root, path).Replace('\\', '/'))
            .Where(file => !Excluded.Any(file.StartsWith)).Order(StringComparer.Ordinal)
            .SelectMany(file => In(file, File.ReadAllText(Path.Combine(root, file)))),
    ];

    public static List<SourceMessage> In(string file, string code)
    {
        var draws = Drawing.Any(file.StartsWith);
        List<(SyntaxNode Node, SourceMessage Message)> found = [];
        HashSet<SyntaxNode> taken = [];
        void Add(SyntaxNode node, bool isPage, Wording one, Wording? many = null) =>
            found.Add((node, new(isPage ? "pages" : "messages", one.Template, many?.Template, file, [.. (many ?? one).Holes])));
        Wording Take(ExpressionSyntax phrase)
        {
            taken.UnionWith(phrase.DescendantNodesAndSelf(node => node is not InterpolationSyntax));
            return Wordings.Of(phrase, null)[0];
        }

        foreach (var node in CSharpSyntaxTree.ParseText(code).GetRoot().DescendantNodes(node => !IsForProgrammers(node)))
        {
            if (node is InvocationExpressionSyntax call)
            {
                switch (call.Expression.ToString(), call.ArgumentList.Arguments.Select(each => each.Expression).ToArray())
                {
                    case ("Tr", [var phrase]) when Wordings.IsString(phrase):
                        Add(call, true, Take(phrase));
                        break;
                    case ("Tr" or "Phrase.Plural", [_, var one, var many]) when Wordings.IsString(one):
                        Add(call, draws, Take(one), Take(many));
                        break;
                    case ("string.Join", [LiteralExpressionSyntax { Token.Value: string between }, _]) when AWord().IsMatch(
                        between):
                        Add(call, false, new([new("first", ""), new(between), new("second", "")]));
                        taken.Add(call.ArgumentList.Arguments[0].Expression);
                        break;
                    case ("Spelling.Count" or "Numbers.Count" or "Count", [_, LiteralExpressionSyntax noun, .. var plural])
                        when noun.Token.Value is string:
                        taken.UnionWith([noun, .. plural]);
                        var nouns = plural is [LiteralExpressionSyntax given] ? given.Token.Value : $"{noun.Token.Value}s";
                        Add(call, draws, Counted(noun.Token.Value), Counted(nouns));
                        break;
                }
            }
            else if (node is ExpressionSyntax text && Wordings.IsString(text) && !taken.Contains(text))
            {
                // Without holes, only a phrase has cause to be interpolated, or an HTML attribute with its space.
                var isPhrase = text is InterpolatedStringExpressionSyntax
                {
                    Contents: [InterpolatedStringTextSyntax { TextToken.Text: [not ' ', ..] }],
                };
                HashSet<SyntaxNode> parts = [];
                var wordings = Wordings.Of(text, parts).Where(wording => !NotProse().IsMatch(wording.Literal))
                    .Where(wording => (isPhrase ? AWord() : Prose()).IsMatch(wording.Literal)).ToList();
                wordings.ForEach(wording => Add(text, draws && isPhrase, draws && isPhrase ? wording : wording.Trimmed()));
                if (wordings.Count > 0) taken.UnionWith(parts.Where(part => part != text));
            }
        }
        return [.. found.Where(each => !taken.Contains(each.Node)).Select(each => each.Message)];
    }

    private static Wording Counted(object? noun) => new([new("count", ":N0"), new($" {noun}")]);

    /// <summary>Attributes, patterns, logs, and the exceptions that mean a fault of ours.</summary>
    private static bool IsForProgrammers(SyntaxNode node) => node switch
    {
        AttributeSyntax or PatternSyntax => true,
        ObjectCreationExpressionSyntax made => OurFault().IsMatch(made.Type.ToString()),
        InvocationExpressionSyntax call => Technical().IsMatch(call.Expression.ToString()),
        _ => false,
    };

    /// <summary>A word beside another word or a hole, or a sentence of one word.</summary>
    [GeneratedRegex(@"[A-Za-z]{2}[,:]? [`'(“]?[A-Za-z0-9\0]|[\0`'][,:]? [A-Za-z]{2}|^[A-Z][a-z]+\.$")]
    private static partial Regex Prose();

    [GeneratedRegex("[A-Za-z]{2}")]
    private static partial Regex AWord();

    /// <summary>Markup, SQL, a security policy, a media type, or a list of words to match.</summary>
    [GeneratedRegex(@"</?[a-z!][a-z0-9]*[ >/\0]|=""|^\s*(select|insert|update|delete|with \w+ as) |@[A-Za-z]|-src |charset="
        + "|^(?!.* (a|the|of) )[a-z]+( [a-z]+){8,} ?$")]
    private static partial Regex NotProse();

    [GeneratedRegex("^(Argument|InvalidOperation|NotSupported|Unreachable|Json|KeyNotFound).*Exception$")]
    private static partial Regex OurFault();

    [GeneratedRegex(@"\.(Log[A-Z]\w+|StartActivity|StartsWith|EndsWith|Contains|Assert)$")]
    private static partial Regex Technical();
}
