"""Types at each console in QEMU, checks its answers, and prints what it takes of the chip."""

import os
import select
import socket
import struct
import subprocess
import sys
import tempfile
from collections import namedtuple
from pathlib import Path

RAM, RAM_SIZE = 0x2000_0000, 64 * 1024
PAINT = b"\xcc" * 4
MOST_STACK = 640  # bytes, for the example
PATIENCE = 20  # seconds; only a failure waits this long
UP, LEFT = "\x1b[A", "\x1b[D"

# Keys, and what must be printed after them.
SHARED = [
    ("", "> "),
    ("led set --id 2 40\r", "\n> "),
    ("led get --id 2\r", "led 2: 40\r\n> "),
    ("adc read -v -s 8 2\r", "taking 8 samples\r\nadc 2: 40\r\n> "),
    ("st\t\r", "samples taken: 8\r\n> "),
    (UP + UP + "\r", "adc 2: 40\r\n> "),
    ("stats" + LEFT + "u\r", "samples taken: 16\r\n> "),
    ("help\r", "Show the board's state"),
    ("help led set\r", "The new brightness"),
    ("adc read --help\r", "How many samples to take"),
    ("stauts\r", "unknown command"),
    ("led get --id 9\r", "expected 0 to 3"),
    ("adc read --smaples 2\r", "--smaples"),
    ('adc read "1"x\r', "error"),
    ("status\r", "samples taken"),
]
OWN = [
    ("stauts\r", "error: unknown command `stauts`; did you mean `status`?\r\n> "),
    ("adc read -smaples 2\r", "did you mean `--samples`?\r\n> "),
    ("led \t", "\r\nget  set\r\n"),
    ("g\t--i\t2\r", "led 2: 40\r\n> "),
    ("led\r", "error: missing command; expected one of: get, set\r\n> "),
    ("led set\r", "error: missing `<level>`\r\n> "),
    ("led set 300\r", "for `<level>`; expected 0 to 255\r\n> "),
    ("adc read -s x 1\r", "for `--samples`; expected a whole number\r\n> "),
    ("x" * 65 + "\r", "error: the line is too long\r\n> "),
    ("nonsense\x03status\r", "samples taken"),
]
FORTY = [
    ("", "> "),
    ("sleep\r", "sum 0\r\n> "),
    ("contr\t7\r", "sum 7\r\n> "),
    ("valve --id 2 40\r", "sum 42\r\n> "),
    ("flow -v -s 8 2\r", "sum 11\r\n> "),
    (UP + UP + "\r", "sum 42\r\n> "),
    ("help\r", "Read a flow meter"),
    ("tilt --help\r", "How many samples to take"),
    ("stauts\r", "unknown command"),
    ("fan x\r", "error"),
    ("status\r", "sum 0"),
]
EVERY_RULE = [
    ("", "> "),
    ("BUZZ -rrv3 h\t\r", "beep 3 2 1\r\n> "),
    ("beep --level=10 low\r", "expected at most 9\r\n> "),
    ("beep loud\r", "expected one of: low, high\r\n> "),
    ("help beep\r", "[at most 9] [default: 1]"),
    ("bus 1f send 1 2 3\r", "3 bytes to 31\r\n> "),
    ("bus x send\r", "it is not hexadecimal\r\n> "),
    ("bus 1 send 1 x\r", "expected a whole number\r\n> "),
    ("erase 2\r", "error: `erase` is not allowed\r\n> "),
    ("log it's  -on\r", "logged [it's  -on]\r\n> "),
    ("login open sesame\r", "unexpected argument `***`\r\n> "),
    ("login 'open sesame'\r" + UP + "\r", "logged [it's  -on]\r\n> "),
    ("erase 3\r", "it is odd\r\n> "),
    ("er\t2\r", "erased 2\r\n> "),
    ("quit\rerase 2\r", "is not allowed\r\n> "),
]

Size = namedtuple("Size", "flash stack statics")


def type_until(qemu, keys, expected):
    os.write(qemu.stdin.fileno(), keys.encode())
    seen = b""
    while not seen.endswith(expected.encode()):
        is_ready = select.select([qemu.stdout], [], [], PATIENCE)[0]
        byte = os.read(qemu.stdout.fileno(), 1) if is_ready else b""
        if not byte:
            sys.exit(f"error: after {keys!r}, no {expected!r} in {seen!r}")
        seen += byte


def ram_after(program, dialogue):
    with tempfile.TemporaryDirectory() as folder:
        board = "-M lm3s6965evb -display none -nic none -serial stdio -monitor unix:monitor,server,nowait"
        command = ["qemu-system-arm", *board.split(), "-kernel", program.resolve()]
        qemu = subprocess.Popen(command, cwd=folder, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        try:
            for keys, expected in dialogue:
                type_until(qemu, keys, expected)
            with socket.socket(socket.AF_UNIX) as monitor:
                monitor.connect(f"{folder}/monitor")
                monitor.sendall(f'memsave {RAM} {RAM_SIZE} "ram"\nquit\n'.encode())
                qemu.wait(PATIENCE)
        finally:
            qemu.kill()
        return Path(folder, "ram").read_bytes()


def flash(program):
    """The bytes that the file's segments load."""
    elf = program.read_bytes()
    (table,) = struct.unpack_from("<I", elf, 28)
    size, count = struct.unpack_from("<HH", elf, 42)
    segments = (struct.unpack_from("<5I", elf, table + index * size) for index in range(count))
    return sum(length for kind, _, _, _, length in segments if kind == 1)


def report(name, binary, dialogue):
    program = Path(sys.argv[1], binary)
    # The start-up code fills the RAM between the statics and the top of the stack with PAINT.
    ram = ram_after(program, dialogue)
    statics = ram.index(PAINT)
    deepest = next(at for at in range(statics, RAM_SIZE, 4) if ram[at : at + 4] != PAINT)
    size = Size(flash(program), RAM_SIZE - deepest, statics)
    print(f"{name}: flash {size.flash}, stack {size.stack}, statics {size.statics}")
    return size


tiny = report("tiny", "firmware", SHARED + OWN)
peer = report("embedded-cli", "peer", SHARED)
report("tiny, 40 commands", "forty", FORTY)
report("embedded-cli, 40 commands", "peer_forty", FORTY)
report("tiny, every rule", "every_rule", EVERY_RULE)
if tiny.flash > peer.flash:
    sys.exit("error: the tiny console takes more flash than embedded-cli")
if tiny.stack > MOST_STACK:
    sys.exit(f"error: the tiny console takes more than {MOST_STACK} bytes of stack")
