using System.Globalization;
using IndexPortal.Engine.RuleBooks;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace IndexPortal.Files.RuleBooks;

/// <summary>Writes settings as YAML that reads back the same.</summary>
internal static class YamlText
{
    /// <summary>A setting laid out as a person would: a line for each key, and for each map in a list.</summary>
    public static string Document(Setting root) => Emit(root, isFlow: false) + "\n";

    /// <summary>A setting on one line, in the "flow" style with braces and brackets.</summary>
    public static string Line(Setting setting) => Emit(setting, isFlow: true);

    private static string Emit(Setting root, bool isFlow)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        var emitter = new Emitter(text, new EmitterSettings().WithIndentedSequences().WithNewLine("\n"));
        emitter.Emit(new StreamStart());
        emitter.Emit(new DocumentStart());
        Write(emitter, root, isFlow);
        emitter.Emit(new DocumentEnd(isImplicit: true));
        emitter.Emit(new StreamEnd());
        return text.ToString().TrimEnd('\n');
    }

    private static void Write(Emitter emitter, Setting setting, bool isFlow)
    {
        if (setting.IsMap)
        {
            WriteMap(emitter, setting, isFlow);
        }
        else if (setting.IsList)
        {
            WriteList(emitter, setting.Items(), isFlow);
        }
        else
        {
            var isNull = setting.Items().Count == 0;
            emitter.Emit(isNull ? new Scalar("~") : Scalar(setting.Text()));
        }
    }

    private static void WriteMap(Emitter emitter, Setting map, bool isFlow)
    {
        var style = isFlow ? MappingStyle.Flow : MappingStyle.Block;
        emitter.Emit(new MappingStart(AnchorName.Empty, TagName.Empty, isImplicit: true, style));
        foreach (var (key, value) in map.Entries())
        {
            emitter.Emit(Scalar(key));
            Write(emitter, value, isFlow);
        }

        emitter.Emit(new MappingEnd());
    }

    private static void WriteList(Emitter emitter, IReadOnlyList<Setting> items, bool isFlow)
    {
        var hasLineForEach = !isFlow && items.Any(item => item.IsMap);
        var style = hasLineForEach ? SequenceStyle.Block : SequenceStyle.Flow;
        emitter.Emit(new SequenceStart(AnchorName.Empty, TagName.Empty, isImplicit: true, style));
        foreach (var item in items)
        {
            Write(emitter, item, isFlow: true);
        }

        emitter.Emit(new SequenceEnd());
    }

    private static Scalar Scalar(string text)
    {
        var needsQuotes = YamlSettings.MeansNull(text) || text.Contains('\n');
        var style = needsQuotes ? ScalarStyle.DoubleQuoted : ScalarStyle.Any;
        return new Scalar(AnchorName.Empty, TagName.Empty, text, style, isPlainImplicit: true, isQuotedImplicit: true);
    }
}
