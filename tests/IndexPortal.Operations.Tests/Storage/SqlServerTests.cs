using IndexPortal.Operations.Storage;
using IndexPortal.Operations.Storage.Dialects;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;
using Microsoft.SqlServer.TransactSql.ScriptDom;

namespace IndexPortal.Operations.Tests.Storage;

/// <summary>What can be checked without a server. <see cref="SqlServerTranslation"/> checks the queries.</summary>
[Trait("Database", "Own")]
public sealed class SqlServerTests : IDisposable
{
    private readonly PortalDb db = PortalDb.Unconnected(DatabaseProvider.SqlServer);

    private IEnumerable<Microsoft.EntityFrameworkCore.Metadata.ITable> Tables =>
        db.GetService<Microsoft.EntityFrameworkCore.Metadata.IDesignTimeModel>().Model.GetRelationalModel().Tables;

    public void Dispose() => db.Dispose();

    [Fact]
    public void The_migration_script_parses_and_makes_every_table()
    {
        var statements = Parse(db.GetService<IMigrator>().GenerateScript())
            .Batches.SelectMany(batch => batch.Statements);

        Assert.Equal(
            Tables.Select(table => table.Name).Order(),
            statements
                .OfType<CreateTableStatement>()
                .Select(table => table.SchemaObjectName.BaseIdentifier.Value)
                .Order()
        );
    }

    [Fact]
    public void The_statements_that_are_written_by_hand_parse() =>
        Assert.All(
            [
                new SqlServerDialect(new DatabaseSettings()).AuditTriggers,
                SqlServerDialect.ClaimSql,
                SqlServerDialect.ReleaseSql,
                SqlServerDialect.SnapshotSql,
            ],
            sql => Assert.Single(Parse(sql).Batches.Single().Statements)
        );

    /// <summary>The client keeps a pool for each different connection string.</summary>
    [Theory]
    [InlineData("Server=db;Database=portal", "IndexPortal")]
    [InlineData("Server=db;Database=portal;App=Indices", "Indices")]
    public void The_data_has_the_very_connection_string_that_the_queue_of_jobs_gets(string given, string name)
    {
        var settings = new DatabaseSettings { Provider = DatabaseProvider.SqlServer, ConnectionString = given };
        var options = new SqlServerDialect(settings).Configure(new DbContextOptionsBuilder<PortalDb>()).Options;
        using var context = new PortalDb(options);

        Assert.Equal(settings.PooledConnectionString(), context.Database.GetDbConnection().ConnectionString);
        Mentions(settings.PooledConnectionString(), $"Application Name={name}");
    }

    [Fact]
    public void Keys_fit_900_bytes_and_other_indexes_1700() => Assert.All(Tables, table =>
        {
            Assert.InRange(table.PrimaryKey.Columns.Sum(column => Bytes(column.StoreType)), 1, 900);
            Assert.All(table.Indexes, index =>
                Assert.InRange(index.Columns.Sum(column => Bytes(column.StoreType)), 1, 1700)
            );
        });

    /// <summary>A decimal or a real would round a level, and the replay compares bits.</summary>
    [Fact]
    public void No_column_rounds_a_number_or_a_time() =>
        Assert.Empty(
            Tables
                .SelectMany(table => table.Columns, (_, column) => column.StoreType.Split('(')[0])
                .Except([
                    "bit",
                    "int",
                    "bigint",
                    "float",
                    "date",
                    "datetime2",
                    "datetimeoffset",
                    "uniqueidentifier",
                    "nvarchar",
                    "varbinary",
                ])
        );

    [Fact]
    public void No_table_is_reached_by_two_cascades_or_passes_one_on()
    {
        var cascades = Tables
            .SelectMany(table => table.ForeignKeyConstraints)
            .Where(key => key.OnDeleteAction is not (ReferentialAction.NoAction or ReferentialAction.Restrict))
            .ToList();

        Assert.Distinct(cascades.Select(key => key.Table));
        Assert.Empty(cascades.Select(key => key.Table).Intersect(cascades.Select(key => key.PrincipalTable)));
    }

    [Fact]
    public void A_unique_index_lets_many_rows_have_no_value() =>
        Assert.All(
            Tables
                .SelectMany(table => table.Indexes)
                .Where(index => index.IsUnique && index.Columns.Any(column => column.IsNullable)),
            index => Assert.Contains("IS NOT NULL", index.Filter, StringComparison.Ordinal)
        );

    /// <summary>
    /// A strategy with retries refuses a transaction that is not run through it. PostgreSQL's is of the same kind, so
    /// its run of these tests tries every transaction.
    /// </summary>
    [Theory]
    [InlineData(DatabaseProvider.SqlServer)]
    [InlineData(DatabaseProvider.PostgreSql)]
    public void A_server_is_used_with_retries(DatabaseProvider provider)
    {
        using var server = PortalDb.Unconnected(provider);
        Assert.True(server.Database.CreateExecutionStrategy().RetriesOnFailure);
    }

    [Fact]
    public void A_query_that_only_SQLite_can_translate_fails_its_test()
    {
        var builder = new SqliteDialect(new DatabaseSettings(), new Home("")).Configure(
            new DbContextOptionsBuilder<PortalDb>()
        );
        using var sqlite = new PortalDb(builder.AddInterceptors(SqlServerTranslation.Instance).Options);

        Assert.Contains(
            "LIKE",
            sqlite.Audit.Where(entry => EF.Functions.Like(entry.Actor, "a%")).ToQueryString(),
            StringComparison.Ordinal
        );
        Assert.Throws<InvalidOperationException>(() =>
            sqlite.Audit.Where(entry => EF.Functions.Glob(entry.Actor, "a*")).ToQueryString()
        );
    }

    private static int Bytes(string type) =>
        type.Split('(', ')') switch
        {
            ["nvarchar", "max", _] => 100_000,
            ["nvarchar", var length, _] => 2 * int.Parse(length, null),
            ["int" or "bigint" or "date" or "datetime2"] => 8,
            _ => throw new ArgumentException($"Give the size of {type}.", nameof(type)),
        };

    private static TSqlScript Parse(string sql)
    {
        var script = new TSql150Parser(initialQuotedIdentifiers: true).Parse(new StringReader(sql), out var errors);
        Assert.Empty(errors.Select(error => $"line {error.Line}: {error.Message}"));
        return (TSqlScript)script;
    }
}
