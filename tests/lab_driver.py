"""JupyterLab in a real browser, on loopback. The browser tests and the benchmarks share it."""

import contextlib
import os
import secrets
import shutil
import socket
import subprocess
import sys
import time
import urllib.request

import psutil

BROWSER = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
_OFFLINE = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
]


@contextlib.contextmanager
def no_survivors(process):
    """Afterward, kills a process and all that it had started: here JupyterLab and its kernels."""
    family = []
    with contextlib.suppress(psutil.NoSuchProcess):
        family = psutil.Process(process.pid).children(recursive=True)
    try:
        yield
    finally:
        process.kill()
        for member in family:
            with contextlib.suppress(psutil.NoSuchProcess):
                member.kill()
        process.wait()


@contextlib.contextmanager
def lab_server(folder, command=(sys.executable, "-m", "bearinglib"), **variables):
    """Runs `bearinglib lab` on `folder`; yields its address and token."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    address, token, home = f"http://127.0.0.1:{port}", secrets.token_hex(8), folder.with_name("jupyter")
    options = [
        "--no-browser",
        "--allow-root",
        "--ip=127.0.0.1",
        f"--port={port}",
        f"--IdentityProvider.token={token}",
        "--LabApp.expose_app_in_browser=True",
        "--LabApp.news_url=",
        "--LabApp.extension_manager=readonly",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    ]
    settings = home / "lab/user-settings/@jupyterlab/apputils-extension/notification.jupyterlab-settings"
    settings.parent.mkdir(parents=True, exist_ok=True)
    settings.write_text('{"fetchNews": "false"}')
    environment = os.environ | variables | {"JUPYTER_CONFIG_DIR": str(home), "JUPYTER_RUNTIME_DIR": str(home)}
    local = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    log = folder.with_name("lab.log")
    with log.open("w") as out:
        server = subprocess.Popen(
            [*command, "lab", folder, *options], env=environment, stdout=out, stderr=out, cwd=folder.parent
        )
    try:
        for _ in range(900):  # a new environment's first start compiles every module
            with contextlib.suppress(OSError):
                local.open(f"{address}/api/status?token={token}", timeout=5).close()
                break
            assert server.poll() is None, log.read_text()
            time.sleep(0.2)
        else:
            raise TimeoutError(log.read_text())
        yield address, token
    finally:
        with no_survivors(server), contextlib.suppress(OSError, subprocess.TimeoutExpired):
            local.open(f"{address}/api/shutdown?token={token}", data=b"", timeout=10).close()
            server.wait(30)


@contextlib.contextmanager
def browser_page():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=BROWSER, args=_OFFLINE)
        page = browser.new_page(viewport={"width": 1400, "height": 1000})
        page.set_default_timeout(180_000)
        yield page
        browser.close()


def run_all(page):
    page.evaluate("async () => { await jupyterapp.commands.execute('notebook:run-all-cells') }")
    page.wait_for_function("jupyterapp.shell.currentWidget.sessionContext.kernelDisplayStatus === 'idle'")
    assert not page.locator('[data-mime-type="application/vnd.jupyter.stderr"]').all_inner_texts()


def open_notebook(page, server, name):
    address, token = server
    if page.url.startswith(address):
        page.evaluate("async path => { await jupyterapp.commands.execute('docmanager:open', {path}) }", name)
    else:
        page.goto(f"{address}/lab/tree/{name}?token={token}&reset")
    page.wait_for_function(
        "window.jupyterapp?.shell.currentWidget?.sessionContext?.kernelDisplayStatus === 'idle'", polling=200
    )


def open_and_run(page, server, name):
    open_notebook(page, server, name)
    run_all(page)
    page.locator(".noUi-handle").first.wait_for()


def live_cells(page):
    """The cells whose picture follows a slider at once, with no button to press."""
    cells = page.locator(".jp-CodeCell", has=page.locator(".noUi-handle"))
    return cells.filter(has_not=page.locator("button.mod-primary")).all()


def keys_with_room(cell):
    """The arrow key that has room to move the cell's first slider, and the key that brings it back."""
    handle = cell.locator(".noUi-handle").first
    low, now, high = (float(handle.get_attribute(f"aria-value{name}")) for name in ("min", "now", "max"))
    return ("ArrowRight", "ArrowLeft") if now - low < 0.85 * (high - low) else ("ArrowLeft", "ArrowRight")


def press(cell, key, pause=0.0):
    """Press a key on the cell's first slider; the seconds until a new picture has loaded.

    A `pause` before the key lets the page finish scrolling to the slider, which is not the slider's time.
    """
    handle = cell.locator(".noUi-handle").first
    handle.scroll_into_view_if_needed()
    handle.focus()
    cell.evaluate(
        """cell => {
            const old = cell.querySelector('.jp-RenderedImage img').src;
            window.changed = new Promise((done, fail) => {
                let pressed;
                document.addEventListener('keydown', () => pressed = performance.now(), {once: true, capture: true});
                const loaded = event => event.target.src !== old && done((performance.now() - pressed) / 1000);
                cell.addEventListener('load', loaded, true);
                setTimeout(() => fail(new Error('the picture did not change')), 30000);
            });
        }"""
    )
    time.sleep(pause)
    cell.page.keyboard.press(key)
    return cell.page.evaluate("window.changed")
