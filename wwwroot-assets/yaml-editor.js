// The studio's YAML editor, for Ops/Studio/YamlEditor.razor. The server holds the text and finds its mistakes.
import {
  Annotation, Decoration, EditorState, EditorView, StateField, WidgetType, bracketMatching, classHighlighter,
  defaultKeymap, highlightActiveLineGutter, history, historyKeymap, keymap, lineNumbers, lintGutter, nextDiagnostic,
  setDiagnostics, setDiagnosticsEffect, syntaxHighlighting, yamlLanguage,
} from "./vendor/codemirror.js";

// The open editors, by the id that the server gave each.
const editors = new Map();

// Marks a change that the server made, which must not be sent back to it.
const fromServer = Annotation.define();

// A mistake's message, shown under its line so that it needs no mouse. It is set as text, never as HTML.
class Message extends WidgetType {
  constructor(text) {
    super();
    this.text = text;
  }

  eq(other) {
    return other.text === this.text;
  }

  toDOM() {
    const element = document.createElement("div");
    element.className = "mistake";
    element.textContent = this.text;
    return element;
  }
}

function messageFor(diagnostic) {
  return Decoration.widget({ widget: new Message(diagnostic.message), block: true, side: 1 }).range(diagnostic.to);
}

// The messages move with their lines while the text is edited, until the server sends new ones.
const messages = StateField.define({
  create: () => Decoration.none,
  update(shown, transaction) {
    const marking = transaction.effects.find(effect => effect.is(setDiagnosticsEffect));
    return marking ? Decoration.set(marking.value.map(messageFor), true) : shown.map(transaction.changes);
  },
  provide: field => EditorView.decorations.from(field),
});

// Refuses an edit that would make the text too long, and says so.
function lengthLimit(mostCharacters, notice) {
  return EditorState.changeFilter.of(transaction => {
    const fits = transaction.newDoc.length <= mostCharacters;
    notice.textContent = fits ? "" : `That does not fit: a draft can have ${mostCharacters} characters.`;
    return fits;
  });
}

// Opens an editor in the element. Tab is left to the browser, so that the keyboard can always leave the editor.
export function open(id, host, server, label, text, mostCharacters) {
  if (!host?.isConnected) {
    return false;
  }

  const notice = document.createElement("p");
  notice.className = "down";
  notice.setAttribute("role", "status");
  const editor = { generation: 0 };
  const sendEdits = EditorView.updateListener.of(update => {
    if (update.transactions.some(change => change.docChanged && !change.annotation(fromServer))) {
      server.invokeMethodAsync("TypedAsync", update.state.doc.toString(), editor.generation);
    }
  });
  editor.view = new EditorView({
    doc: text,
    parent: host,
    extensions: [
      lineNumbers(),
      lintGutter(),
      highlightActiveLineGutter(),
      history(),
      yamlLanguage,
      syntaxHighlighting(classHighlighter),
      bracketMatching(),
      messages,
      keymap.of([...defaultKeymap, ...historyKeymap, { key: "F8", run: nextDiagnostic }]),
      lengthLimit(mostCharacters, notice),
      sendEdits,
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
    ],
  });
  host.append(notice);
  editors.set(id, editor);
  return true;
}

// Shows a text that the server has changed. Only the part that differs is replaced, so the view stays in its place.
export function show(id, text, generation) {
  const editor = editors.get(id);
  if (!editor) {
    return;
  }

  const before = editor.view.state.doc.toString();
  const after = editor.view.state.toText(text).toString();
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  while (start < shorter && before[start] === after[start]) {
    start++;
  }

  let end = 0;
  while (end < shorter - start && before.at(-1 - end) === after.at(-1 - end)) {
    end++;
  }

  editor.generation = generation;
  editor.view.dispatch({
    changes: { from: start, to: before.length - end, insert: after.slice(start, after.length - end) },
    annotations: fromServer.of(true),
    filter: false,
  });
}

// The line of that number or, for a mistake at the very end of the text, the last one.
function lineOf(view, number) {
  return view.state.doc.line(Math.min(number, view.state.doc.lines));
}

// Underlines the line of each mistake, and shows its message.
export function mark(id, mistakes) {
  const view = editors.get(id)?.view;
  const diagnosticOf = mistake => {
    const line = lineOf(view, mistake.line);
    const indent = line.length - line.text.trimStart().length;
    return { from: line.from + indent, to: line.to, severity: "error", message: mistake.message };
  };
  view?.dispatch(setDiagnostics(view.state, mistakes.map(diagnosticOf)));
}

// Puts the cursor on a line.
export function goTo(id, number) {
  const view = editors.get(id)?.view;
  if (view) {
    const end = lineOf(view, number).to;
    view.dispatch({ selection: { anchor: end }, effects: EditorView.scrollIntoView(end, { y: "center" }) });
    view.focus();
  }
}

export function close(id) {
  editors.get(id)?.view.destroy();
  editors.delete(id);
}
