using Bunit;
using IndexPortal.Files.RuleBooks;
using IndexPortal.Web.Ops.Studio;
using IndexPortal.Web.Tests.Ops.Support;

namespace IndexPortal.Web.Tests.Ops;

/// <summary>The server's half of the editor: what it sends to the script, and what it remembers.</summary>
public sealed class YamlEditorTests : ComponentTest
{
    [Fact]
    public async Task Only_a_text_from_elsewhere_is_sent_and_a_keystroke_on_the_one_it_replaced_is_dropped()
    {
        var context = NewContext();
        var script = context.JSInterop.SetupModule("./yaml-editor.js");
        script.Setup<bool>("open", _ => true).SetResult(true);
        var edits = new List<string>();
        var editor = context.Render<YamlEditor>(parameters =>
            parameters.Add(it => it.Text, "a: 1").Add(it => it.OnEdit, edits.Add)
        );
        await editor.WaitForAssertionAsync(() => Assert.Empty(editor.FindAll("textarea")));

        await editor.InvokeAsync(() => editor.Instance.TypedAsync("a: 12", editedGeneration: 0));
        editor.Render(parameters => parameters.Add(it => it.Text, "a: 12"));
        Assert.Empty(script.Invocations["show"]);

        DraftMistake[] mistakes = [new(1, "Wrong."), new(null, "Nowhere.")];
        editor.Render(parameters => parameters.Add(it => it.Text, "b: 2").Add(it => it.Mistakes, mistakes));
        await editor.InvokeAsync(() => editor.Instance.TypedAsync("a: 123", editedGeneration: 0));

        Assert.Equal(["a: 12"], edits);
        Assert.Equal("b: 2", Assert.Single(script.Invocations["show"]).Arguments[1]);
        Assert.Equal([mistakes[0]], (List<DraftMistake>)script.Invocations["mark"][^1].Arguments[1]);
    }

    [Fact]
    public void Keystrokes_without_a_pause_are_one_step_of_undo_and_an_edit_ends_redo()
    {
        var trail = new UndoTrail([], "");
        trail.Record("a");
        trail.Record("ab", continuesLast: true);
        trail.Record("abc");

        trail.Undo();
        Assert.Equal("ab", trail.Current);
        trail.Undo();
        Assert.Equal(("", false), (trail.Current, trail.CanUndo));
        trail.Record("x");
        Assert.False(trail.CanRedo);
    }

    [Fact]
    public void Someone_elses_back_test_is_no_conflict_but_their_text_is()
    {
        var edited = new EditedText();
        edited.Follow("stored", revision: 1);
        edited.Text = "mine";

        edited.Follow("stored", revision: 2);
        edited.Follow("theirs", revision: 3);

        Assert.Equal(("mine", 2, true), (edited.Text, edited.Revision, edited.ConflictsWith("theirs", revision: 3)));
    }
}
