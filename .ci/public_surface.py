"""Holds the promise that a program written against a release keeps compiling and running.

    public_surface.py check          compares the built libraries with those of every release
    public_surface.py keep COMMIT    builds a released commit, and keeps its public surface in .ci/releases

A release's surface is kept as its reference assemblies, which have signatures and no code. So the check needs neither
the git history nor a second build. Microsoft's ApiCompat does the comparing.
"""

import json
import re
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parent.parent
RELEASES = ROOT / ".ci" / "releases"
LIBRARIES = [f"IndexPortal.{name}" for name in ("Engine", "Files", "Simulation", "Operations", "Web")]

# In each release's zip: the Razor components, and the services that only the container builds.
NOT_OFFERED = "not-offered.json"
REGISTRATION = re.compile(r"\.Add(?:Singleton|Scoped|Transient|HostedService)<(\w+)>\(\)")


def reference_assembly(root, library):
    return root / "src" / library / "obj" / "Debug" / "net10.0" / "ref" / f"{library}.dll"


def not_offered(root):
    """Lists the types of a checkout that are public only because Blazor or the container needs them to be."""
    source = root / "src"
    components = [".".join(file.relative_to(source).with_suffix("").parts) for file in source.rglob("*.razor")]
    services = {name for file in source.rglob("*.cs") for name in REGISTRATION.findall(file.read_text())}
    return {"components": sorted(components), "services": sorted(services)}


def keep(commit):
    with tempfile.TemporaryDirectory() as folder:
        checkout = Path(folder)
        archive = subprocess.run(["git", "archive", commit], cwd=ROOT, check=True, capture_output=True)
        subprocess.run(["tar", "-x"], cwd=checkout, input=archive.stdout, check=True)
        subprocess.run(["dotnet", "build", "src/IndexPortal.App", "--verbosity", "quiet"], cwd=checkout, check=True)
        with zipfile.ZipFile(RELEASES / f"{commit}.zip", "w", zipfile.ZIP_DEFLATED) as release:
            release.writestr(NOT_OFFERED, json.dumps(not_offered(checkout), indent=2))
            for library in LIBRARIES:
                release.write(reference_assembly(checkout, library), f"{library}.dll")


def differences(released):
    """Lists what the built libraries lack or have changed, as pairs of ApiCompat's rule and the member's id."""
    report = released / "differences.xml"
    command = ["dotnet", "apicompat", "--enable-rule-cannot-change-parameter-name"]
    command += ["--generate-suppression-file", "--suppression-output-file", report]
    for library in LIBRARIES:
        command += ["--left", released / f"{library}.dll", "--right", reference_assembly(ROOT, library)]
    subprocess.run(command, cwd=ROOT, check=True, stdout=subprocess.DEVNULL)
    if not report.exists():
        return []
    entries = ElementTree.parse(report).getroot()
    return [(entry.findtext("DiagnosticId"), entry.findtext("Target")) for entry in entries]


def was_offered(member_id, exempt):
    """An id looks like "M:Namespace.Type.Method(System.String)", where a constructor is called "#ctor"."""
    name = member_id.split(":", 1)[1].split("(")[0]
    name = re.sub(r"`\d+", "", name)
    if any(name == component or name.startswith(component + ".") for component in exempt["components"]):
        return False
    return not any(name.endswith(f".{service}.#ctor") for service in exempt["services"])


def check():
    releases = sorted(RELEASES.glob("*.zip"))
    if not releases:
        sys.exit(f"There is no release in {RELEASES}.")
    breaks = 0
    for release in releases:
        with tempfile.TemporaryDirectory() as folder, zipfile.ZipFile(release) as contents:
            contents.extractall(folder)
            exempt = json.loads(contents.read(NOT_OFFERED))
            for rule, member_id in differences(Path(folder)):
                if was_offered(member_id, exempt):
                    breaks += 1
                    print(f"{member_id} is gone or has changed since {release.stem} ({rule}).")
    print(f"{breaks} breaks of the public surface of {', '.join(release.stem for release in releases)}")
    sys.exit(1 if breaks else 0)


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["check"]:
            check()
        case ["keep", released_commit]:
            keep(released_commit)
        case _:
            sys.exit(__doc__)
