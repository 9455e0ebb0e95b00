using IndexPortal.Engine.Levels;

namespace IndexPortal.Operations.Closing;

/// <summary>An index at one close.</summary>
public sealed record IndexDay(DateOnly Date, double Divisor, IReadOnlyList<Constituent> Constituents);

/// <summary>
/// Stores a run's days as bytes. Each day has, in this order: its date, its divisor, the number of its positions and
/// those positions, a rate for each currency, and a close for each position. A day with the positions of the day before
/// has the number 0 and none. Weights are not stored, since they follow from the rest.
/// </summary>
internal static class DayBook
{
    private const int Unchanged = 0;

    public static byte[] Encode(IEnumerable<IndexDay> days)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        IReadOnlyList<Constituent> last = [];
        foreach (var day in days)
        {
            writer.Write(day.Date.DayNumber);
            writer.Write(day.Divisor);
            if (AreSamePositions(last, day.Constituents))
            {
                writer.Write(Unchanged);
            }
            else
            {
                WritePositions(writer, day.Constituents);
            }

            WriteRatesAndCloses(writer, day.Constituents);
            last = day.Constituents;
        }

        return bytes.ToArray();
    }

    /// <summary>The last of the days that is on or before the date; null if all are later.</summary>
    public static IndexDay? On(byte[] bytes, DateOnly date)
    {
        using var stream = new MemoryStream(bytes);
        using var reader = new BinaryReader(stream);
        List<Constituent> positions = [];
        List<string> currencies = [];
        DateOnly? lastDay = null;
        var divisor = 0.0;
        var ratesAt = 0L;
        while (stream.Position < bytes.Length)
        {
            var day = DateOnly.FromDayNumber(reader.ReadInt32());
            if (day > date)
            {
                break;
            }

            lastDay = day;
            divisor = reader.ReadDouble();
            var count = reader.ReadInt32();
            if (count > Unchanged)
            {
                positions = ReadPositions(reader, count);
                currencies = [.. positions.Select(held => held.Currency).Distinct()];
            }

            // Only the rates and closes of the day that is asked for are read.
            ratesAt = stream.Position;
            stream.Position += sizeof(double) * (currencies.Count + positions.Count);
        }

        if (lastDay is not { } found)
        {
            return null;
        }

        stream.Position = ratesAt;
        return new IndexDay(found, divisor, Weigh(ReadRatesAndCloses(reader, positions, currencies)));
    }

    private static bool AreSamePositions(IReadOnlyList<Constituent> one, IReadOnlyList<Constituent> other) =>
        one.Count == other.Count && one.Zip(other).All(pair => IsSamePosition(pair.First, pair.Second));

    private static bool IsSamePosition(Constituent one, Constituent other) =>
        one.Id == other.Id
        && one.Currency == other.Currency
        && one.Shares == other.Shares
        && one.FreeFloat == other.FreeFloat
        && one.Capping == other.Capping;

    private static void WritePositions(BinaryWriter writer, IReadOnlyList<Constituent> constituents)
    {
        writer.Write(constituents.Count);
        foreach (var held in constituents)
        {
            writer.Write(held.Id);
            writer.Write(held.Currency);
            writer.Write(held.Shares);
            writer.Write(held.FreeFloat);
            writer.Write(held.Capping);
        }
    }

    private static List<Constituent> ReadPositions(BinaryReader reader, int count)
    {
        var positions = new List<Constituent>(count);
        for (var number = 0; number < count; number++)
        {
            var id = reader.ReadString();
            var currency = reader.ReadString();
            var shares = reader.ReadDouble();
            var freeFloat = reader.ReadDouble();
            var capping = reader.ReadDouble();
            positions.Add(new Constituent(id, shares, freeFloat, capping, Close: 0, currency, Rate: 0, Weight: 0));
        }

        return positions;
    }

    private static void WriteRatesAndCloses(BinaryWriter writer, IReadOnlyList<Constituent> constituents)
    {
        foreach (var firstInCurrency in constituents.DistinctBy(held => held.Currency))
        {
            writer.Write(firstInCurrency.Rate);
        }

        foreach (var held in constituents)
        {
            writer.Write(held.Close);
        }
    }

    private static List<Constituent> ReadRatesAndCloses(
        BinaryReader reader,
        List<Constituent> positions,
        List<string> currencies
    )
    {
        var rates = new Dictionary<string, double>();
        foreach (var currency in currencies)
        {
            rates[currency] = reader.ReadDouble();
        }

        var priced = new List<Constituent>(positions.Count);
        foreach (var held in positions)
        {
            var close = reader.ReadDouble();
            priced.Add(held with { Close = close, Rate = rates[held.Currency] });
        }

        return priced;
    }

    private static List<Constituent> Weigh(List<Constituent> priced)
    {
        var total = priced.Sum(Value);
        return priced.ConvertAll(held => held with { Weight = Value(held) / total });
    }

    private static double Value(Constituent held) =>
        held.Shares * held.FreeFloat * held.Capping * held.Close * held.Rate;
}
