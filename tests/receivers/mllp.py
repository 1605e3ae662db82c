"""python-hl7's MLLP server, which has hl7apy validate each message: mllp.py FOLDER ENCODING [CERTIFICATE KEY]

It prints its port, and adds what it reads to FOLDER/received. The file FOLDER/manner says how it answers.
"""

import asyncio
import json
import re
import ssl
import sys
from pathlib import Path

import hl7.mllp
from hl7apy.consts import VALIDATION_LEVEL
from hl7apy.parser import parse_message

FOLDER = Path(sys.argv[1])


def fault(text):
    # hl7apy holds a field to 64 KB, which the standard does not.
    short = re.sub(r"(\^Base64\^.{8})[^|]*", r"\1", text)
    try:
        parse_message(short, validation_level=VALIDATION_LEVEL.STRICT).validate()
    except Exception as error:  # noqa: BLE001 - it raises many kinds
        return repr(error)
    return None


def read(message):
    """Each segment as its fields, each as its components, without the escapes."""

    def components(field):
        return [message.unescape(part) if len(part) < 2000 else part for part in str(field).split("^")]

    return {"segments": [[components(field) for field in segment] for segment in message], "fault": fault(str(message))}


async def converse(reader, writer):
    try:
        message = await reader.readmessage()
    except (asyncio.IncompleteReadError, ConnectionError):
        return
    manner, _, words = (FOLDER / "manner").read_text().partition(" ")
    manner = manner if words in str(message) else "accept"
    if manner != "refuse":
        with (FOLDER / "received").open("a") as received:
            received.write(json.dumps(read(message)) + "\n")
    answer = message.create_ack("AE" if manner == "refuse" else "AA")
    if manner == "refuse":
        answer.assign_field("Unknown patient", "MSA", 1, 3)
    if manner == "other":
        answer.assign_field("another", "MSA", 1, 2)
    if manner == "slow":
        await asyncio.sleep(60)
    if manner != "hang-up":
        writer.writemessage(answer)
    writer.close()


async def main():
    tls = None
    if sys.argv[3:]:
        tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        tls.load_cert_chain(*sys.argv[3:])
    server = await hl7.mllp.start_hl7_server(converse, "127.0.0.1", 0, encoding=sys.argv[2], limit=1 << 24, ssl=tls)
    print(server.sockets[0].getsockname()[1], flush=True)
    await server.serve_forever()


asyncio.run(main())
