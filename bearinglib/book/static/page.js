"use strict";

// Search shows an excerpt by fetching each page, which browsers forbid when the book is opened from disk.
if (location.protocol === "file:") DOCUMENTATION_OPTIONS.SHOW_SEARCH_SUMMARY = false;

// A line must not break between a formula and its full stop.
for (const formula of document.querySelectorAll("span.math")) {
  const stop = formula.nextSibling?.nodeValue?.match(/^[.,;:?)]+/)?.[0];
  if (!stop) continue;
  formula.nextSibling.nodeValue = formula.nextSibling.nodeValue.slice(stop.length);
  const both = Object.assign(document.createElement("span"), { className: "unbroken" });
  formula.replaceWith(both);
  both.append(formula, stop);
}

// On a phone a figure's lettering is tiny, so a tap shows it at full size.
for (const picture of document.querySelectorAll(".cell_output img")) {
  picture.addEventListener("click", () => picture.closest(".cell_output").classList.toggle("enlarged"));
}
