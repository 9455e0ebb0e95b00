"""Packs the tool, installs it, and checks that it serves the demo with every asset from a folder that has nothing else."""
import re
import signal
import subprocess
import tempfile
import time
import urllib.request
from pathlib import Path


def get(url: str) -> bytes:
    with urllib.request.urlopen(url, timeout=60) as answer:
        return answer.read()


def check(scratch: Path) -> None:
    subprocess.run(["dotnet", "pack", "--no-build", "--configuration", "Debug", "--verbosity", "quiet", "--output", scratch], check=True)
    subprocess.run(["dotnet", "tool", "install", "IndexPortal", "--source", scratch, "--tool-path", scratch / "tool"], check=True, cwd=scratch)

    # A build finds its assets in the checkout through this file. A package must not need to.
    assert not list((scratch / "tool").rglob("*.staticwebassets.runtime.json")), "The tool points into the checkout."

    # One index of the demo, to keep the check short.
    command = [scratch / "tool/indexportal", "--urls", "http://127.0.0.1:0", "--home", "home", "--rulebook", "climate-ambition-50"]
    log = scratch / "log"
    with log.open("w") as output, subprocess.Popen(command, cwd=scratch, stdout=output, stderr=output) as portal:
        try:
            deadline = time.monotonic() + 300
            while "Ready" not in log.read_text():
                assert portal.poll() is None and time.monotonic() < deadline, log.read_text()
                time.sleep(0.2)
            site = re.search(r"IndexPortal is at (\S+)", log.read_text())[1]
            page = get(f"{site}/indices/CLAEP").decode()
            assert "Simulated data" in page and "FR0013483765" in page
            assets = [*re.findall(r'(?:href|src|data-plotly)="([^"]+\.(?:css|js|svg))"', page), "_framework/blazor.web.js", "_content/MudBlazor/MudBlazor.min.js"]
            assert len(assets) >= 9, assets
            for asset in assets:
                assert len(get(f"{site}/{asset}")) > 100, f"{asset} is empty."
            assert get(f"{site}/indices/CLAEP/factsheet.pdf").startswith(b"%PDF")
        finally:
            portal.send_signal(signal.SIGTERM)
        assert portal.wait(60) == 0, log.read_text()
    print(f"The installed tool served the demo and {len(assets)} assets, and stopped when told.")


with tempfile.TemporaryDirectory() as folder:
    check(Path(folder))
