using Npgsql;

namespace HivPipeline.Storage.Databases;

/// <summary>Reads the two ways of naming a PostgreSQL database. Npgsql itself knows only connection strings.</summary>
internal static class PostgresAddress
{
    private static readonly Dictionary<string, string> LibpqNames = new()
    {
        ["user"] = "Username",
        ["dbname"] = "Database",
        ["sslmode"] = "SSL Mode",
        ["sslrootcert"] = "Root Certificate",
        ["sslcert"] = "SSL Certificate",
        ["sslkey"] = "SSL Key",
        ["connect_timeout"] = "Timeout",
        ["application_name"] = "Application Name",
    };

    /// <summary>Any URL or list of settings counts, so that a mistyped one is refused and never becomes a file's name.</summary>
    public static bool IsOne(string location) =>
        location.Contains("://", StringComparison.Ordinal)
        || (location.IndexOf('=') is > 0 and var end && location[..end].All(c => char.IsAsciiLetter(c) || c == ' '));

    public static NpgsqlConnectionStringBuilder Parse(string location)
    {
        try
        {
            var settings = location.Contains("://", StringComparison.Ordinal)
                && location.Split("://")[0].All(char.IsAsciiLetterOrDigit)
                ? FromUrl(new Uri(location))
                : new NpgsqlConnectionStringBuilder(location);
            return string.IsNullOrEmpty(settings.Host) ? throw new FormatException() : settings;
        }
        catch (Exception fault) when (fault is ArgumentException or FormatException or KeyNotFoundException)
        {
            // The cause is left out, as it may quote the password.
            throw new SetupException(
                $"{Database.Variable} cannot be read. Give postgres://USER:PASSWORD@HOST:PORT/DATABASE with any special "
                + "characters percent-encoded, an Npgsql connection string, or the path of an SQLite file.");
        }
    }

    private static NpgsqlConnectionStringBuilder FromUrl(Uri url)
    {
        if (url.Scheme is not ("postgres" or "postgresql"))
            throw new FormatException();
        var user = url.UserInfo.Split(':', 2, StringSplitOptions.RemoveEmptyEntries).Select(Uri.UnescapeDataString).ToArray();
        var settings = new NpgsqlConnectionStringBuilder
        {
            Host = url.IdnHost,
            Port = url.Port > 0 ? url.Port : NpgsqlConnection.DefaultPort,
            Username = user.ElementAtOrDefault(0),
            Password = user.ElementAtOrDefault(1),
            Database = url.AbsolutePath.Length > 1 ? Uri.UnescapeDataString(url.AbsolutePath[1..]) : null,
        };
        foreach (var pair in url.Query.TrimStart('?').Split('&', StringSplitOptions.RemoveEmptyEntries))
        {
            if (pair.Split('=', 2).Select(Uri.UnescapeDataString).ToArray() is not [var name, var value])
                throw new FormatException();
            settings[LibpqNames.GetValueOrDefault(name, name)] = name == "sslmode" ? value.Replace("-", "") : value;
        }

        return settings;
    }
}
