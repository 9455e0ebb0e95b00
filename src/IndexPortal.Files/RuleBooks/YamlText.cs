using System.Globalization;
using IndexPortal.Engine.RuleBooks;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace IndexPortal.Files.RuleBooks;

/// <summary>Writes settings as YAML that reads back the same.</summary>
internal static class YamlText
{
    /// <summary>As a person would lay it out: a list's items, and anything without a part of its own, on one line.</summary>
    public static string Document(Setting root) => Emit(root, isFlow: false) + "\n";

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
            emitter.Emit(new MappingStart(null, null, true, isFlow ? MappingStyle.Flow : MappingStyle.Block));
            foreach (var (key, value) in setting.Entries())
            {
                emitter.Emit(Scalar(key));
                Write(emitter, value, isFlow);
            }

            emitter.Emit(new MappingEnd());
        }
        else if (setting.IsList)
        {
            emitter.Emit(
                new SequenceStart(
                    null,
                    null,
                    true,
                    isFlow || !setting.Items().Any(item => item.IsMap) ? SequenceStyle.Flow : SequenceStyle.Block
                )
            );
            setting.Items().ToList().ForEach(item => Write(emitter, item, isFlow: true));
            emitter.Emit(new SequenceEnd());
        }
        else
        {
            emitter.Emit(setting.Items().Count == 0 ? new Scalar("~") : Scalar(setting.Text()));
        }
    }

    private static Scalar Scalar(string text) =>
        new(
            null,
            null,
            text,
            text is "" or "~" or "null" || text.Contains('\n') ? ScalarStyle.DoubleQuoted : ScalarStyle.Any,
            true,
            true
        );
}
