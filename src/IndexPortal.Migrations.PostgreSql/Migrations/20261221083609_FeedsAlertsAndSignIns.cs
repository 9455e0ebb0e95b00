using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace IndexPortal.Migrations.PostgreSql.Migrations
{
    /// <inheritdoc />
    internal partial class FeedsAlertsAndSignIns : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<bool>(
                name: "IsRequested",
                table: "Feeds",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<string>(
                name: "Memory",
                table: "Feeds",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "OutcomesJson",
                table: "Alerts",
                type: "text",
                nullable: true);

            migrationBuilder.CreateTable(
                name: "SignInAttempts",
                columns: table => new
                {
                    Subject = table.Column<string>(type: "character varying(400)", maxLength: 400, nullable: false),
                    Name = table.Column<string>(type: "text", nullable: false),
                    Account = table.Column<string>(type: "text", nullable: false),
                    TriedAt = table.Column<DateTime>(type: "timestamp with time zone", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_SignInAttempts", x => x.Subject);
                });
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "SignInAttempts");

            migrationBuilder.DropColumn(
                name: "IsRequested",
                table: "Feeds");

            migrationBuilder.DropColumn(
                name: "Memory",
                table: "Feeds");

            migrationBuilder.DropColumn(
                name: "OutcomesJson",
                table: "Alerts");
        }
    }
}
