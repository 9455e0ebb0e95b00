using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Market;
using IndexPortal.Files.RuleBooks;
using IndexPortal.Operations.Corrections;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Exceptions;
using IndexPortal.Operations.Reviews;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;

namespace IndexPortal.Operations.Storage;

/// <summary>How values are stored in columns: enums by name, times in UTC, and small records as JSON.</summary>
internal static class ColumnTypes
{
    private const int MostEnumCharacters = 40;

    public static void Configure(ModelConfigurationBuilder builder)
    {
        builder.Properties<Enum>().HaveConversion<string>().HaveMaxLength(MostEnumCharacters);
        builder.Properties<DateTime>().HaveConversion<UtcConverter>();

        // These are replaced whole and never changed in place, so comparing them as values is enough.
        StoreAsJson<ReviewDates>(builder);
        StoreAsJson<Directions>(builder);
        StoreAsJson<Ruling>(builder);
        StoreAsJson<RuleBookFile>(builder);
        StoreAsJson<DeliveryContents>(builder);
        StoreAsJson<Reconciliation>(builder);
        StoreAsJson<ExceptionEffect>(builder);
        StoreAsJson<CorrectionEffect>(builder);
        StoreAsJson<Engine.Gating.Verdict>(builder);
        StoreAsJson<WithdrawnPart>(builder);
        StoreAsJson<DataKey>(builder);
    }

    private static void StoreAsJson<T>(ModelConfigurationBuilder builder) =>
        builder.Properties<T>().HaveConversion<JsonConverter<T>>();

    /// <summary>Marks every time as UTC, on its way in and on its way out.</summary>
    private sealed class UtcConverter()
        : ValueConverter<DateTime, DateTime>(
            time => DateTime.SpecifyKind(time, DateTimeKind.Utc),
            time => DateTime.SpecifyKind(time, DateTimeKind.Utc)
        );

    /// <summary>Stores a record as JSON text.</summary>
    private sealed class JsonConverter<T>()
        : ValueConverter<T, string>(value => Packed.Json(value), json => Packed.FromJson<T>(json));
}
