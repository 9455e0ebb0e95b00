using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Publication.Companies;

/// <summary>Finds companies and indices. To the public, a security that is not public yet does not exist.</summary>
public sealed class CompanyDirectory(Store store, Markets markets, Catalogue catalogue, Clock clock, Memo memo)
{
    /// <summary>The line with exactly that id; null if there is none, or it is not public.</summary>
    public CompanyLine? Find(string id) =>
        Entries().GetValueOrDefault(id) is { IsPublic: true } entry ? entry.Line : null;

    /// <summary>All the public lines of the same company, this one among them, in order of id.</summary>
    public IReadOnlyList<CompanyLine> Lines(CompanyLine line)
    {
        var entries = Entries();
        if (entries.GetValueOrDefault(line.Id)?.Company is not { } company)
        {
            return [line];
        }

        var lines = entries.Values.Where(entry => entry.IsPublic && entry.Company == company);
        return [.. lines.Select(entry => entry.Line).OrderBy(one => one.Id, StringComparer.Ordinal)];
    }

    /// <summary>The public companies and the series that have every word of the text in a name or a code.</summary>
    /// <exception cref="Engine.RefusalException">If the text is too long.</exception>
    public SearchResult Search(string? text) => Search(text, withSecret: false);

    /// <param name="withSecret">Whether to find securities that are not public, too.</param>
    internal SearchResult Search(string? text, bool withSecret)
    {
        var typed = text?.Trim() ?? "";
        Demand.That(
            typed.Length <= SearchResult.MostCharacters,
            $"A search can have {SearchResult.MostCharacters} characters. Type a part of the name."
        );
        var folded = SearchTerms.Fold(typed);
        if (folded.Length == 0)
        {
            return new SearchResult(Companies: [], CompanyCount: 0, Series: []);
        }

        var companies = Matching(folded, withSecret);
        var series = SeriesEntries().FindAll(entry => entry.Terms.HasAll(folded.Split(' ')));
        var exactCompanies = Exact(companies, typed, folded);
        var exactSeries = Exact(series, folded);
        var isOne = exactCompanies.Count + exactSeries.Count == 1;
        var listed = companies.Take(SearchResult.MostListed).Select(entry => entry.Line);
        return new SearchResult([.. listed], companies.Count, series.ConvertAll(entry => entry.Series))
        {
            ExactCompany = isOne ? exactCompanies.FirstOrDefault()?.Line : null,
            ExactSeries = isOne ? exactSeries.FirstOrDefault()?.Series : null,
        };
    }

    /// <summary>
    /// An id that is typed to the letter comes before whatever only looks the same, as BT.A does to BT/A.
    /// </summary>
    private static List<Entry> Exact(List<Entry> found, string typed, string folded)
    {
        var byId = found.FindAll(entry => entry.Line.Id == typed);
        return byId.Count > 0 ? byId : found.FindAll(entry => entry.Terms.HasExactly(folded));
    }

    /// <summary>A series' own name or code comes first. An index's name stands for its first series.</summary>
    private static List<SeriesEntry> Exact(List<SeriesEntry> found, string folded)
    {
        var own = found.FindAll(entry => entry.OwnTerms.HasExactly(folded));
        var byIndex = found.Where(entry => entry.Terms.HasExactly(folded)).DistinctBy(entry => entry.Series.Index.Id);
        return own.Count > 0 ? own : [.. byIndex];
    }

    private static SeriesEntry EntryOf(PublishedSeries published)
    {
        var series = published.Series;
        string?[] own = [series.Name, series.Code, series.Isin, series.Bloomberg, series.Reuters];
        var all = new SearchTerms([.. own, published.Index.Name, published.Index.Id]);
        return new SeriesEntry(published, new SearchTerms(own), all);
    }

    /// <summary>The values that a column has had by today. A name that is still to come may be a secret.</summary>
    private static IEnumerable<string> SoFar(Security security, string column, DateOnly today)
    {
        var entries = security.Attributes.GetValueOrDefault(column)?.Entries ?? [];
        return entries.Where(entry => entry.Date <= today).Select(entry => entry.Value);
    }

    private static Entry EntryOf(Security security, List<string> tickers, bool isPublic, DateOnly today)
    {
        var line = new CompanyLine(
            security.Id,
            security.NameOn(today),
            security.AttributeOn(SecurityRow.Isin, today),
            tickers.Count == 0 ? null : string.Join(", ", tickers),
            security.AttributeOn(SecurityRow.Country, today),
            security.AttributeOn(SecurityRow.Industry, today),
            security.CurrencyOn(today)
        );
        var names = SoFar(security, SecurityRow.Name, today);
        var isins = SoFar(security, SecurityRow.Isin, today);
        var terms = new SearchTerms([security.Id, .. names, .. isins, .. tickers]);
        return new Entry(line, security.AttributeOn(SecurityRow.Company, today), terms, isPublic);
    }

    private List<Entry> Matching(string folded, bool withSecret)
    {
        var words = folded.Split(' ');
        return Entries()
            .Values.Where(entry => (withSecret || entry.IsPublic) && entry.Terms.HasAll(words))
            .OrderByDescending(entry => entry.Terms.HasExactly(folded))
            .ThenByDescending(entry => entry.Terms.HasStart(folded))
            .ThenBy(entry => entry.Line.Name, StringComparer.OrdinalIgnoreCase)
            .ThenBy(entry => entry.Line.Id, StringComparer.Ordinal)
            .ToList();
    }

    private List<SeriesEntry> SeriesEntries() =>
        memo.Get(key: "", () => catalogue.All().Select(EntryOf).ToList()) ?? [];

    private Dictionary<string, Entry> Entries()
    {
        var today = clock.Today;
        return memo.Get(today, () => ReadEntries(today)) ?? [];
    }

    private Dictionary<string, Entry> ReadEntries(DateOnly today)
    {
        var market = markets.Latest();
        var publicIds = store.Read(db => PublicSecurities.Ids(db, market, today));
        var tickers = Tickers.On(today, market);
        return market.Securities.ToDictionary(
            security => security.Id,
            security => EntryOf(security, [.. tickers[security.Id]], publicIds.Contains(security.Id), today)
        );
    }

    /// <param name="Company">What the lines of one company share. Null for a line that stands alone.</param>
    private sealed record Entry(CompanyLine Line, string? Company, SearchTerms Terms, bool IsPublic);

    /// <param name="Terms">Its own terms and its index's.</param>
    private sealed record SeriesEntry(PublishedSeries Series, SearchTerms OwnTerms, SearchTerms Terms);
}
