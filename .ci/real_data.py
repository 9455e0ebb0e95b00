"""Checks the program against public data that the project cannot ship.

usage: real_data.py CHECK SHARED COMMAND...
"""
import csv
import json
import subprocess
import sys
import tempfile
from collections import Counter
from datetime import datetime
from pathlib import Path
from urllib.request import urlopen
from zoneinfo import ZoneInfo

GATE_FINDINGS = {"closes_awaited", "close_over_limit"}
BASIS_POINTS_IN_ONE = 1e4

# Two levels that are rounded to hundredths may differ by one hundredth.
LEVEL_TOLERANCE = 0.0101

check_name = sys.argv[1]
shared = Path(sys.argv[2])
program = sys.argv[3:]


def rows(path: Path) -> list[dict[str, str]]:
    with open(path, encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def run(*arguments: object) -> str:
    """Runs the program and returns its output. If it fails, so does the check."""
    done = subprocess.run([*program, *map(str, arguments)], capture_output=True, text=True)
    expect(done.returncode == 0, done.stderr)
    return done.stdout


def expect(condition: bool, fault: str) -> None:
    if not condition:
        sys.exit(fault)


def compare_served_series(url: str, series: str, expected: list[dict[str, str]]) -> None:
    wanted = {row["date"]: float(row["level"]) for row in expected if row["series"] == series}
    with urlopen(f"{url}/api/v1/indices/{series}/levels?to={max(wanted)}") as answer:
        served = {row["date"]: row["level"] for row in json.load(answer)}
    expect(served.keys() == wanted.keys(), f"{series} has other days")
    expect(all(abs(served[day] - wanted[day]) < LEVEL_TOLERANCE for day in wanted), f"{series} has other levels")


def served_levels(scratch: Path) -> None:
    """The portal's jobs, on real prices, publish the expected levels, and a replay reproduces them."""
    case = shared / "conformance/europe"
    expected = rows(case / "expected/climate-ambition-50/levels.csv")
    arguments = [
        "serve",
        "--urls", "http://127.0.0.1:0",
        "--home", str(scratch),
        "--data", str(case / "data"),
        "--rulebook", "climate-ambition-50",
        "--from", "2021-01-29",
    ]
    with subprocess.Popen([*program, *arguments], stdout=subprocess.PIPE, text=True) as portal:
        try:
            # The portal's first line ends with its address.
            url = portal.stdout.readline().split()[-1]
            got_ready = any(line.strip() == "Ready" for line in portal.stdout)
            expect(got_ready, "the portal ended before it was ready")
            for series in sorted({row["series"] for row in expected}):
                compare_served_series(url, series, expected)
        finally:
            portal.terminate()
    replay_verdict = run("replay", "--home", scratch).splitlines()[-1]
    print(f"{len(expected)} levels served.", replay_verdict)


def published_dow(scratch: Path) -> None:
    """A price-weighted chain from the first level stays within 1.5 basis points of the published average."""
    most_basis_points = 1.5
    run(
        "run",
        "--rulebook", "example-price-weighted",
        "--data", shared / "real/dow/data",
        "--from", "2012-09-24",
        "--base-value", "13558.92",
        "--out", scratch,
    )
    ours = {row["date"]: float(row["level_exact"]) for row in rows(scratch / "levels.csv")}
    published = {row["date"]: float(row["level"]) for row in rows(shared / "real/dow/published.csv")}
    expect(ours.keys() == published.keys(), "the days differ")
    worst = max(abs(ours[day] / level - 1) for day, level in published.items()) * BASIS_POINTS_IN_ONE
    print(f"{len(ours)} days, at most {worst:.2f} basis points apart")
    expect(worst <= most_basis_points, "too far apart")


def false_alarms(scratch: Path) -> None:
    """On real closes the gate stops at most two evenings a year."""
    most_a_year = 2
    runs = [
        ("real/dow", "example-price-weighted", "2012-09-24"),
        ("real/sp500", "example-market-cap", "2022-11-07"),
        ("conformance/europe", "climate-ambition-50", "2021-01-29"),
        ("conformance/europe", "ethibel-europe", "2021-01-29"),
    ]
    for number, (market, rule_book, start) in enumerate(runs):
        out = scratch / str(number)
        run("run", "--rulebook", rule_book, "--data", shared / market / "data", "--from", start, "--out", out)
        evenings = {row["date"] for row in rows(out / "levels.csv")}
        stopped = {row["date"] for row in rows(out / "findings.csv") if row["kind"] in GATE_FINDINGS}
        print(f"{market}, {rule_book}: {len(stopped)} of {len(evenings)} evenings", *sorted(stopped))
        by_year = Counter(day.split("-")[0] for day in stopped)
        expect(max(by_year.values(), default=0) <= most_a_year, f"too many in one year: {dict(by_year)}")


def paris_time(utc: str) -> str:
    moment = datetime.fromisoformat(utc.replace("Z", "+00:00"))
    return moment.astimezone(ZoneInfo("Europe/Paris")).strftime("%H:%M")


def paris_sessions(_: Path) -> None:
    """The program has the same trading days as Paris had, with the same hours."""
    sessions = rows(shared / "real/calendar/paris-sessions.csv")

    # The column without a name starts with the date.
    days = [session[""][: len("YYYY-MM-DD")] for session in sessions]
    real = [
        f"{day},{paris_time(session['open'])},{paris_time(session['close'])}"
        for day, session in zip(days, sessions)
    ]
    _header, *ours = run("sessions", "--from", days[0], "--to", days[-1]).splitlines()
    most_shown = 5
    differences = sorted(set(ours) ^ set(real))
    expect(ours == real, f"they differ on {differences[:most_shown]}")
    print(f"{len(real)} sessions")


def real_formats(scratch: Path) -> None:
    """Every vendor's file loads, with a mapping where it needs one."""
    files = sorted((shared / "real/formats").iterdir())
    mappings = Path(__file__).with_name("formats.yaml")
    for file in files:
        out = scratch / file.name
        report = run("read", file, "--mapping", mappings, "--out", out)
        expect(any(rows(table) for table in out.iterdir()), f"{file.name} gave no rows: {report}")
    print(f"{len(files)} files")


CHECKS = {
    "served_levels": served_levels,
    "published_dow": published_dow,
    "false_alarms": false_alarms,
    "paris_sessions": paris_sessions,
    "real_formats": real_formats,
}

with tempfile.TemporaryDirectory() as folder:
    check = CHECKS[check_name]
    check(Path(folder))
