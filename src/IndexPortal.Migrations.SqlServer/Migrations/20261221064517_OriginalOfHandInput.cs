using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace IndexPortal.Migrations.SqlServer.Migrations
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
                type: "nvarchar(max)",
                nullable: true,
                collation: "Latin1_General_100_BIN2");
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
