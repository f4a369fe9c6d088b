// The picture is replaced at every redraw, so the listeners sit on the output area that holds it.
function render({ model, el }) {
  const stop = new AbortController();
  let box = null; // the picture's place on the page, while a drag lasts

  function ratioAt(event, { left, top, width, height }) {
    const [x, y, halfWidth, halfHeight] = model.get("circle");
    return [((event.clientX - left) / width - x) / halfWidth, (y - (event.clientY - top) / height) / halfHeight];
  }

  const areaOf = () => el.closest(".jp-OutputArea");
  const onPicture = (event) => event.target.tagName === "IMG" && areaOf()?.contains(event.target);
  const inCircle = (event) => Math.hypot(...ratioAt(event, event.target.getBoundingClientRect())) < 1.05;

  function follow(event) {
    model.set("point", [...ratioAt(event, box), event.timeStamp]);
    model.save_changes(); // moves made while the kernel is busy merge into one
  }

  function press(event) {
    if (event.button !== 0 || !onPicture(event) || !inCircle(event)) return;
    event.preventDefault();
    box = event.target.getBoundingClientRect();
    areaOf().setPointerCapture(event.pointerId);
    follow(event);
  }

  function move(event) {
    if (box) follow(event);
    else if (onPicture(event)) event.target.style.cursor = inCircle(event) ? "grab" : "";
  }

  const release = () => (box = null);
  const listeners = { pointerdown: press, pointermove: move, pointerup: release, pointercancel: release };
  for (const [name, listener] of Object.entries(listeners)) {
    document.addEventListener(name, listener, { capture: true, signal: stop.signal });
  }

  el.classList.add("bearinglib-drag");
  el.innerHTML = `<style>.jp-OutputArea:has(.bearinglib-drag) img { touch-action: none }</style>
    <b>Drag the dot in the left-hand circle</b>, or use the sliders.`;
  return () => stop.abort();
}

export default { render };
