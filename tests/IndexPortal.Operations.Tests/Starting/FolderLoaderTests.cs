using System.Security.Cryptography;
using System.Text;

namespace IndexPortal.Operations.Tests.Starting;

/// <summary>Starting again on a data folder that has changed.</summary>
public class FolderLoaderTests : PortalTest
{
    private const string Rate = "date,currency,rate\n2024-06-03,USD,1.25\n";

    private int Applied => Read(db => db.Deliveries.Count(delivery => delivery.Version != null));

    [Theory]
    [InlineData("fx.csv.sha256", "")]
    [InlineData("fx.sha256", "")]
    [InlineData("SHA256SUMS", "  fx.csv")]
    public void A_changed_file_is_refused_until_its_checksum_is_renewed(string checksumFile, string afterHash)
    {
        Data("fx.csv", Rate);
        Data(checksumFile, Sha256(Rate) + afterHash);
        Start();
        var changed = Rate + "2024-06-04,USD,1.26\n";
        Data("fx.csv", changed);

        Refused(() => Start(), "fx.csv: it does not match", checksumFile);
        Assert.Equal(1, Applied);

        Data(checksumFile, Sha256(changed) + afterHash);
        Start();
        Assert.Equal(2, Applied);
    }

    [Fact]
    public void An_export_that_is_saved_into_the_folder_later_is_named_and_not_delivered()
    {
        Start();
        Data("A.csv", "Date,Open,High,Low,Close,Adj Close,Volume\n2024-06-04,9,11,8,10,7,300\n");

        var report = Start();

        Assert.Contains(report.Notices, notice => notice.StartsWith("A.csv: not read", StringComparison.Ordinal));
        Assert.Equal(1, Applied);
    }

    private static string Sha256(string text) => Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(text)));
}
