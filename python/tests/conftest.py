"""These tests run on the installed package: see python/test."""
import os
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest


@pytest.fixture
def checkout():
    return Path(__file__).resolve().parents[2]


@pytest.fixture
def run(tmp_path):
    """Runs a script in a new interpreter, outside the checkout."""

    def run_script(script, **environment):
        return subprocess.run(
            [sys.executable, "-c", textwrap.dedent(script)],
            cwd=tmp_path,
            env={**os.environ, **environment},
            capture_output=True,
            text=True,
            timeout=200,
        )

    return run_script
