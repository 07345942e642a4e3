#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Usage: pyserial_loop.py TTY SECONDS. The loop of bare_loop.c, with pyserial."""

import sys
import time

import serial

QUERY: bytes = bytes.fromhex("A6 01 00 00 00 03 01 19 BC")
IS_ON: bytes = bytes.fromhex("21 01 00 00 04 01 19 02 3E")
WARM_UP: int = 10


def ask(port: serial.Serial) -> None:
    port.write(QUERY)
    if port.read(len(IS_ON)) != IS_ON:
        sys.exit("pyserial_loop: a wrong reply, or none")


def rate(path: str, seconds: float) -> float:
    with serial.Serial(path, 9600, timeout=5) as port:
        for _ in range(WARM_UP):
            ask(port)
        start: float = time.monotonic()
        elapsed: float = 0
        count: int = 0
        while elapsed < seconds:
            ask(port)
            count += 1
            elapsed = time.monotonic() - start
    return count / elapsed


if __name__ == "__main__":
    print(rate(sys.argv[1], float(sys.argv[2])))
