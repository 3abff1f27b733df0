using HivPipeline.Reporting.Markup;

namespace HivPipeline.Ingest.Pages.Form;

/// <summary>Where files are dropped, and what is in those that were.</summary>
internal static class FileMarkup
{
    public static Html DropZone(string address, string label) => $"""
        <form class="drop" method="post" action="{address}" enctype="multipart/form-data">
        <label for="files">{label}</label>
        <p class="note" id="files-help">{Tr($"CSV, Excel, Stata, SPSS, GeoJSON, shapefiles or zip archives of them.")}
        {Tr($"To go on from an earlier study, add its study.yaml.")}</p>
        <input id="files" name="files" type="file" multiple="" required="" aria-describedby="files-help"/>
        <button>{Tr($"Add the files")}</button>
        <p class="waiting" role="status"><span hidden="">{Tr($"Reading the files…")}</span></p></form>
        """;

    public static Html List(Draft draft) => Html.Each(draft.Files, file => $"""
        <div class="file"><div>{(file.Contents.Count > 0 ? Html.Each(file.Contents, Content) : Unread(file))}</div>
        <form method="post" action="{draft.Address}/files/remove?path={Uri.EscapeDataString(file.Path)}">
        <button class="quiet remove" aria-label="{Tr($"Remove {file.Path}")}">{Tr($"Remove")}</button></form></div>
        """);

    private static Html Content(FileContent content)
    {
        var (size, names) = (content.Size, content.Names.Count);
        var (down, across) = content.IsMap
            ? (Tr(size, $"A map of {size:N0} shape", $"A map of {size:N0} shapes"),
                Tr(names, $"{names:N0} property", $"{names:N0} properties"))
            : (Tr(size, $"{size:N0} row", $"{size:N0} rows"),
                Tr(names, $"{names:N0} column", $"{names:N0} columns"));
        return $"""
            <details><summary><b>{content.Path}</b> <span>{down} · {across}</span></summary>
            <ul class="columns">{Html.Each(content.Names, name => $"<li>{name}</li>")}</ul></details>
            """;
    }

    private static Html Unread(DraftFile file) => file.Problem is { } problem
        ? $"""<div class="problems"><p>{FieldMarkup.Told(problem)} <span>{Parts.Prose(Retold(problem.Remedy))}</span></p></div>"""
        : (Html)$"<p><b>{file.Path}</b> <span>{Tr($"It has no table or areas of its own.")}</span></p>";
}
