"""Writes order.ld, which has the linker put the code that a station runs every day in one place.

Linux maps a program 64 KB at a time, so code that is used and lies scattered takes several times its size in memory.
This runs a release program that has its symbols under Callgrind, and lists the functions that ran:

    order.py PROGRAM VOICES

VOICES is a folder in which the English voice is kept from one run to the next.
"""

import os
import re
import subprocess
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path

# A module is listed as a whole unless that would bring along more code than this that did not run.
SPARE_BYTES = 12_000
# What only a station with no desktop runs, and the standard library, whose names change with the compiler.
ALWAYS = ["_ZN5sayso5shell6direct", "_ZN5sayso6device4seat", "_ZN5sayso6device7scanout", "_R"]
HEADING = "/* `make link-order` writes this. An outdated list costs memory, and nothing else. */"

Name = tuple[str, ...]


def parts(symbol: str) -> Name:
    """The steps of a mangled name, without its hash. A C function's name is one step."""
    if not symbol.startswith("_ZN"):
        return (symbol.split(".")[0],)
    steps, rest = ["_ZN"], symbol[3:]
    while (length := re.match(r"\d+", rest)) and not re.match(r"17h[0-9a-f]{16}E", rest):
        end = length.end() + int(length[0])
        steps.append(rest[:end])
        rest = rest[end:]
    return (*steps, "17h")


def trace(program: str, voices: Path, folder: Path) -> set[Name]:
    """The functions of a start with the English voice, of a patient's arrival, and of a whole sitting."""
    (folder / ".asoundrc").write_text("pcm.!default null\n")
    sayso = [program, "--data", str(folder / "data")]
    traced = ["valgrind", "-q", "--tool=callgrind", "--demangle=no", "--compress-strings=no"]
    traced.append(f"--callgrind-out-file={folder}/calls.%p")

    def run(*words: str) -> str:
        return subprocess.run([*sayso, *words], input="493817\n", text=True, check=True, stdout=subprocess.PIPE).stdout

    run("staff", "add", "Example", "--admin")
    run("patient", "add", "EXAMPLE")
    voices.mkdir(parents=True, exist_ok=True)
    (folder / "data/voices").symlink_to(voices)
    if not (voices / "en/model").exists():
        run("voice", "get", "en")
    ticket = run("assign", "EXAMPLE", "saqol-39g").split()[-1]
    with subprocess.Popen(["Xvfb", "-displayfd", "1", "-screen", "0", "1280x800x24"], stdout=subprocess.PIPE) as xvfb:
        assert xvfb.stdout
        setting = {**os.environ, "DISPLAY": f":{int(xvfb.stdout.readline())}", "HOME": str(folder)}
        with subprocess.Popen([*traced, *sayso, "run"], env=setting) as station:
            time.sleep(45)
            clicks = [["mousemove", x, y, "click", "1"] for y in ("500", "740") for x in ("300", "640", "1150")]
            for action in [clicks[0][:3], ["type", f"{ticket}\r"], *clicks * 3, ["key", "Tab", "Return"]]:
                subprocess.run(["xdotool", *action], env=setting, check=True)
                time.sleep(2)
            station.terminate()
        xvfb.terminate()
    subprocess.run([*traced, *sayso, "demo", "--out", str(folder / "demo")], check=True, stdout=subprocess.DEVNULL)
    texts = (file.read_text() for file in folder.glob("calls.*"))
    return {parts(symbol) for text in texts for symbol in re.findall(r"^c?fn=([\w$.]+)", text, re.MULTILINE)}


def prefixes(program: str, ran: set[Name]) -> set[str]:
    """For each function that ran, the shortest beginning of its name that brings little else along."""
    spare: Counter[Name] = Counter()
    used = set()
    for line in subprocess.check_output(["nm", "--print-size", "--defined-only", program], text=True).splitlines():
        match line.split():
            case [_, size, "t" | "T" | "w" | "W", symbol] if not symbol.startswith(tuple(ALWAYS)):
                name = parts(symbol)
                if name in ran:
                    used.add(name)
                else:
                    spare.update({name[:end]: int(size, 16) for end in range(1, len(name))})
    ends = ((name, next(end for end in range(1, len(name) + 1) if spare[name[:end]] <= SPARE_BYTES)) for name in used)
    return {"".join(name[:end]) for name, end in ends} | set(ALWAYS)


def main() -> None:
    program, voices = str(Path(sys.argv[1]).resolve()), Path(sys.argv[2]).resolve()
    with tempfile.TemporaryDirectory() as folder:
        found = prefixes(program, trace(program, voices, Path(folder)))
    # SQLite's functions have no common beginning. The compiler files a function that is seldom called apart.
    lines = [f".text.{prefix}*" for prefix in sorted(found) if prefix.startswith("_")]
    sections = ["*libsqlite3_sys*:*(.text .text.*)", "*(.text.unlikely.* .text.main", *lines, ")"]
    script = [HEADING, "SECTIONS { .text.daily : {", *sections, "} } INSERT BEFORE .text;"]
    Path(__file__).with_suffix(".ld").write_text("\n".join(script) + "\n")


if __name__ == "__main__":
    main()
