using IndexPortal.Files.Writing;

namespace IndexPortal.Files.Tests.Writing;

public sealed class CsvFolderTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Cells_are_written_the_same_on_every_machine() =>
        Assert.Equal(
            "h\n2021-03-04,-1234.5,2.50,\"a,\"\"b\"\"\",,'=1+1\n",
            CsvWriter.ToText(
                "h",
                [
                    [new DateOnly(2021, 3, 4), -1234.5, CsvCell.Fixed(2.5, 2), "a,\"b\"", (double?)null, "=1+1"],
                ]
            )
        );

    [Theory]
    [InlineData("=1+1")]
    [InlineData("=SUM(A1,B1)")]
    [InlineData("=\"x\"y")]
    [InlineData("=\"x\"")]
    [InlineData("+33 1")]
    [InlineData("@home")]
    [InlineData("-x")]
    [InlineData("'=x")]
    [InlineData("'s-Hertogenbosch")]
    public void Text_like_a_formula_stays_text_and_reads_back(string name)
    {
        var text = CsvWriter.ToText(
            "name,id,currency",
            [
                [name, "A", "EUR"],
            ]
        );

        Assert.StartsWith("'", text.Split('\n')[1].TrimStart('"'));
        Read("securities.csv", text).Gives($"A currency=EUR name={name}");
    }

    [Fact]
    public void A_failure_while_writing_leaves_the_folder_as_it_was()
    {
        scratch.Write("a.csv", "old");
        var failing = Enumerable
            .Range(0, 9)
            .Select(CsvCell[] (row) => row < 5 ? ["x"] : throw new IOException("The disk is full."));

        var refusal = Assert.Throws<RefusalException>(() =>
            CsvFolder.Write(scratch.Folder, new CsvFile("a.csv", "new", []), new CsvFile("b.csv", "h", failing))
        );

        Assert.Contains("The disk is full.", refusal.Message);
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFileSystemEntries(scratch.Folder))));
    }

    [Fact]
    public void A_file_that_this_result_lacks_is_removed_and_others_are_left()
    {
        scratch.Write("stale.csv", "old");
        scratch.Write("notes.txt", "mine");

        CsvFolder.Write(scratch.Folder, new CsvFile("a.csv", "h", []), new CsvFile("stale.csv", "h", null));

        Assert.Equal(["a.csv", "notes.txt"], Directory.GetFiles(scratch.Folder).Select(Path.GetFileName).Order());
    }
}
