namespace IndexPortal.Files.Tests.Reading.Formats;

public class EcbXmlTests
{
    internal const string Rates = """
        <?xml version="1.0" encoding="UTF-8"?>
        <gesmes:Envelope xmlns:gesmes="urn:gesmes" xmlns="urn:rates">
          <Cube>
            <Cube time='2021-03-05'><Cube currency='USD' rate='1.125'/><Cube currency='JPY' rate='130'/></Cube>
            <Cube time='2021-03-04'><Cube currency='USD' rate='1.250'/></Cube>
          </Cube>
        </gesmes:Envelope>
        """;

    [Fact]
    public void Each_day_has_its_rates() =>
        Read("eurofxref-daily.xml", Rates).Gives("2021-03-05 USD 1.125", "2021-03-05 JPY 130", "2021-03-04 USD 1.25");

    [Fact]
    public void A_file_cut_short_is_refused() => Read("fx.xml", Rates[..^30]).IsRefused("cut short");

    [Fact]
    public void A_web_page_saved_in_its_place_is_refused() =>
        Read("fx.csv", "<html><body>Not found</body></html>").IsRefused("web page");

    [Fact]
    public void Entities_are_never_expanded() =>
        Read(
                "fx.xml",
                "<!DOCTYPE Envelope [<!ENTITY rate '1.2'>]>"
                    + "<Envelope><Cube time='2021-03-04' currency='USD' rate='&rate;'/></Envelope>"
            )
            .IsRefused("DTD");
}
