using IndexPortal.Engine.Levels;

namespace IndexPortal.Operations.Closing;

/// <summary>An index at one close.</summary>
public sealed record IndexDay(DateOnly Date, double Divisor, IReadOnlyList<Constituent> Constituents);

/// <summary>
/// A run's days as bytes. Each day has its date, divisor, positions (only if they changed), a rate for each currency, and a close for each position.
/// Weights follow from those.
/// </summary>
internal static class DayBook
{
    public static byte[] Encode(IEnumerable<IndexDay> days)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        IReadOnlyList<Constituent> last = [];
        foreach (var (date, divisor, constituents) in days)
        {
            var changed =
                last.Count != constituents.Count
                || last.Zip(constituents).Any(pair => Position(pair.First) != Position(pair.Second));
            writer.Write(date.DayNumber);
            writer.Write(divisor);
            writer.Write(changed ? constituents.Count : 0);
            foreach (var held in changed ? constituents : [])
            {
                writer.Write(held.Id);
                writer.Write(held.Currency);
                writer.Write(held.Shares);
                writer.Write(held.FreeFloat);
                writer.Write(held.Capping);
            }

            foreach (
                var figure in constituents
                    .DistinctBy(held => held.Currency)
                    .Select(held => held.Rate)
                    .Concat(constituents.Select(held => held.Close))
            )
            {
                writer.Write(figure);
            }

            last = constituents;
        }

        return bytes.ToArray();
    }

    /// <summary>The last of the days that is on or before the date.</summary>
    public static IndexDay? On(byte[] bytes, DateOnly date)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        var (positions, currencies) = (new List<Constituent>(), new List<string>());
        var (day, divisor, figuresAt) = (default(DateOnly?), 0.0, 0L);
        while (
            reader.BaseStream.Position < bytes.Length
            && DateOnly.FromDayNumber(reader.ReadInt32()) is var next
            && next <= date
        )
        {
            (day, divisor) = (next, reader.ReadDouble());
            if (reader.ReadInt32() is var count and > 0)
            {
                positions = [.. Enumerable.Range(0, count).Select(_ => ReadPosition(reader))];
                currencies = [.. positions.Select(held => held.Currency).Distinct()];
            }

            figuresAt = reader.BaseStream.Position;
            reader.BaseStream.Position += sizeof(double) * (currencies.Count + positions.Count);
        }

        if (day is not { } found)
        {
            return null;
        }

        reader.BaseStream.Position = figuresAt;
        var rates = currencies.ToDictionary(currency => currency, _ => reader.ReadDouble());
        var priced = positions.ConvertAll(held =>
            held with
            {
                Close = reader.ReadDouble(),
                Rate = rates[held.Currency],
            }
        );
        var total = priced.Sum(Value);
        return new IndexDay(found, divisor, priced.ConvertAll(held => held with { Weight = Value(held) / total }));
    }

    private static double Value(Constituent held) =>
        held.Shares * held.FreeFloat * held.Capping * held.Close * held.Rate;

    private static (string, string, double, double, double) Position(Constituent held) =>
        (held.Id, held.Currency, held.Shares, held.FreeFloat, held.Capping);

    private static Constituent ReadPosition(BinaryReader reader)
    {
        var (id, currency) = (reader.ReadString(), reader.ReadString());
        return new Constituent(id, reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble(), 0, currency, 0, 0);
    }
}
