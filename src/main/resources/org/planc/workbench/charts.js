// Shows the exact figures of the point of a chart that is nearest the pointer. The arrow keys step through the points.

import { byId } from "./page.js";

/** @type {Element | undefined} */
let shown;

/** @param {Element | undefined} probe */
function show(probe) {
  const tip = byId("tip");
  shown?.classList.remove("near");
  shown = probe;
  tip.hidden = !probe;
  if (probe) {
    probe.classList.add("near");
    tip.textContent = probe.getAttribute("data-figures");
    const [x, y] = centre(probe);
    tip.style.left = `${Math.min(x + 12, innerWidth - 336)}px`;
    tip.style.top = `${y + 14}px`;
  }
}

/** @param {Element} probe */
function centre(probe) {
  const toScreen = /** @type {SVGCircleElement} */ (probe).getScreenCTM() ?? undefined;
  const { x, y } = new DOMPoint(Number(probe.getAttribute("cx")), Number(probe.getAttribute("cy"))).matrixTransform(
    toScreen,
  );
  return [x, y];
}

/** @param {HTMLElement} panel */
export function enliven(panel) {
  show(undefined);
  for (const chart of panel.querySelectorAll("svg")) {
    const probes = [...chart.querySelectorAll(".probe")];
    // The chart's own title would pop up over the figures.
    chart.setAttribute("aria-label", chart.querySelector("title")?.textContent ?? "");
    chart.querySelector("title")?.remove();
    chart.tabIndex = 0;
    chart.onpointermove = (event) => {
      const distances = probes.map(centre).map(([x, y]) => Math.hypot(x - event.clientX, (y - event.clientY) / 2));
      show(probes[distances.indexOf(Math.min(...distances))]);
    };
    chart.onpointerleave = chart.onblur = () => show(undefined);
    chart.onkeydown = (event) => {
      const step = event.key === "ArrowRight" ? 1 : event.key === "ArrowLeft" ? -1 : 0;
      if (step) show(probes.at(((shown ? probes.indexOf(shown) : -1) + step) % probes.length));
    };
  }
}
