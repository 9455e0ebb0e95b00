// Switches between the light and the dark theme. The system's choice applies until the visitor makes their own.
// The choice lives in an adopted style sheet, which Blazor's updates of a staff page leave alone.
(() => {
  const storageKey = "theme";
  const sheet = new CSSStyleSheet();
  let chosen = readChoice();

  function readChoice() {
    try {
      return localStorage.getItem(storageKey);
    } catch {
      // Storage is switched off, so no choice was kept.
      return null;
    }
  }

  function keepChoice(theme) {
    try {
      localStorage.setItem(storageKey, theme);
    } catch {
      // Storage is switched off, so the choice lasts for this page only.
    }
  }

  // Sets the colour scheme. It also shows the switch, which is hidden where there is no script to work it.
  function apply(scheme) {
    sheet.replaceSync(`html:root { color-scheme: ${scheme} } .masthead .theme { display: block }`);
  }

  function isDark() {
    return chosen ? chosen === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  }

  function switchTheme() {
    chosen = isDark() ? "light" : "dark";
    apply(chosen);
    keepChoice(chosen);
  }

  document.adoptedStyleSheets.push(sheet);
  const hasChosen = chosen === "light" || chosen === "dark";
  apply(hasChosen ? chosen : "light dark");
  document.addEventListener("click", event => {
    if (event.target.closest("[data-theme-switch]")) {
      switchTheme();
    }
  });
})();
