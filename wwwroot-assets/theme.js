// Light or dark: the system's choice until the visitor makes their own.
// The choice lives in an adopted style sheet, which Blazor's updates of a staff page leave alone.
(() => {
  const sheet = new CSSStyleSheet();
  document.adoptedStyleSheets.push(sheet);
  const apply = theme => sheet.replaceSync(`html:root { color-scheme: ${theme} } .masthead .theme { display: block }`);
  let chosen = null;
  try {
    chosen = localStorage.getItem("theme");
  } catch {
    // Storage is switched off, so a choice lasts for this page only.
  }

  apply(chosen === "light" || chosen === "dark" ? chosen : "light dark");
  document.addEventListener("click", event => {
    if (event.target.closest("[data-theme-switch]")) {
      const isDark = chosen ? chosen === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
      chosen = isDark ? "light" : "dark";
      apply(chosen);
      try {
        localStorage.setItem("theme", chosen);
      } catch {
        // As above.
      }
    }
  });
})();
