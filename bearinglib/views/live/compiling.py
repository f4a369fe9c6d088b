"""Tells a notebook's reader when a cell is waiting for the compiler."""

import json
from typing import Any

from IPython import get_ipython
from IPython.display import display

from ...numerics.compile_turns import WATCHERS
from ...progress import has_front_end

TEXT = "Compiling a solver, which can take up to a minute. This happens only once."
_HIDE = "document.getElementById('bearinglib-compiling')?.remove();"
_LOOK = (
    "position:fixed;top:110px;left:50%;transform:translateX(-50%);z-index:9999;padding:10px 16px;"
    "background:#FCEFCB;color:#222;border-left:4px solid #E69F00;box-shadow:0 2px 8px #0006;font:14px sans-serif"
)
# Run All scrolls to the notebook's end, so the notice floats over the page. It also goes by itself, in case
# the kernel is stopped.
_SHOW = f"""{{
    {_HIDE}
    const notice = document.body.appendChild(document.createElement('div'));
    Object.assign(notice, {{id: 'bearinglib-compiling', role: 'status', textContent: {json.dumps(TEXT)}}});
    notice.style.cssText = {json.dumps(_LOOK)};
    notice.onclick = () => notice.remove();
    setTimeout(() => notice.remove(), 90000);
}}"""


class _Notice:
    def __init__(self) -> None:
        self._shown: Any = None

    def show(self) -> None:
        if self._shown is None and has_front_end():
            page = f"<i>{TEXT}</i><script>{_SHOW}</script>"
            self._shown = display({"text/plain": TEXT, "text/html": page}, raw=True, display_id=True)

    def hide(self) -> None:
        if self._shown is not None:
            self._shown.update({"text/plain": "", "text/html": f"<script>{_HIDE}</script>"}, raw=True)
            self._shown = None


_NOTICE = _Notice()


def announce_compiling() -> None:
    """From now on, a cell that waits for the compiler says so until it ends."""
    shell = get_ipython()
    if shell is not None and _NOTICE.show not in WATCHERS:
        WATCHERS.append(_NOTICE.show)
        shell.events.register("post_execute", _NOTICE.hide)
