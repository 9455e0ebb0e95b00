using IndexPortal.Files.Writing;

namespace IndexPortal.Files.Tests.Writing;

public class MarketFilesTests
{
    [Fact]
    public void Every_table_reads_back()
    {
        using var scratch = new Scratch();
        Array.ForEach(Sample.All, sample =>
            scratch.Write(sample.Name + ".csv", Save.Text(sample, ';', "dd.MM.yyyy", ","))
        );

        Rewritten(scratch.Read()).Gives([.. Sample.All.SelectMany(sample => sample.Expected)]);
    }

    [Fact]
    public void A_close_keeps_the_currency_that_its_file_stated() =>
        Rewritten(Read("prices.csv", "date,id,close,currency\n2021-03-04,A,150,GBp\n2021-03-04,B,2,\n"))
            .Gives("2021-03-04 A 150 _ GBX", "2021-03-04 B 2");

    [Fact]
    public void Numbers_keep_every_digit() =>
        Rewritten(Read("prices.csv", "date,id,close\n2021-03-04,A,0.14550000429153442\n2021-03-04,B,0.0000001\n"))
            .Gives("2021-03-04 A 0.14550000429153442", "2021-03-04 B 1E-07");

    private static MarketReading Rewritten(MarketReading reading)
    {
        using var scratch = new Scratch();
        MarketFiles.Write(reading.Accept(), scratch.Folder);
        return scratch.Read();
    }
}
