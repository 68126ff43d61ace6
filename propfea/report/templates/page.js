"use strict";
// Folded sections open for a link to them, and for as long as the page is being printed.
(function () {
  function reveal(hash) {
    const target = document.getElementById(decodeURIComponent(hash.slice(1)));
    const fold = target?.closest("section")?.querySelector(":scope > details");
    if (fold) fold.open = true;
    drawCharts();
    target?.scrollIntoView();
  }

  // Gives copies of a table that together have all its columns, each with the rows' labels.
  function split(table) {
    const room = table.parentElement.clientWidth, widths = [...table.rows[0].cells].map((cell) => cell.offsetWidth + 1);
    const shares = [[0]];
    for (let column = 1; column < widths.length; column++) {
      const used = shares.at(-1).reduce((sum, each) => sum + widths[each], 0);
      if (shares.at(-1).length > 1 && used + widths[column] > room) shares.push([0]);
      shares.at(-1).push(column);
    }
    return shares.map((columns, share) => {
      const copy = table.cloneNode(true);
      copy.classList.add("share");
      for (const row of [...copy.rows]) {
        if (share && row.matches(".note")) row.remove();
        else if (row.cells.length === 1) row.cells[0].colSpan = columns.length;
        else [...row.cells].forEach((cell, column) => columns.includes(column) || cell.remove());
      }
      return copy;
    });
  }

  let undo = [];
  function toPaper() {
    document.documentElement.classList.add("paper");
    for (const fold of document.querySelectorAll("details:not([open])")) {
      fold.open = true;
      undo.push(() => { fold.open = false; });
    }
    for (const table of document.querySelectorAll(".scrolls > table:not(.share)")) {
      if (table.offsetWidth <= table.parentElement.clientWidth + 1) continue;
      const holder = table.parentElement;
      holder.replaceChildren(...split(table));
      undo.push(() => holder.replaceChildren(table));
    }
    drawCharts();
  }

  function toScreen() {
    for (const step of undo) step();
    undo = [];
    document.documentElement.classList.remove("paper");
    drawCharts();
  }

  addEventListener("beforeprint", toPaper);
  addEventListener("afterprint", toScreen);
  addEventListener("resize", drawCharts);
  document.addEventListener("toggle", drawCharts, true);
  addEventListener("hashchange", () => reveal(location.hash));
  // A second click on the same link changes no hash.
  document.addEventListener("click", ({ target }) => {
    const link = target.closest("a[href^='#']");
    if (link) reveal(link.hash);
  });
  reveal(location.hash);
})();
