"""What leaves an installed station for the office, from inside systemd's sandbox. Its only network is loopback."""

import re
from urllib.parse import urlencode

from clinic import SHORT, Clinic
from machine import until
from staff import PIN

HOST = "127.0.0.1:8443"


class Browser:
    def __init__(self, clinic: Clinic) -> None:
        self.clinic = clinic
        self.cookies: dict[str, str] = {}

    def ask(self, path: str, **fields: str) -> str:
        form = urlencode(fields)
        head = [
            f"{'POST' if fields else 'GET'} {path} HTTP/1.1",
            f"Host: {HOST}",
            f"Origin: https://{HOST}",
            f"Cookie: {'; '.join(map('='.join, self.cookies.items()))}",
            f"Content-Length: {len(form)}",
            "Connection: close",
        ]
        request = "\\r\\n".join([*head, "", form])
        reply = self.clinic.run(f"printf %b '{request}' | openssl s_client -quiet -connect {HOST} 2>/dev/null || true")
        self.cookies.update(re.findall(r"^set-cookie: ([^=]+)=([^;]+)", reply, re.MULTILINE))
        return reply

    def press(self, **field: str) -> str:
        turn = re.findall(r'name="turn" value="([^"]+)', self.ask("/"))[0]
        self.ask("/press", turn=turn, **field)
        return self.ask("/")


def folder(clinic: Clinic) -> str:
    clinic.run("""
        install -d -o sayso /mnt/records
        sayso patient set P1 --record-number 1001
        sayso settings set send.folder /mnt/records
        sayso settings set web.listen 0.0.0.0:8443
        systemctl restart sayso
    """)
    clinic.await_welcome()
    patient = clinic.patient("short", SHORT)
    patient.arrive(clinic.machine, scanned=True)
    patient.practise(clinic.machine)
    patient.finish(clinic.machine)
    until("the report is in the folder", lambda: clinic.run("find /mnt/records -name '*.pdf'"), pause=2)
    assert clinic.run("head -c 5 /mnt/records/*.pdf") == "%PDF-"
    return "the result of a sitting reaches a folder under /mnt by itself"


def browser(clinic: Clinic) -> str:
    office = Browser(clinic)
    assert "Example" not in office.ask("/")
    code = clinic.run("sayso browser pair").splitlines()[-1]
    assert office.ask("/pair", code=code, name="Office").startswith("HTTP/1.1 303")
    assert "P1" in office.press(text=PIN)
    office.press(press="result-1")
    (address,) = re.findall(r'data-id="download" href="([^"]+)', office.press(press="save-record"))
    assert "%PDF-" in office.ask(address.replace("&amp;", "&"))
    return "a browser is paired, signs in, and downloads that result's report"
