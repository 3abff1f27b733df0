using System.Data;
using System.Data.Common;
using System.Globalization;
using Dapper;
using HivPipeline.Storage.Databases;

[module: TypeHandler(typeof(DateTime), typeof(StoredTimes))]

namespace HivPipeline.Storage.Databases;

/// <summary>SQLite keeps a time as text. Reading any form but the round-trip one first loads ICU's rules for sorting.</summary>
internal sealed class StoredTimes : DbValueHandler<DateTime>
{
    private const string Zeros = "0000-00-00T00:00:00.0000000";

    protected override DateTime Parse(object? value) =>
        value is string text && text.Length <= Zeros.Length && DateTime.TryParseExact(
            text.Replace(' ', 'T') + Zeros[text.Length..], "o", CultureInfo.InvariantCulture, default, out var time)
            ? time
            : Convert.ToDateTime(value, CultureInfo.InvariantCulture);

    protected override void Configure(DbParameter parameter) => parameter.DbType = DbType.DateTime;

    protected override void SetValueCore(DbParameter parameter, DateTime value) => parameter.Value = value;
}
