#!/usr/bin/env python3
"""A compiler launcher for a unity build of sources that were not written for one.

A unit that does not compile is cut before the source at fault, and its object file becomes a linker
script that names the parts. Usage: split_unit.py COMPILER ARGUMENT... -o OBJECT -c SOURCE
"""

import re
import subprocess
import sys
from pathlib import Path


def main() -> int:
    *compiler, _, output, _, source = sys.argv[1:]
    if Path(source).parent.name != "Unity":
        return subprocess.call(sys.argv[1:])
    waiting = [line for line in Path(source).read_text().splitlines() if line.startswith("#include")]
    parts: list[Path] = []
    count = len(waiting)
    while waiting:
        part = Path(f"{output}.{len(parts)}{Path(source).suffix}").resolve()
        part.write_text("\n".join(waiting[:count]) + "\n")
        command = [*compiler, "-Wfatal-errors", "-o", f"{part}.o", "-c", str(part)]
        ran = subprocess.run(command, capture_output=True, text=True, check=False)
        if ran.returncode == 0:
            parts.append(part)
            waiting = waiting[count:]
            count = len(waiting)
        elif count == 1:
            print(ran.stderr, file=sys.stderr)
            return ran.returncode
        else:
            fault = re.search(rf"{re.escape(part.name)}:(\d+)", ran.stderr)
            count = max(1, int(fault[1]) - 1) if fault else count // 2
    Path(output).write_text("".join(f'INPUT("{part}.o")\n' for part in parts))
    # The sources never change, and the compiler's own list names a part, which is always newly written.
    Path(f"{output}.d").write_text(f"{output}: {source}\n")
    return 0


if __name__ == "__main__":
    sys.exit(main())
