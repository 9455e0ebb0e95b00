using IndexPortal.Engine;
using IndexPortal.Engine.RuleBooks;
using YamlDotNet.Serialization;

namespace IndexPortal.Files.Reading;

/// <summary>Reads and writes a <see cref="Mapping"/> as YAML.</summary>
internal static class MappingYaml
{
    // The bounds of a scale and of what a suffix stands for.
    private const double LeastFactor = 1e-12;
    private const double MostFactor = 1e12;

    private const int MostExtraCells = 100;

    public static Mapping Read(Setting setting)
    {
        var mapping = ReadKeys(setting);
        if (mapping.Encoding is not null && mapping.FindEncoding() is null)
        {
            var cause = $"'{mapping.Encoding}' is not an encoding. Try utf-8, utf-16 or windows-1252.";
            throw setting["encoding"].Error(cause);
        }

        if (mapping.TimeZone is not null && mapping.FindTimeZone() is null)
        {
            var cause = $"'{mapping.TimeZone}' is not a time zone. Try Asia/Tokyo, Europe/Helsinki or UTC.";
            throw setting["time_zone"].Error(cause);
        }

        if (mapping.Table is { } table && TableSchema.Of(table).Objection(mapping) is { } objection)
        {
            throw setting.Error(objection);
        }

        return mapping;
    }

    public static string Write(Mapping mapping)
    {
        (string Key, object? Value)[] settings =
        [
            ("files", mapping.Files),
            ("table", mapping.Table?.Name()),
            ("sheet", mapping.Sheet),
            ("encoding", mapping.Encoding),
            ("delimiter", mapping.Delimiter?.Name()),
            ("header_line", mapping.HeaderLine),
            ("extra_cells", mapping.ExtraCells),
            ("wide", mapping.Wide),
            ("date_order", mapping.DateOrder?.Name()),
            ("time_zone", mapping.TimeZone),
            ("decimal", mapping.DecimalMark?.Name()),
            ("columns", UnlessEmpty(mapping.Columns)),
            ("values", UnlessEmpty(mapping.Values)),
            ("scale", UnlessEmpty(mapping.Scale)),
            ("suffixes", UnlessEmpty(mapping.Suffixes)),
            ("translate", UnlessEmpty(mapping.Translate)),
            ("only", UnlessEmpty(mapping.Only)),
            ("except", UnlessEmpty(mapping.Except)),
        ];
        var given = settings.Where(setting => setting.Value is not null).ToDictionary();
        var builder = new SerializerBuilder().DisableAliases().WithQuotingNecessaryStrings().WithNewLine("\n");
        return builder.Build().Serialize(given);
    }

    private static Mapping ReadKeys(Setting setting) =>
        new()
        {
            Files = setting["files"].Text(),
            Table = setting.Find("table")?.Choice<TableKind>(),
            Columns = Map(setting.Find("columns"), Text),
            Values = Map(setting.Find("values"), Text),
            Scale = Map(setting.Find("scale"), Factor),
            Suffixes = Map(setting.Find("suffixes"), Factor),
            Translate = Map(setting.Find("translate"), words => Map(words, Text)),
            Only = Map(setting.Find("only"), Texts),
            Except = Map(setting.Find("except"), Texts),
            Wide = setting.Find("wide")?.Text(),
            DateOrder = setting.Find("date_order")?.Choice<DateOrder>(),
            TimeZone = setting.Find("time_zone")?.Text(),
            DecimalMark = setting.Find("decimal")?.Choice<DecimalMark>(),
            Delimiter = setting.Find("delimiter")?.Choice<Delimiter>(),
            Encoding = setting.Find("encoding")?.Text(),
            Sheet = setting.Find("sheet")?.Text(),
            HeaderLine = setting.Find("header_line")?.Whole(Layout.NoHeader, Limits.TitleRows),
            ExtraCells = setting.Find("extra_cells")?.Whole(0, MostExtraCells),
        };

    /// <summary>Reads each value of a map whose keys are the author's own. A map that is left out is empty.</summary>
    private static Dictionary<string, T> Map<T>(Setting? map, Func<Setting, T> read) =>
        map?.Entries().ToDictionary(entry => entry.Key, entry => read(entry.Value)) ?? [];

    private static string Text(Setting value) => value.Text();

    private static string[] Texts(Setting list) => [.. list.Items().Select(Text)];

    private static double Factor(Setting value) => value.Number(LeastFactor, MostFactor);

    private static IReadOnlyDictionary<string, T>? UnlessEmpty<T>(IReadOnlyDictionary<string, T> map) =>
        map.Count > 0 ? map : null;
}
