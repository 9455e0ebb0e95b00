using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace IndexPortal.Migrations.PostgreSql.Migrations
{
    /// <inheritdoc />
    internal partial class OriginalOfHandInput : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<string>(
                name: "Original",
                table: "HandInputs",
                type: "text",
                nullable: true);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropColumn(
                name: "Original",
                table: "HandInputs");
        }
    }
}
