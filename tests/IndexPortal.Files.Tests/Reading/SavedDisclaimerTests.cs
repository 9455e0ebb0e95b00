namespace IndexPortal.Files.Tests.Reading;

/// <summary>A spreadsheet saves a cell of several lines in quotes, and fills its row with empty cells.</summary>
public class SavedDisclaimerTests
{
    private const string Start = "date,id,close\n2021-03-04,A,1.5\n";

    [Fact]
    public void A_disclaimer_of_several_lines_is_a_footer() =>
        Read("prices.csv", Start + "\"The figures are late, unaudited, and no advice.\nThey may change.\",,\n")
            .Noting("footer")
            .Gives("2021-03-04 A 1.5");

    [Fact]
    public void Rows_between_two_stray_quotes_are_still_refused() =>
        Read("prices.csv", Start + "\"2021-03-05,A,2\n2021-03-08,A,3\",,\n").IsRefused("line 3");
}
