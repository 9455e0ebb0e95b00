"""Prints how many tests passed and how many did not, from a folder of TRX files.

A skipped test did not pass. A folder without any result counts as one failure.
"""
import sys
from pathlib import Path
from xml.etree import ElementTree

passed = 0
failed = 0
for trx in Path(sys.argv[1]).glob("*.trx"):
    for result in ElementTree.parse(trx).iterfind(".//{*}UnitTestResult"):
        outcome = result.get("outcome")
        if outcome == "Passed":
            passed += 1
        else:
            failed += 1
            print(f"{outcome}: {result.get('testName')}", file=sys.stderr)

if passed + failed == 0:
    failed = 1
print(passed, failed)
