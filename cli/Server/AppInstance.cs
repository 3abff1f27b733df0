using HivPipeline.Storage.Databases;

namespace HivPipeline.Cli.Server;

/// <summary>
/// Lets a second <c>hivpipe app</c> lead to the first, which has the user's open forms. The first holds a lock beside its
/// SQLite file, and writes its address there.
/// </summary>
internal sealed class AppInstance : IDisposable
{
    private const int Tries = 100;

    private readonly string? addressFile;
    private readonly FileStream? held;

    public AppInstance(string? database)
    {
        var path = string.IsNullOrWhiteSpace(database) ? SqliteDatabase.DefaultPath : database;
        if (PostgresAddress.IsOne(path)) return;
        addressFile = $"{path}.app-address";
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
            // A hurried user's first copy may still be starting.
            for (var tries = 0; tries < Tries && (held = Lock($"{path}.app-lock")) is null; tries++)
            {
                Thread.Sleep(100);
                if ((OtherAddress = Announced()) is not null) return;
            }
            if (held is not null) File.Delete(addressFile);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            // The database cannot be opened there either, and will say so.
        }
    }

    /// <summary>That of the copy which is running already, if one is.</summary>
    public string? OtherAddress { get; }

    public void Announce(string address)
    {
        if (held is null) return;
        File.WriteAllText($"{addressFile}.new", address);
        File.Move($"{addressFile}.new", addressFile!, overwrite: true);
    }

    public void Dispose()
    {
        if (held is null) return;
        File.Delete(addressFile!);
        held.Dispose();
    }

    private static FileStream? Lock(string path)
    {
        try
        {
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        }
        catch (IOException)
        {
            return null;
        }
    }

    /// <summary>It is handed to the shell to open, so nothing but a loopback address will do.</summary>
    private string? Announced() => File.Exists(addressFile) && File.ReadAllText(addressFile) is var text
        && Uri.TryCreate(text, UriKind.Absolute, out var address) && address is { Scheme: "http", IsLoopback: true }
        ? text
        : null;
}
