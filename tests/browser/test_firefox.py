"""A smoke test in the system's Firefox. Playwright drives only its own builds, so this speaks
Firefox's Marionette protocol: JSON messages, each after its length and a colon."""

import json
import shutil
import socket
import subprocess
import time

import pytest

from consensus_dag import make_link
from tests.browser.driving import PATIENCE

FIREFOX = shutil.which("firefox-esr") or shutil.which("firefox")
SHOWN = """const done = arguments[0], $ = (selector) => document.querySelector(selector);
const timer = setInterval(() => {
  if (!["done", "error"].includes(document.documentElement.dataset.state)) return;
  clearInterval(timer);
  const maps = document.querySelectorAll(".mdi-map svg").length;
  done([$("#problem").textContent, $("#parameters").textContent, maps, $(".finding")?.textContent]);
}, 50);"""


@pytest.fixture
def firefox(tmp_path):
    """A function that sends one command and returns its result."""
    (tmp_path / "user.js").write_text('user_pref("marionette.port", 0);')
    command = [FIREFOX, "--headless", "--marionette", "--no-remote", "--profile", tmp_path]
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    try:
        port, deadline = tmp_path / "MarionetteActivePort", time.monotonic() + PATIENCE / 1000
        while not (port.exists() and port.read_text()):
            assert process.poll() is None and time.monotonic() < deadline, "Firefox did not start"
            time.sleep(0.1)
        with socket.create_connection(("127.0.0.1", int(port.read_text()))) as connection:
            stream = connection.makefile("rb")

            def receive():
                return json.loads(
                    stream.read(int(b"".join(iter(lambda: stream.read(1) or b":", b":"))))
                )

            def send(name, **parameters):
                message = json.dumps([0, 1, f"WebDriver:{name}", parameters]).encode()
                connection.sendall(b"%d:%s" % (len(message), message))
                _, _, error, result = receive()
                assert error is None, error
                return result.get("value", result)

            receive()
            send("NewSession", timeouts={"script": PATIENCE})
            yield send
    finally:
        process.terminate()
        process.wait()


@pytest.mark.skipif(not FIREFOX, reason="needs Firefox on PATH")
def test_a_link_and_the_main_job(site, firefox):
    text = "dag one { J -> I -> K -> L }\ndag two { I -> J -> L -> K }"
    firefox("Navigate", url=make_link(text, base=site, view="optima"))
    finding = "2 non-equivalent DAGs have the minimum of 11 parameters."
    shown = firefox("ExecuteAsyncScript", script=SHOWN, args=[])
    assert shown == ["", "11 parameters, proven minimal", 2, finding]

    (editor,) = firefox("FindElement", using="css selector", value="#source").values()
    firefox("ElementSendKeys", id=editor, text="\ndag three { I -> L <- J -> K }")
    shown = firefox("ExecuteAsyncScript", script=SHOWN, args=[])
    assert shown[:3] == ["", "15 parameters, proven minimal", 3]
