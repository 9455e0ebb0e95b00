// Brings a public page to life. The page is complete without it, so whatever fails here leaves the page as it came.
const askEvery = 3000;
const giveUpAfter = 10000;
let plotly;

const loadPlotly = src => plotly ??= new Promise((resolve, reject) =>
  document.head.append(Object.assign(document.createElement("script"), { src, onload: resolve, onerror: reject })));

async function draw(holder) {
  const [answer] = await Promise.all([fetch(holder.dataset.figure), loadPlotly(holder.dataset.plotly)]);
  if (answer.ok) {
    const [figure, chart, plot] = [await answer.json(), holder.firstElementChild, document.createElement("div")];
    plot.style.height = "100%";
    chart.classList.remove("still");
    chart.replaceChildren(plot);
    await window.Plotly.newPlot(plot, figure);
  }
}

// Keeps the keyboard's place, and how far each table is scrolled.
function replace(content, html) {
  const stops = () => [...content.querySelectorAll("a, [tabindex]")];
  const [focused, scrolled] = [stops().indexOf(document.activeElement), stops().map(stop => stop.scrollLeft)];
  content.innerHTML = html;
  stops().forEach((stop, place) => stop.scrollLeft = scrolled[place] ?? 0);
  stops()[focused]?.focus({ preventScroll: true });
}

function follow(holder) {
  const [notice, content] = holder.children;
  let [shown, timer, isAsking] = [null, 0, false];
  async function ask() {
    if (document.hidden || isAsking) {
      return;
    }

    clearTimeout(timer);
    isAsking = true;
    try {
      // The browser asks with the ETag that it has, so an unchanged part is not sent again.
      const answer = await fetch(holder.dataset.live, { signal: AbortSignal.timeout(giveUpAfter) });
      const html = answer.ok ? await answer.text() : shown;
      if (html !== shown) {
        replace(content, shown = html);
      }

      notice.hidden = answer.ok;
    } catch {
      notice.hidden = false;
    }

    [isAsking, timer] = [false, setTimeout(ask, askEvery)];
  }

  document.addEventListener("visibilitychange", ask);
  timer = setTimeout(ask, askEvery);
}

document.querySelectorAll("[data-figure]").forEach(draw);
document.querySelectorAll("[data-live]").forEach(follow);
