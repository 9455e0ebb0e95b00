namespace IndexPortal.Files.Tests.Reading;

public class NotesTests
{
    private const string Members = "{files: '*', values: {index: P, from: 2021-03-04}}";

    public static TheoryData<string> Disclaimers =>
        [
            "\"Words like “buy,” “sell,” and “hold” are no advice to anyone.\nFigures may change.\"",
            "\"The figures are unaudited; they may change; nobody is liable for them.\"",
            "The figures are unaudited, may change, and are no advice, offer, or promise.",
            "As of March 4, 2021, all figures are unaudited and may change.",
            "\"Alle Angaben ohne Gewähr; Irrtum; Änderungen vorbehalten.\"",
            "THIS IS NOT AN OFFER TO SELL, NOR IS IT ADVICE.",
        ];

    [Theory]
    [MemberData(nameof(Disclaimers))]
    public void A_disclaimer_with_delimiters_is_a_footer(string text)
    {
        Read("prices.csv", $"date,id,close\n2021-03-04,A,1.5\n{text}\n").Noting("footer").Gives("2021-03-04 A 1.5");
        Read("securities.csv", $"id,currency\nA,EUR\n{text}\n").Noting("footer").Gives("A currency=EUR");
        Read("members.csv", $"Ticker,Name\nA,Alpha\n{text}\n", Members).Noting("footer").Gives("P A 2021-03-04");
    }

    [Theory]
    [InlineData("B,Makes pumps and valves for the oil trade.", "B")]
    [InlineData("Beta Pumps,Makes pumps and valves for the oil trade.", "Beta Pumps")]
    public void A_row_with_a_sentence_in_it_is_data(string row, string id) =>
        Read("members.csv", $"id,about\n{row}\n", Members).Gives($"P {id} 2021-03-04");

    [Theory]
    [InlineData("soon,A,x,the close was set by the exchange.")]
    [InlineData("the day after the fourth,A,2,as it was traded.")]
    [InlineData("\"2021-03-05,A,2,the close was set by the exchange.\"")]
    public void A_broken_row_with_a_sentence_in_it_is_refused(string row) =>
        Read("prices.csv", $"date,id,close,remark\n2021-03-04,A,1.5,\n{row}\n").IsRefused("line 3");

    [Theory]
    [InlineData("prices.csv", "date,id,close\n2021-03-04,A,1\n{0}\n2021-03-05,A,2\n", "BANKS AND INSURERS")]
    [InlineData("prices.csv", "id,date,close\nA,2021-03-04,1\n{0}\nA,2021-03-05,2\n", "Subtotal,,1")]
    [InlineData("prices/A.csv", "date,close\n2021-03-04,1\n{0}\n2021-03-05,2\n", "Trading was halted")]
    [InlineData("prices/A.csv", "date,close\n2021-03-04,1\n{0}\n2021-03-05,2\n", "2021-03-06,Market closed")]
    [InlineData("prices/A.csv", "date,close\n2021-03-04,1\n{0}\n2021-03-05,2\n", "2021-03-05,0.24 Dividend")]
    [InlineData("prices/A.csv", "date,close\n2021-03-04,1\n{0}\ndate,close\n2021-03-05,2\n", "Page 2")]
    public void A_note_between_rows_is_skipped_and_named(string name, string text, string note) =>
        Read(name, text.Replace("{0}", note))
            .Noting("line 3: skipped 1 note between rows")
            .Gives("2021-03-04 A 1", "2021-03-05 A 2");

    [Theory]
    [InlineData("BETA", "heading of another list")]
    [InlineData("Beta Pumps\ndate,close", "heading of another list")]
    [InlineData("From here on in pence", "names a unit")]
    public void A_heading_that_may_change_the_rows_under_it_is_refused_until_it_is_a_comment(string note, string cause)
    {
        const string Text = "date,close\n2021-03-04,1\n{0}\n2021-03-05,2\n";

        Read("prices/A.csv", Text.Replace("{0}", note)).IsRefused("line 3", cause, "'# '");
        Read("prices/A.csv", Text.Replace("{0}", "# " + note)).Gives("2021-03-04 A 1", "2021-03-05 A 2");
    }

    [Fact]
    public void A_name_among_a_list_of_names_is_not_lost() =>
        Read("members.csv", "id\nAlpha\nBanco de Beta\nGamma\n", Members).IsRefused("line 3", "may be a row itself");
}
