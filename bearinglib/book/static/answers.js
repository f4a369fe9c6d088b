"use strict";

// Each box holds its replies as views.check gives them, encoded so that the page does not show the value.
for (const box of document.querySelectorAll(".lesson-answer input")) {
  const replies = JSON.parse(atob(box.dataset.replies));
  const reply = box.closest("label").querySelector("output");
  box.addEventListener("input", () => (reply.value = ""));
  box.addEventListener("change", () => {
    const text = box.value.trim().replace("−", "-");
    const found = replies.find(([low, high]) => low <= Number(text) && Number(text) <= high);
    reply.value = text ? (found?.[2] ?? "Give one plain number, with a decimal point.") : "";
  });
}
