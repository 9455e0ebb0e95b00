// Makes a public page's charts interactive, and keeps its levels live.
// The page is complete without this script, so whatever fails here leaves the page as it came.
const askEveryMilliseconds = 3000;
const giveUpAfterMilliseconds = 10000;

// The promise of Plotly's script. All of a page's charts share it, so the script is loaded once.
let plotlyLoaded;

function loadScript(address) {
  return new Promise((resolve, reject) => {
    const script = document.createElement("script");
    script.src = address;
    script.onload = resolve;
    script.onerror = reject;
    document.head.append(script);
  });
}

// Replaces a still chart (Chart.razor) with one that Plotly draws.
async function drawChart(holder) {
  const figureFetched = fetch(holder.dataset.figure);
  plotlyLoaded ??= loadScript(holder.dataset.plotly);
  const [answer] = await Promise.all([figureFetched, plotlyLoaded]);
  if (!answer.ok) {
    return;
  }

  const figure = await answer.json();
  const plot = document.createElement("div");
  plot.style.height = "100%";

  const chart = holder.firstElementChild;
  chart.classList.remove("still");
  chart.replaceChildren(plot);
  await window.Plotly.newPlot(plot, figure);
}

// The links and scrolling tables at which the Tab key stops.
function tabStops(content) {
  return [...content.querySelectorAll("a, [tabindex]")];
}

// Replaces an element's HTML. It keeps the keyboard's place, and how far each table is scrolled.
function replaceContent(content, html) {
  const oldStops = tabStops(content);
  const focusedPlace = oldStops.indexOf(document.activeElement);
  const scrollPositions = oldStops.map(stop => stop.scrollLeft);

  content.innerHTML = html;

  const newStops = tabStops(content);
  for (const [place, stop] of newStops.entries()) {
    stop.scrollLeft = scrollPositions[place] ?? 0;
  }

  newStops[focusedPlace]?.focus({ preventScroll: true });
}

// Fetches a live part (KeptLive.razor) again and again, for as long as the page is in view.
function keepLive(holder) {
  const [lostBanner, content] = holder.children;
  let shownHtml = null;
  let timer = 0;
  let isAsking = false;

  // Shows the part as it is now, and returns whether the server gave it.
  async function refresh() {
    try {
      // The browser asks with the ETag that it has, so an unchanged part is not sent again.
      const answer = await fetch(holder.dataset.live, { signal: AbortSignal.timeout(giveUpAfterMilliseconds) });
      if (!answer.ok) {
        return false;
      }

      const html = await answer.text();
      if (html !== shownHtml) {
        shownHtml = html;
        replaceContent(content, html);
      }

      return true;
    } catch {
      return false;
    }
  }

  async function ask() {
    if (document.hidden || isAsking) {
      return;
    }

    clearTimeout(timer);
    isAsking = true;
    const isConnected = await refresh();
    lostBanner.hidden = isConnected;
    isAsking = false;
    timer = setTimeout(ask, askEveryMilliseconds);
  }

  // A hidden page stops asking, so it must start again when it comes back into view.
  document.addEventListener("visibilitychange", ask);
  timer = setTimeout(ask, askEveryMilliseconds);
}

document.querySelectorAll("[data-figure]").forEach(drawChart);
document.querySelectorAll("[data-live]").forEach(keepLive);
