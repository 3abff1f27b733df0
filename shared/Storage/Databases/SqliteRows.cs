using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace HivPipeline.Storage.Databases;

/// <summary>
/// Moves many rows through SQLite's own interface. Microsoft.Data.Sqlite finds each parameter by name for every row, and asks
/// for each cell's type three times.
/// </summary>
internal static class SqliteRows
{
    /// <summary>The connection must be in a write transaction, so that no step can find the database busy.</summary>
    public static void Insert(SqliteConnection connection, string sql, IEnumerable<object?[]> rows)
    {
        var database = connection.Handle;
        SqliteException.ThrowExceptionForRC(raw.sqlite3_prepare_v2(database, sql, out var statement), database);
        using (statement)
        {
            foreach (var row in rows)
            {
                for (var place = 0; place < row.Length; place++)
                    SqliteException.ThrowExceptionForRC(Bind(statement, place + 1, row[place]), database);
                SqliteException.ThrowExceptionForRC(raw.sqlite3_step(statement), database);
                raw.sqlite3_reset(statement);
            }
        }
    }

    public static object? ValueAt(sqlite3_stmt row, int place, Type type) =>
        raw.sqlite3_column_type(row, place) == raw.SQLITE_NULL ? null
        : type == typeof(double) ? raw.sqlite3_column_double(row, place)
        : type == typeof(long) ? raw.sqlite3_column_int64(row, place)
        : type == typeof(bool) ? raw.sqlite3_column_int64(row, place) != 0
        : raw.sqlite3_column_text(row, place).utf8_to_string();

    private static int Bind(sqlite3_stmt statement, int number, object? value) => value switch
    {
        null => raw.sqlite3_bind_null(statement, number),
        double real => raw.sqlite3_bind_double(statement, number, real),
        string text => raw.sqlite3_bind_text(statement, number, text),
        long whole => raw.sqlite3_bind_int64(statement, number, whole),
        bool flag => raw.sqlite3_bind_int64(statement, number, flag ? 1 : 0),
        _ => throw new ArgumentException($"A row cannot hold a {value.GetType().Name}.", nameof(value)),
    };
}
