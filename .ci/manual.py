"""Runs the commands of README.md and docs/, and follows their links. Usage: ARCHIVE [PAGE...]

Each page runs from top to bottom in its own copy of the unpacked archive.

- Each line of a block of sh must end with status 0, or N where it ends in "# status N".
- A block of text that starts with "$ " is a command, and each further line must be in its output.
- The page's blocks of Python run as one program, and those of MATLAB in Octave.
- A block of C that starts with "/* NAME.c */" is saved under that name.

SKIPPED and SHORTENED say what is not run as it stands. Commands inside a sentence or a table are
not run: they name a command, or how a measured table was made (bench/run, survey), which takes
minutes.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

SKIPPED = {
    r"pip ": "an installer; .ci/check-python runs it without a registry",
    r"mvn verify": "the tests, which .ci/run runs",
    r"mvn -q -f examples/control-loop": ".ci/check-shipping runs it, in a repository of its own",
    r"\./holdfast soak testdata/problems/\*": ".ci/run runs it",
    r"bench/run": "a benchmark",
}
# A study keeps all its flags, but gets fewer seeds and steps.
SHORTENED = re.compile(r"(?P<command>\./holdfast (?:compare|sweep) .*?)(?: --steps \d+|$)")
SHORT_STUDY = r"\g<command> --seeds 2 --steps 60"
# The shell's own wait would hide a background program's failure.
PRELUDE = """set -eu
wait() { for job in $(jobs -p); do builtin wait "$job"; done; }
"""
# These run in a checkout only.
DEVELOPERS_PAGES = {"architecture.md"}
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
SECONDS_FOR_A_BLOCK = 600


class Failure(Exception):
    pass


def execute(command: list[str], home: Path, shown: str) -> str:
    environment = os.environ | {
        "PYTHONPATH": str(home / "python" / "src"),
        "MPLBACKEND": "Agg",
        "HOLDFAST_OPTS": "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC",
    }
    environment.pop("HOLDFAST_JAR", None)
    done = subprocess.run(
        command,
        cwd=home,
        env=environment,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        timeout=SECONDS_FOR_A_BLOCK,
    )
    if done.returncode != 0:
        raise Failure(f"{shown}\nended with status {done.returncode}:\n{done.stdout}")
    return done.stdout


def shell_lines(block: str) -> Iterator[str]:
    for line in block.replace("\\\n", " ").splitlines():
        if any(re.match(pattern, line) for pattern in SKIPPED):
            continue
        line = SHORTENED.sub(SHORT_STUDY, line)
        if expected := re.fullmatch(r"(.*)# status (\d)", line):
            line = f"status=0; {expected[1]} || status=$?; test $status = {expected[2]}"
        yield line


def run_transcript(block: str, home: Path) -> None:
    command, *lines = block.removeprefix("$ ").splitlines()
    refused = any(line.startswith("holdfast: ") for line in lines)
    output = execute(["bash", "-c", f"! {command}" if refused else command], home, command)
    for line in lines:
        if line.strip() not in output:
            raise Failure(f"{command}\ndid not print\n{line}\nbut\n{output}")


def run_blocks(text: str, home: Path) -> None:
    python = ""
    for language, block in BLOCK.findall(text):
        if language in ("sh", "bash"):
            execute(["bash", "-c", PRELUDE + "\n".join(shell_lines(block))], home, block)
        elif block.startswith("$ "):
            run_transcript(block, home)
        elif language == "python":
            python += block
        elif language == "matlab":
            execute(["octave-cli", "--no-init-file", "--no-history", "--eval", block], home, block)
        elif named := re.match(r"/\* (\w+\.c) \*/", block):
            (home / named[1]).write_text(block, encoding="utf-8")
    if python:
        execute([sys.executable, "-c", python], home, "its Python")


def follow_links(page: Path, text: str) -> None:
    for link in re.findall(r"\]\(([^):\s]+)\)", BLOCK.sub("", text)):
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            raise Failure(f"the link to {link} leads nowhere in the archive")


def anchors(page: Path) -> set[str]:
    headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def check(archive: Path, page: Path) -> bool:
    start, text = time.monotonic(), page.read_text(encoding="utf-8")
    try:
        if page.name not in DEVELOPERS_PAGES:
            with tempfile.TemporaryDirectory() as folder:
                home = Path(folder) / "holdfast"
                shutil.copytree(archive, home, ignore=shutil.ignore_patterns("lib", "repository"))
                (home / "lib").symlink_to(archive / "lib")
                run_blocks(text, home)
            follow_links(page, text)
    except Failure as failure:
        print(f"FAILED {page.name}: {failure}", flush=True)
        return False
    print(f"ok     {page.name} ({time.monotonic() - start:.0f} s)", flush=True)
    return True


def main() -> int:
    archive, chosen = Path(sys.argv[1]).resolve(), sys.argv[2:]
    # The slow pages come first: the README, and then the guide.
    pages = [archive / "README.md", *sorted(archive.glob("docs/**/*.md"))]
    pages = [page for page in pages if not chosen or page.name in chosen]
    with ThreadPoolExecutor(max_workers=2) as pool:
        passed = list(pool.map(lambda page: check(archive, page), pages))
    return 0 if passed and all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())
