"""Writes order.ld, which has the linker put the code that a station runs every day in one place.

Linux maps a program in pieces of 64 KB or more, so code that is used and lies scattered takes several times its size in
memory. This runs a release program that has its symbols under Callgrind, and lists the functions that ran:

    order.py PROGRAM MAP VOICES

MAP is LLD's map of that program. VOICES is a folder in which the English voice is kept from one run to the next.
"""

import os
import re
import subprocess
import sys
import tempfile
import time
from collections import Counter, defaultdict
from pathlib import Path

# A module is listed as a whole unless that would bring along more code than this that did not run.
SPARE_BYTES = 4000
# Only a station with no desktop runs these. The standard library's names change with the compiler.
ALWAYS = [
    "*libsayso-*:*(.text._ZN5sayso5shell6direct* .text._ZN5sayso6device4seat* .text._ZN5sayso6device7scanout*)",
    "*libstd-*:*(.text*) *libcore-*:*(.text*) *liballoc-*:*(.text*) *libsha2-*:*(.text*) *libmemchr-*:*(.text*)",
]
HEADING = "/* `make link-order` writes this. An outdated list costs memory, and nothing else. */"
SECTION = re.compile(r"^ *\w+ +\w+ +(\w+) +\d+ +\S*/(lib\w+)-\w+\.rlib\(.*\):\((\.text(?:\.unlikely)?\.)(.*)\)$")

Name = tuple[str, ...]


def parts(symbol: str) -> Name:
    """The steps of a mangled name, without its hash. Of a C function's name, each letter is a step."""
    if not symbol.startswith("_ZN"):
        return ("_R",) if symbol.startswith("_R") else (*symbol.split(".")[0], "")
    steps, rest = ["_ZN"], symbol[3:]
    while (length := re.match(r"\d+", rest)) and not re.match(r"17h[0-9a-f]{16}E", rest):
        end = length.end() + int(length[0])
        steps.append(rest[:end])
        rest = rest[end:]
    return (*steps, "17h")


def trace(program: str, voices: Path, folder: Path) -> list[set[str]]:
    """The functions of a start with the English voice, and then those of a patient's arrival and of a whole sitting."""
    (folder / ".asoundrc").write_text("pcm.!default null\n")
    sayso = [program, "--data", str(folder / "data")]

    def run(*words: str) -> str:
        return subprocess.run([*sayso, *words], input="493817\n", text=True, check=True, stdout=subprocess.PIPE).stdout

    def traced(stage: str, *words: str) -> list[str]:
        plain = ["--demangle=no", "--compress-strings=no", f"--callgrind-out-file={folder}/{stage}.%p"]
        return ["valgrind", "-q", "--tool=callgrind", *plain, *sayso, *words]

    def functions(stage: str) -> set[str]:
        texts = (file.read_text() for file in folder.glob(f"{stage}.*"))
        return {symbol for text in texts for symbol in re.findall(r"^c?fn=([\w$.]+)", text, re.MULTILINE)}

    run("staff", "add", "Example", "--admin")
    run("patient", "add", "EXAMPLE")
    voices.mkdir(parents=True, exist_ok=True)
    (folder / "data/voices").symlink_to(voices)
    if not (voices / "en/model").exists():
        run("voice", "get", "en")
    run("voice", "render")
    ticket = run("assign", "EXAMPLE", "saqol-39g").split()[-1]
    clicks = [["mousemove", x, y, "click", "1"] for y in ("500", "740") for x in ("300", "640", "1150")]
    visit = [clicks[0][:3], ["type", f"{ticket}\r"], *clicks * 3, ["key", "Tab", "Return"]]
    with subprocess.Popen(["Xvfb", "-displayfd", "1", "-screen", "0", "1280x800x24"], stdout=subprocess.PIPE) as xvfb:
        assert xvfb.stdout
        setting = {**os.environ, "DISPLAY": f":{int(xvfb.stdout.readline())}", "HOME": str(folder)}
        for stage, actions in (("start", []), ("sitting", visit)):
            with subprocess.Popen(traced(stage, "run"), env=setting) as station:
                time.sleep(45)
                for action in actions:
                    subprocess.run(["xdotool", *action], env=setting, check=True)
                    time.sleep(2)
                station.terminate()
        xvfb.terminate()
    subprocess.run(traced("sitting", "demo", "--out", str(folder / "demo")), check=True, stdout=subprocess.DEVNULL)
    return [functions("start"), functions("sitting")]


def rules(link_map: str, stages: list[set[str]]) -> list[str]:
    """For each function that ran, the shortest beginning of its name that brings little else of its library along."""
    sections = [found.groups() for line in link_map.splitlines() if (found := SECTION.match(line))]
    left = [((library, kind, *parts(symbol)), symbol, int(size, 16)) for size, library, kind, symbol in sections]
    lines = []
    for ran in stages:
        used = {name for name, symbol, _ in left if symbol in ran}
        spare: Counter[Name] = Counter()
        for name, _, size in left:
            spare.update({} if name in used else {name[:end]: size for end in range(2, len(name))})
        listed = {
            next(name[:end] for end in range(2, len(name) + 1) if spare[name[:end]] <= SPARE_BYTES) for name in used
        }
        left = [it for it in left if not any(it[0][:end] in listed for end in range(2, len(it[0]) + 1))]
        patterns = defaultdict(list)
        for library, *steps in sorted(listed):
            patterns[library].append("".join(steps) + "*")
        for library, own in patterns.items():
            lines += [f"*{library}-*:*(", *own, ")"]
    return lines


def main() -> None:
    program, link_map, voices = (Path(word).resolve() for word in sys.argv[1:])
    with tempfile.TemporaryDirectory() as folder:
        found = rules(link_map.read_text(), trace(str(program), voices, Path(folder)))
    script = [HEADING, "SECTIONS { .text.daily : {", *ALWAYS, *found, "} } INSERT BEFORE .text;"]
    Path(__file__).with_suffix(".ld").write_text("\n".join(script) + "\n")


if __name__ == "__main__":
    main()
