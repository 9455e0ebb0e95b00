"""Prints how many tests passed and how many did not, from a folder of TRX files. A skipped test did not."""
import sys
from pathlib import Path
from xml.etree import ElementTree

results = [result for trx in Path(sys.argv[1]).glob("*.trx") for result in ElementTree.parse(trx).iterfind(".//{*}UnitTestResult")]
others = [result for result in results if result.get("outcome") != "Passed"]
for result in others:
    print(f"{result.get('outcome')}: {result.get('testName')}", file=sys.stderr)
print(len(results) - len(others), len(others) if results else 1)
