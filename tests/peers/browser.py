"""Drives headless Chromium by the DevTools protocol, over a pair of pipes."""
import base64
import json
import os
import select
import subprocess
import tempfile

from harness import PATIENCE_SECONDS

# Chromium's sandbox does not run as root. With the last rule it reaches no host on its own.
FLAGS = ["--headless", "--remote-debugging-pipe", "--disable-gpu", "--disable-dev-shm-usage",
         "--no-first-run", "--disable-background-networking", "--disable-component-update",
         "--host-resolver-rules=MAP * ~NOTFOUND", *(["--no-sandbox"] if os.geteuid() == 0 else [])]

# The page has drawn all that is due, also what waits for the view to rest.
SETTLED = """(async () => {
    do for (let i = 0; i < 3; i++) await new Promise(requestAnimationFrame);
    while (document.getElementById("drawing").ariaBusy === "true");
})()"""


class Browser:
    """One tab. Positions are complex numbers, in pixels from the top left of the window."""

    def __init__(self):
        self.profile = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        self.process = subprocess.Popen(
            ["sh", "-c", 'exec chromium "$@" 3<&0 4>&1 </dev/null >/dev/null', "sh", *FLAGS,
             f"--user-data-dir={self.profile.name}", "about:blank"],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        self.unread, self.calls, self.session, self.events = b"", 0, {}, []
        tab = self.call("Target.createTarget", url="about:blank")
        self.session = self.call("Target.attachToTarget", flatten=True, **tab)
        for domain in ("Page", "Runtime", "Log", "Network"):
            self.call(f"{domain}.enable")

    def close(self):
        self.process.stdin.close()
        try:
            self.process.wait(PATIENCE_SECONDS)
        finally:
            self.process.kill()
            self.process.stdout.close()
            self.profile.cleanup()

    def receive(self):
        while b"\0" not in self.unread:
            ready, _, _ = select.select([self.process.stdout], [], [], PATIENCE_SECONDS)
            more = os.read(self.process.stdout.fileno(), 1 << 20) if ready else b""
            if not more:
                raise RuntimeError("Chromium does not answer")
            self.unread += more
        text, self.unread = self.unread.split(b"\0", 1)
        message = json.loads(text)
        if "method" in message:
            self.events.append(message)
        return message

    def call(self, method, **params):
        self.calls += 1
        request = {"id": self.calls, "method": method, "params": params, **self.session}
        self.process.stdin.write(json.dumps(request).encode() + b"\0")
        self.process.stdin.flush()
        while (answer := self.receive()).get("id") != self.calls:
            pass
        if "error" in answer:
            raise RuntimeError(f"{method}: {answer['error']}")
        return answer["result"]

    def events_named(self, *methods):
        return [event["params"] for event in self.events if event["method"] in methods]

    def complaints(self):
        return self.events_named("Runtime.exceptionThrown", "Runtime.consoleAPICalled",
                                 "Log.entryAdded", "Page.javascriptDialogOpening")

    def requests(self):
        return [sent["request"]["url"] for sent in self.events_named("Network.requestWillBeSent")]

    def evaluate(self, script):
        answer = self.call("Runtime.evaluate", expression=script, awaitPromise=True,
                           returnByValue=True)
        if "exceptionDetails" in answer:
            raise RuntimeError(answer["exceptionDetails"])
        return answer["result"].get("value")

    def settle(self):
        self.evaluate(SETTLED)

    def open(self, url, width=1280, height=800, is_phone=False):
        self.call("Emulation.setDeviceMetricsOverride", width=width, height=height,
                  deviceScaleFactor=2 if is_phone else 1, mobile=is_phone)
        self.call("Emulation.setTouchEmulationEnabled", enabled=is_phone, maxTouchPoints=2)
        for address in ("about:blank", url):
            self.events.clear()
            self.call("Page.navigate", url=address)
            while not self.events_named("Page.loadEventFired"):
                self.receive()
        self.settle()

    def mouse(self, kind, at, **details):
        self.call("Input.dispatchMouseEvent", type=kind, x=at.real, y=at.imag, **details)
        self.settle()

    def hover(self, at):
        self.mouse("mouseMoved", at)

    def drag(self, start, end):
        self.mouse("mousePressed", start, button="left", clickCount=1)
        self.mouse("mouseMoved", end, button="left")
        self.mouse("mouseReleased", end, button="left", clickCount=1)

    def click(self, at):
        self.drag(at, at)

    def wheel(self, at, pixels):
        self.mouse("mouseWheel", at, deltaX=0, deltaY=pixels)

    def touch(self, *moments):
        """Each moment is the positions of all fingers."""
        kinds = ["touchStart", *["touchMove"] * (len(moments) - 1), "touchEnd"]
        for kind, fingers in zip(kinds, [*moments, []]):
            self.call("Input.dispatchTouchEvent", type=kind, touchPoints=[
                {"id": k, "x": at.real, "y": at.imag} for k, at in enumerate(fingers)])
            self.settle()

    def press(self, *keys):
        for key in keys:
            for kind in ("keyDown", "keyUp"):
                self.call("Input.dispatchKeyEvent", type=kind, key=key)
        self.settle()

    def screenshot(self, **options):
        return base64.b64decode(self.call("Page.captureScreenshot", **options)["data"])
