// Gives each live figure its controls. They choose among pictures that were drawn in advance.
"use strict";

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

class LiveFigure {
  constructor(box) {
    Object.assign(this, JSON.parse(box.dataset.figure));
    this.picture = box.querySelector("img");
    this.note = element("div", { className: "note-area", role: "status" });
    this.touched = []; // the controls that the reader has moved, the latest first
    this.inputs = [];
    this.outputs = [];
    const reset = element("button", { type: "button", onclick: () => this.reset() }, "Reset");
    const rows = this.controls.map((control, k) => this.row(control, k));
    this.hints = element("p", { className: "aside" });
    box.prepend(element("div", { className: "controls" }, ...rows, reset), this.hints);
    box.append(this.note); // below the picture, which then stays still when a note comes or goes
    if (this.circle) this.allowDragging();
    const combinations = this.controls.reduce((count, control) => count * control.readouts.length, 1);
    if (this.frames.length < combinations) {
      this.hints.append("Not every combination is drawn, so moving one control may put another back.");
    }
    for (const event of ["pointerenter", "focusin"]) box.addEventListener(event, () => this.preload());
    this.reset();
  }

  row({ label, menu, readouts }, k) {
    const input = menu
      ? element("select", {}, ...readouts.map((text, stop) => new Option(text, stop)))
      : element("input", { type: "range", min: 0, max: readouts.length - 1 });
    const output = element("span", { className: "readout", hidden: menu, ariaHidden: "true" });
    input.addEventListener("input", () => this.move(new Map([[k, Number(input.value)]])));
    this.inputs.push(input);
    this.outputs.push(output);
    return element("label", {}, element("span", {}, label), input, output);
  }

  // Of the frames with these stops, the one that keeps most of the reader's other choices.
  nearest(stops) {
    let found = this.frames.filter((frame) => [...stops].every(([k, stop]) => frame.at[k] === stop));
    const prefer = (k, stop) => {
      const kept = found.filter((frame) => frame.at[k] === stop);
      if (kept.length) found = kept;
    };
    for (const k of this.touched) prefer(k, this.shown.at[k]);
    this.frames[0].at.forEach((stop, k) => prefer(k, stop));
    return found[0];
  }

  move(stops) {
    const frame = this.nearest(stops);
    this.touched = [...new Set([...stops.keys(), ...this.touched])];
    if (frame) this.show(frame);
  }

  reset() {
    this.touched = [];
    this.show(this.frames[0]);
  }

  show(frame) {
    this.shown = frame;
    this.picture.src = frame.picture;
    this.note.innerHTML = frame.note; // escaped when it was drawn
    frame.at.forEach((stop, k) => {
      this.inputs[k].value = stop;
      this.inputs[k].ariaValueText = this.outputs[k].textContent = this.controls[k].readouts[stop];
    });
  }

  preload() {
    this.loaded ??= this.frames.map((frame) => element("img", { src: frame.picture, fetchPriority: "low" }));
  }

  // The first two controls are then ε and its direction in degrees.
  allowDragging() {
    this.hints.append("Drag the dot in the left-hand circle, or use the sliders. ");
    const [x, y, halfWidth, halfHeight] = this.circle;
    const frame = element("div", { className: "draggable" });
    const area = element("div", { className: "drag-area" });
    const percent = (part) => `${100 * part}%`;
    Object.assign(area.style, {
      left: percent(x - halfWidth),
      top: percent(y - halfHeight),
      width: percent(2 * halfWidth),
      height: percent(2 * halfHeight),
    });
    this.picture.replaceWith(frame);
    frame.append(this.picture, area);

    const closest = (k, distance) => {
      const distances = this.controls[k].values.map(distance);
      return [k, distances.indexOf(Math.min(...distances))];
    };
    const follow = (event) => {
      if (!area.hasPointerCapture(event.pointerId)) return;
      const { left, top, width, height } = area.getBoundingClientRect();
      const [right, up] = [(2 * (event.clientX - left)) / width - 1, 1 - (2 * (event.clientY - top)) / height];
      const ratio = closest(0, (value) => Math.abs(value - Math.hypot(right, up)));
      const direction = closest(1, (value) => -Math.cos((value * Math.PI) / 180 - Math.atan2(up, right)));
      this.move(new Map([ratio, direction]));
    };
    area.addEventListener("pointermove", follow);
    area.addEventListener("pointerdown", (event) => {
      event.preventDefault();
      area.setPointerCapture(event.pointerId);
      follow(event);
    });
  }
}

for (const box of document.querySelectorAll(".live-figure")) new LiveFigure(box);
