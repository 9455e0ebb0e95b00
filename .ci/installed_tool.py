"""Packs the tool, installs it in an empty folder, and checks that it serves the demo there with every asset."""
import re
import signal
import subprocess
import tempfile
import time
import urllib.request
from pathlib import Path

ANSWER_SECONDS = 60
START_SECONDS = 300
STOP_SECONDS = 60
POLL_SECONDS = 0.2
LEAST_ASSETS = 9
EMPTY_ASSET_BYTES = 100

# The public page that is checked does not link to these.
STAFF_ASSETS = ["_framework/blazor.web.js", "_content/MudBlazor/MudBlazor.min.js"]


def get(url: str) -> bytes:
    with urllib.request.urlopen(url, timeout=ANSWER_SECONDS) as answer:
        return answer.read()


def install(scratch: Path) -> Path:
    """Packs the build and installs it. Returns the path of the command."""
    tool = scratch / "tool"
    pack = ["dotnet", "pack", "--no-build", "--configuration", "Debug", "--verbosity", "quiet", "--output", scratch]
    subprocess.run(pack, check=True)
    install_tool = ["dotnet", "tool", "install", "IndexPortal", "--source", scratch, "--tool-path", tool]
    subprocess.run(install_tool, check=True, cwd=scratch)

    # A build finds its assets in the checkout through this file. A package must not need to.
    assert not list(tool.rglob("*.staticwebassets.runtime.json")), "The tool points into the checkout."
    return tool / "indexportal"


def wait_until_ready(portal: subprocess.Popen, log: Path) -> str:
    """Returns the portal's address once it says that it is ready."""
    deadline = time.monotonic() + START_SECONDS
    while "Ready" not in log.read_text():
        is_running = portal.poll() is None
        assert is_running and time.monotonic() < deadline, log.read_text()
        time.sleep(POLL_SECONDS)
    return re.search(r"IndexPortal is at (\S+)", log.read_text())[1]


def check_site(site: str) -> int:
    """Checks a factsheet, its assets and its PDF. Returns the number of assets."""
    page = get(f"{site}/indices/CLAEP").decode()
    assert "Simulated data" in page
    assert "FR0013483765" in page

    linked = re.findall(r'(?:href|src|data-plotly)="([^"]+\.(?:css|js|svg))"', page)
    assets = linked + STAFF_ASSETS
    assert len(assets) >= LEAST_ASSETS, assets
    for asset in assets:
        assert len(get(f"{site}/{asset}")) > EMPTY_ASSET_BYTES, f"{asset} is empty."

    assert get(f"{site}/indices/CLAEP/factsheet.pdf").startswith(b"%PDF")
    return len(assets)


def check(scratch: Path) -> None:
    program = install(scratch)

    # Only one index of the demo is launched, to keep the check short.
    command = [program, "--urls", "http://127.0.0.1:0", "--home", "home", "--rulebook", "climate-ambition-50"]
    log = scratch / "log"
    with log.open("w") as output, subprocess.Popen(command, cwd=scratch, stdout=output, stderr=output) as portal:
        try:
            site = wait_until_ready(portal, log)
            asset_count = check_site(site)
        finally:
            portal.send_signal(signal.SIGTERM)
        assert portal.wait(STOP_SECONDS) == 0, log.read_text()
    print(f"The installed tool served the demo and {asset_count} assets, and stopped when told.")


with tempfile.TemporaryDirectory() as folder:
    check(Path(folder))
