"""What a tap costs on a display of the station's own. Emulation makes time meaningless, so this counts.

With `-icount shift=0`, the emulated clock moves by a nanosecond for each instruction. So the CPU time of the drawing
thread is its instructions, with the kernel's on its behalf. The pixels are those that the program tells the
kernel it has changed. One that flips buffers tells it nothing, and there each frame counts whole.
"""

import re
import statistics
import time

from clinic import Clinic
from machine import until
from patient import CARDS, NEXT, is_lit, item_on

COUNTING = "-icount shift=0 -trace virtio_gpu_cmd_res_flush -D frames.log"
ITEMS = 9
# QEMU's own trace cannot tell, since this kernel's driver hands it whole frames. This has room for 16 areas.
WATCH_AREAS = """
cd /sys/kernel/tracing
echo 'p:areas drm_atomic_helper_dirtyfb count=%x5:u32 corners=+0(%x4):u16[64]' >kprobe_events
echo 1 >events/kprobes/areas/enable
"""


def pixels_in(trace: str) -> int:
    total = 0
    for count, listed in re.findall(r"^ *sayso-.* count=(\d+) corners=\{(.*)\}", trace, re.MULTILINE):
        corners = [int(number) for number in listed.split(",")]
        for area in range(int(count)):
            left, top, right, bottom = corners[4 * area : 4 * area + 4]
            total += (right - left) * (bottom - top)
    return total


def counted(clinic: Clinic, flips: bool) -> tuple[int, int]:
    """Instructions and pixels so far, once the station rests."""

    def now() -> tuple[int, int]:
        instructions = clinic.run("read ns rest </proc/$(pgrep -ox sayso)/schedstat; echo $ns")
        if not flips:
            return int(instructions), pixels_in(clinic.run("cat /sys/kernel/tracing/trace"))
        sizes = re.findall(r"w (\d+), h (\d+)", (clinic.folder / "frames.log").read_text())
        return int(instructions), sum(int(width) * int(height) for width, height in sizes)

    before = now()
    while True:
        time.sleep(1)
        after = now()
        if after[1] == before[1] and after[0] - before[0] < 1_000_000:
            return after
        before = after


def await_item(clinic: Clinic, item: int, is_chosen: bool) -> None:
    def is_shown() -> bool:
        picture = clinic.machine.look()
        return item_on(picture) == item and is_lit(picture, NEXT) == is_chosen

    until("the tap is taken", is_shown)


def measure(clinic: Clinic, platform: str, flips: bool) -> None:
    patient, machine = clinic.patient("long", clinic.long), clinic.machine
    patient.arrive(machine, scanned=True)
    patient.practise(machine)
    costs: dict[str, list[tuple[int, int]]] = {"an answer": [], "Next": []}
    before = counted(clinic, flips)
    for item in range(ITEMS):
        for kind, place in (("an answer", CARDS[item % 5]), ("Next", NEXT)):
            machine.touch(place)
            await_item(clinic, item + (place == NEXT), is_chosen=place != NEXT)
            after = counted(clinic, flips)
            costs[kind].append((after[0] - before[0], after[1] - before[1]))
            before = after
    for kind, each in costs.items():
        instructions, pixels = (statistics.median(column) for column in zip(*each, strict=True))
        print(f"    {platform}, {kind}: {instructions / 1e6:.1f} million instructions, {pixels:,.0f} pixels")


def taps(clinic: Clinic) -> str:
    clinic.open()
    clinic.run("sync")
    # Reading aloud lights up each answer in turn, which would count as the tap's.
    clinic.restart("modprobe.blacklist=snd_hda_intel", COUNTING)
    clinic.await_welcome()
    clinic.run(WATCH_AREAS)
    measure(clinic, "Sayso's platform", flips=False)
    clinic.run("""
        sayso patient erase P1 --yes; sayso patient add P1
        systemctl set-environment SLINT_DRM_MODE=0; systemctl restart sayso
    """)
    clinic.await_welcome()
    measure(clinic, "Slint's platform", flips=True)
    return f"medians of {ITEMS} items, from the finger's landing until the station rests"
