"""Boots the image in the emulated station, and uses it as a clinic would. `make test-appliance` runs this."""

import argparse
import time
from collections.abc import Callable
from contextlib import suppress

import cuts
import daily
import first_day
import office
import taps
import upgrade
from clinic import Clinic
from machine import MACHINE

Step = Callable[[Clinic], str]
# Each part starts from a new card.
PARTS: dict[str, list[Step]] = {
    "first-day": [first_day.image, first_day.first_result, first_day.wifi, first_day.update, first_day.turning],
    "sound": [daily.boot, daily.sitting, daily.sound, daily.natural_voice],
    "trouble": [daily.boot, daily.escapes, daily.freezes, daily.devices, daily.mistakes, daily.rotation, daily.upkeep],
    "office": [daily.boot, office.folder, office.browser],
    "upgrade": [upgrade.from_released],
    "taps": [taps.taps],
    "cuts": [cuts.in_set_up, cuts.in_a_sitting, cuts.in_a_backup, cuts.in_an_update, cuts.in_a_migration],
}


def run(part: str, seed: int, power_cuts: int) -> None:
    clinic = Clinic(MACHINE / f"{part}-{seed}", seed, power_cuts)
    try:
        for step in PARTS[part]:
            began = time.monotonic()
            print(f"ok {step.__name__}: {step(clinic)} ({time.monotonic() - began:.0f} s)")
    except Exception:
        with suppress(Exception):
            clinic.keep_picture("failed")
            (clinic.folder / "journal.txt").write_text(clinic.run("journalctl --boot --no-pager; sync"))
        raise
    finally:
        clinic.machine.end(clinic.chance)
        print(f"Pictures, sound and logs are in {clinic.folder}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)}, or none for all")
    parser.add_argument("--cuts", type=int, default=50, choices=range(10, 71, 10), help="in one batch")
    parser.add_argument("--seeds", type=int, nargs="+", default=[1, 2], help="one for each batch of cuts")
    args = parser.parse_args()
    if unknown := set(args.parts) - set(PARTS):
        parser.error(f"there is no part {unknown.pop()}")
    for part in args.parts or PARTS:
        for seed in args.seeds if part == "cuts" else args.seeds[:1]:
            run(part, seed, args.cuts)


if __name__ == "__main__":
    main()
