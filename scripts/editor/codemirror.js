// The parts of CodeMirror that wwwroot-assets/yaml-editor.js uses. The script build makes one file of them.
export { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
export { yamlLanguage } from "@codemirror/lang-yaml";
export { bracketMatching, syntaxHighlighting } from "@codemirror/language";
export { lintGutter, nextDiagnostic, setDiagnostics, setDiagnosticsEffect } from "@codemirror/lint";
export { Annotation, EditorState, StateField } from "@codemirror/state";
export { Decoration, EditorView, WidgetType, highlightActiveLineGutter, keymap, lineNumbers } from "@codemirror/view";
export { classHighlighter } from "@lezer/highlight";
