using HivPipeline.Reporting.Markup;

namespace HivPipeline.Ingest.Pages.Form;

/// <summary>The form's menus and text boxes. A menu that is long, or not complete, is a box with suggestions.</summary>
internal sealed class Controls
{
    /// <summary>A DHS file has thousands of columns, which are sent once and not for each field.</summary>
    private const int LongestMenu = 150;

    private readonly OrderedDictionary<string, int> suggestions = [];

    /// <summary>The suggestions of all the boxes so far.</summary>
    public Html Suggestions => Html.Each(suggestions, list =>
    {
        Html element = $"""<datalist id="list-{list.Value}">""";
        element.AppendLiteral(list.Key + "</datalist>");
        return element;
    });

    public static Html Hidden(string name, string value = "") => $"""<input type="hidden" name="{name}" value="{value}"/>""";

    /// <param name="attributes">Its id, name and label.</param>
    /// <param name="blank">What having no value means.</param>
    public Html Of(Html attributes, string value, Menu menu, string? blank = null)
    {
        if (menu is { IsComplete: true, Choices.Count: > 0 and <= LongestMenu })
            return $"<select {attributes}>{Options(value, menu, blank)}</select>";

        var list = Html.Each(menu.Choices, choice => $"""<option value="{choice.Value}">{choice.Label}</option>""").ToString();
        if (list != "") suggestions.TryAdd(list, suggestions.Count);
        var offers = list == "" ? null : (Html)$""" list="list-{suggestions[list]}" """;
        return $"""<input type="text" {attributes} value="{value}" placeholder="{blank}"{offers}/>""";
    }

    /// <summary>A value that the menu lacks stays in it, as the study has it.</summary>
    private static Html Options(string value, Menu menu, string? blank)
    {
        Html Option(Choice choice) => $"""
            <option value="{choice.Value}"{Html.If(choice.Value == value, $" selected")}>{choice.Label ?? choice.Value}</option>
            """;
        var isListed = value == "" || menu.Choices.Any(choice => choice.Value == value);
        var groups = menu.Choices.GroupBy(choice => choice.Group).ToList();
        return Html.Join(
            Option(new("", blank ?? Numbers.None)),
            isListed ? null : Option(new(value)),
            Html.Each(groups, group => group.Key is null || groups.Count == 1
                ? Html.Each(group, Option)
                : $"""<optgroup label="{group.Key}">{Html.Each(group, Option)}</optgroup>"""));
    }
}
