"""The program that runs Typst for `pdf.py`. It reads one job from standard input and writes the output, as MessagePack.

It is a process of its own because a large booklet takes some hundred megabytes, which the site would never give back.
"""

import sys
from pathlib import Path

import msgspec
import typst

if __name__ == "__main__":
    source, output, inputs = msgspec.msgpack.decode(sys.stdin.buffer.read())
    compiled = typst.compile(source, format=output, root=Path(__file__).parent, sys_inputs=inputs)
    sys.stdout.buffer.write(msgspec.msgpack.encode(compiled))
