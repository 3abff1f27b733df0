using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace HivPipeline.Formats.Text;

/// <summary>The bytes of a text file, without any byte-order mark, and the encoding that they are valid in.</summary>
internal sealed partial record EncodedText(ArraySegment<byte> Bytes, Encoding Encoding)
{
    public const string SaveRemedy = "Save the file as UTF-8.";

    public const string EncodingRemedy =
        "Save the file as UTF-8, or set `encoding` to what it is, such as windows-1252, macintosh or ibm850.";

    // UTF-32 comes first, since its little-endian mark starts as UTF-16's does.
    private static readonly Encoding[] Marked =
        [Encoding.UTF32, new UTF32Encoding(true, true), Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode];

    public static Encoding Windows1252 { get; } = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>Null if there is no such encoding.</summary>
    public static Encoding? Named(string name)
    {
        name = Spelling.Letters(name) switch
        {
            "utf8" or "utf8bom" or "utf8sig" => "utf-8",
            "utf16" => "utf-16",
            "ansi" or "cp1252" or "latin1" => "windows-1252",
            "mac" or "macroman" => "macintosh",
            _ => name,
        };
        try
        {
            return int.TryParse(name, out var page) && page > 0
                ? CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.GetEncoding(page)
                : CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>Text from a binary file: UTF-8 if it is valid as that, or else the fallback, or else Windows-1252.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes, Encoding? fallback) =>
        (Utf8.IsValid(bytes) ? Encoding.UTF8 : fallback ?? Windows1252).GetString(bytes);

    /// <param name="declared">
    /// Yields to what a file proves of itself, since one study key serves all the files of an analysis.
    /// </param>
    public static EncodedText Detect(byte[] file, Encoding? declared, string name)
    {
        var marked = Array.Find(Marked, encoding => file.AsSpan().StartsWith(encoding.Preamble));
        var bytes = new ArraySegment<byte>(file)[(marked?.Preamble.Length ?? 0)..];
        var wide = marked ?? UnmarkedUtf16(bytes) ?? (bytes.AsSpan().Contains((byte)0) ? declared : null);
        if (wide is UnicodeEncoding or UTF32Encoding)
            return new EncodedText(bytes, wide).Checked(name, wide == declared ? EncodingRemedy : SaveRemedy);

        // Old DOS programs end a file with Ctrl-Z.
        bytes = bytes[..bytes.AsSpan().TrimEnd((byte)0x1A).Length];
        if (bytes.AsSpan().IndexOf((byte)0) is >= 0 and var zero)
        {
            var before = bytes.AsSpan(0, zero);
            throw before.Contains((byte)'\n') && !before.ContainsAnyInRange((byte)1, (byte)8)
                ? new InputException(
                    name, before.Count((byte)'\n') + 1, "This line holds a zero byte, as no text does.", "Export the file again.")
                : InputException.UnknownFormat(name, "a binary file of an unknown kind");
        }
        if (Utf8.IsValid(bytes))
            return new EncodedText(bytes, Encoding.UTF8);
        if ((marked ?? declared) is { } known and not (UnicodeEncoding or UTF32Encoding))
            return new EncodedText(bytes, known).Checked(name, marked is null ? EncodingRemedy : SaveRemedy);
        return new EncodedText(bytes, Windows1252).CheckedAsWestern(name);
    }

    public TextReader Open() =>
        new StreamReader(new MemoryStream(Bytes.Array!, Bytes.Offset, Bytes.Count), Encoding, false, bufferSize: 1 << 16);

    public string ReadAll() => Encoding.GetString(Bytes);

    /// <summary>The first characters, without leading spaces.</summary>
    public string Start() => Encoding.GetString(Bytes[..Math.Min(Bytes.Count, 1024)]).TrimStart(' ');

    /// <summary>Web systems export HTML and XML under the name .xls.</summary>
    public bool IsMarkup() => Markup().IsMatch(Start());

    [GeneratedRegex(@"^\s*<(\?xml|!doctype|html|table|meta)", RegexOptions.IgnoreCase)]
    private static partial Regex Markup();

    /// <summary>Digits, delimiters and Latin letters leave every other byte of UTF-16 zero.</summary>
    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> bytes)
    {
        var length = Math.Min(bytes.Length, 1024);
        Span<int> zeros = [0, 0];
        for (var i = 0; i < length; i++)
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        return zeros[1] > length / 4 && zeros[0] <= zeros[1] / 16 ? Encoding.Unicode
            : zeros[0] > length / 4 && zeros[1] <= zeros[0] / 16 ? Encoding.BigEndianUnicode
            : null;
    }

    /// <summary>
    /// What other code pages look like when read as Windows-1252: unassigned bytes, the signs that stand where DOS and the Mac
    /// keep accented letters, whole words of accented letters, which are Cyrillic, Arabic or Chinese, and UTF-8's pairs.
    /// </summary>
    [GeneratedRegex(
        @"[\u0081\u008D\u008F\u0090\u009D]|\p{L}[‚ƒ„†‡ˆ‰‹›˜¤¢£¡™•]\p{L}|\p{L}[ŽŠŒŸÆ]\p{Ll}|\p{Ll}[ŽŠŒŸ‚]|[¡-ÿ]{4}"
        + @"|\p{Ll}Ã[¡-¿]|Ã[¡-¿]\p{Ll}")]
    private static partial Regex NotWestern();

    private EncodedText Checked(string name, string remedy) =>
        FirstLine(line => line.AsSpan().ContainsAny('\uFFFD', '\0')) is { } line
            ? throw new InputException(name, line, $"This line is not valid {Encoding.WebName} text.", remedy)
            : this;

    private EncodedText CheckedAsWestern(string name)
    {
        if (FirstLine(line => !Ascii.IsValid(line) && IsUtf8(line)) is { } mixed)
        {
            throw new InputException(
                name, mixed, "This line is in UTF-8, but other lines are not.",
                "Retype the accents of the lines that look garbled, and save the file as UTF-8.");
        }
        if (FirstLine(line => !Ascii.IsValid(line) && NotWestern().IsMatch(line)) is { } odd)
        {
            throw new InputException(
                name, odd, "The file is not UTF-8, and this line does not look like Windows-1252.", EncodingRemedy);
        }
        return this;

        // A capital with an accent before a no-break space is valid UTF-8 by chance, so only Latin-1's own letters count.
        static bool IsUtf8(string line) =>
            line.AsSpan().ContainsAny('Â', 'Ã', 'â') && Utf8.IsValid(Windows1252.GetBytes(line));
    }

    private int? FirstLine(Func<string, bool> test)
    {
        using var reader = Open();
        for (var number = 1; reader.ReadLine() is { } line; number++)
        {
            if (test(line))
                return number;
        }
        return null;
    }
}
