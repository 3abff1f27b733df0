using System.Data.Common;
using Dapper;

// Dapper.AOT writes each query's code at build time, which Dapper alone would compile anew in every process.
// A call escapes it if it is in a property, or if its row type is private or another project's: ArchitectureTests then fails.
// Never give it a list of rows to store: it would cut the later rows' text to the size that it set for the first.
[module: DapperAot]

namespace HivPipeline.Storage.Databases;

/// <summary>The commands that Dapper.AOT cannot write.</summary>
internal static class Commands
{
    /// <summary>Waits as long as it takes. Dapper.AOT takes a timeout of zero for the connection's default.</summary>
    public static void ExecuteUntimed(this DbConnection connection, string sql)
    {
        using var command = connection.Command(sql);
        command.CommandTimeout = 0;
        command.ExecuteNonQuery();
    }

    /// <summary>For a statement that stores bytes, which Dapper.AOT would take for a list of numbers.</summary>
    public static int ExecuteWithBytes(
        this DbConnection connection, string sql, params ReadOnlySpan<(string Name, object? Value)> parameters)
    {
        using var command = connection.Command(sql, parameters);
        return command.ExecuteNonQuery();
    }

    public static DbCommand Command(
        this DbConnection connection, string sql, params ReadOnlySpan<(string Name, object? Value)> parameters)
    {
        var command = connection.CreateCommand();
        command.CommandText = sql;
        foreach (var (name, value) in parameters)
        {
            var parameter = command.CreateParameter();
            (parameter.ParameterName, parameter.Value) = (name, value ?? DBNull.Value);
            command.Parameters.Add(parameter);
        }

        return command;
    }
}
