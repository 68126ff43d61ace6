"use strict";
const CONFIG = { responsive: true, displaylogo: false, showSendToCloud: false };
const FONT = { family: "system-ui, sans-serif", size: 13, color: "#1c2329" };

// Draws each chart that can be seen and does not yet have the width of its place.
const drawCharts = (function () {
  const holders = document.querySelectorAll(".chart"), widths = new Map();
  const config = { ...CONFIG, responsive: false, modeBarButtonsToRemove: ["select2d", "lasso2d", "autoScale2d"] };
  const axis = { gridcolor: "#e3e7ea", zerolinecolor: "#aab2b9", automargin: true };

  function draw(holder, width) {
    // A chart that is drawn again keeps the curves that the reader hid, and any zoom.
    const stored = JSON.parse(holder.nextElementSibling.textContent), { layout } = stored;
    const narrow = width < 450, plotHeight = narrow ? 280 : 340;
    const sized = (height) => ({
      font: { ...FONT, size: narrow ? 12 : FONT.size },
      margin: { l: 55, r: 15, t: 10, b: 45 },
      legend: { orientation: "h", x: 0, y: 1, yanchor: "bottom" },
      ...layout,
      xaxis: { ...axis, ...structuredClone(layout.xaxis) },
      yaxis: { ...axis, ...structuredClone(layout.yaxis) },
      width, height, uirevision: "kept",
    });
    Plotly.react(holder, stored.data, sized(plotHeight + 30), config);
    // A legend of over half the height would scroll, and be cut short on paper.
    const legend = holder.querySelector(".legend .scrollbox")?.getBBox().height + 20;
    if (legend > 60) Plotly.react(holder, stored.data, sized(legend + Math.max(plotHeight, legend)), config);
  }

  // plotly would keep these from scrolling the page. A tap still reaches it, as a click.
  for (const holder of holders) {
    for (const type of ["wheel", "touchstart"]) {
      holder.addEventListener(type, (event) => event.stopPropagation(), { capture: true, passive: true });
    }
  }

  return function () {
    for (const holder of holders) {
      const width = holder.closest("details:not([open])") ? 0 : holder.clientWidth;
      if (width && width !== widths.get(holder)) {
        widths.set(holder, width);
        draw(holder, width);
      }
    }
  };
})();
