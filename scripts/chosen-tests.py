#!/usr/bin/env python3
"""chosen-tests.py BUILD suites|targets [ARG...]: prints the suites of the tests that
`meson test ARG...` would run, or the files that they need built."""
import json
import re
import subprocess
import sys
from pathlib import Path

build, wanted, *arguments = sys.argv[1:]


def introspect(kind):
    return json.loads(Path(build, 'meson-info', f'intro-{kind}.json').read_text())


listing = subprocess.run(['meson', 'test', '-C', build, '--no-rebuild', '--list', *arguments],
                         stdout=subprocess.PIPE, text=True)
# A line is "wlfit:suite / name" or, from Meson 1.10, "suite - wlfit:name".
names = {re.split(' / | - wlfit:', line)[-1] for line in listing.stdout.splitlines()}
tests = [test for test in introspect('tests') if test['name'] in names]
if listing.returncode != 0 or not tests:
    sys.exit(f'{listing.stdout}dev: no test was chosen; ./dev test --list names them')

if wanted == 'suites':
    found = {suite.split(':')[-1] for test in tests for suite in test['suite']}
else:
    needed = {target for test in tests for target in test['depends']}
    found = {str(Path(file).relative_to(Path(build).resolve()))
             for target in introspect('targets') if target['id'] in needed
             for file in target['filename']}
for line in sorted(found):
    print(line)
