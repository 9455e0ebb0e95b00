using IndexPortal.Operations.Storage;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;

namespace IndexPortal.Migrations.Sqlite.Migrations;

/// <summary>
/// Has the database itself refuse to change the audit log. It is written by hand, kept outside the generated folder and numbered
/// to run last, so it outlasts a regenerated first migration. A migration that rebuilds the table must create the triggers again.
/// </summary>
[DbContext(typeof(PortalDb))]
[Migration("99990101000000_AppendOnlyAudit")]
internal sealed class AppendOnlyAudit : Migration
{
    // INSERT OR REPLACE removes a row without firing a delete trigger, hence the third.
    protected override void Up(MigrationBuilder migrationBuilder) => migrationBuilder.Sql("""
        CREATE TRIGGER "Audit_NoUpdate" BEFORE UPDATE ON "Audit"
        BEGIN SELECT RAISE(ABORT, 'The audit log is append-only.'); END;
        CREATE TRIGGER "Audit_NoDelete" BEFORE DELETE ON "Audit"
        BEGIN SELECT RAISE(ABORT, 'The audit log is append-only.'); END;
        CREATE TRIGGER "Audit_NoReplace" BEFORE INSERT ON "Audit" WHEN EXISTS (SELECT 1 FROM "Audit" WHERE "Number" = NEW."Number")
        BEGIN SELECT RAISE(ABORT, 'The audit log is append-only.'); END;
        """);

    protected override void Down(MigrationBuilder migrationBuilder) => migrationBuilder.Sql("""
        DROP TRIGGER "Audit_NoUpdate";
        DROP TRIGGER "Audit_NoDelete";
        DROP TRIGGER "Audit_NoReplace";
        """);
}
