"""Runs in the guest: sends ill-made beacons from ever new addresses, on virtual radios.

usage: forge_beacons.py MONITOR_INTERFACE...
"""

import random
import socket
import struct
import sys
import time

RADIOTAP = struct.pack("<BBHI", 0, 0, 8, 0)
SSID = b"\x1b[31m\n%s%n\"\xff"
SSID_ID, BSS_LOAD_ID, CSA_ID = 0, 11, 37


def element(kind, body, length=None):
    return bytes([kind, len(body) if length is None else length]) + body


def beacon(rng):
    address = b"\x06" + rng.randbytes(5)
    header = b"\x80\0\0\0" + b"\xff" * 6 + address * 2 + b"\0\0"
    fixed = struct.pack("<QHH", 0, 100, 1)
    # Each claims to be about to leave for channel 6, and then ends in something of any length.
    leaving = element(CSA_ID, bytes([0, 6, 1]))
    junk = element(rng.choice([BSS_LOAD_ID, CSA_ID]), rng.randbytes(rng.randrange(7)),
                   rng.choice([None, 5, 255]))
    return RADIOTAP + header + fixed + element(SSID_ID, SSID) + leaving + junk


def main():
    rng = random.Random(1)
    radio = socket.socket(socket.AF_PACKET, socket.SOCK_RAW)
    print("sending", flush=True)
    while True:
        for interface in sys.argv[1:] * 8:
            radio.sendto(beacon(rng), (interface, 0))
        time.sleep(0.03)


if __name__ == "__main__":
    main()
