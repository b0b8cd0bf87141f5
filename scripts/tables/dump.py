"""Prints data from CPython's codecs or from glibc's iconv, as JSON.

Usage: python3 dump.py COMMAND [ARGUMENT...]. COMMANDS, at the end of this file, lists the commands.
"""
import ctypes
import encodings
import encodings.aliases
import errno
import json
import pkgutil
import sys


def cpython_table(name):
    """Returns the code point of each of the 256 bytes. An unassigned byte gives U+FFFD."""
    text = bytes(range(256)).decode(name, "replace")
    assert len(text) == 256, f"{name} is not single-byte"
    return [ord(char) for char in text]


def cpython_bytes(name, *code_points):
    """Returns the byte that each code point encodes to."""
    return [chr(int(code_point)).encode(name)[0] for code_point in code_points]


def cpython_labels():
    """Returns one list for each single-byte codec: the codec's name, and then its aliases."""
    groups = []
    for module in pkgutil.iter_modules(encodings.__path__):
        with open(f"{encodings.__path__[0]}/{module.name}.py", encoding="utf-8") as source:
            if "decoding_table" not in source.read() and module.name not in ("ascii", "latin_1"):
                continue
        aliases = [alias for alias, name in encodings.aliases.aliases.items() if name == module.name]
        groups.append([module.name, *aliases])
    return groups


def glibc_table(name):
    """Decodes each of the 256 bytes alone with iconv(3). An unassigned byte gives U+FFFD."""
    libc = ctypes.CDLL(None, use_errno=True)
    libc.iconv_open.restype = ctypes.c_void_p
    converter = ctypes.c_void_p(libc.iconv_open(b"UTF-32LE", name.encode()))
    assert converter.value != ctypes.c_void_p(-1).value, f"glibc has no {name}"
    table = []
    for byte in range(256):
        output = ctypes.create_string_buffer(64)
        bytes_left = ctypes.c_size_t(64)
        target = ctypes.byref(ctypes.c_void_p(ctypes.addressof(output))), ctypes.byref(bytes_left)
        source = ctypes.byref(ctypes.c_char_p(bytes([byte]))), ctypes.byref(ctypes.c_size_t(1))
        unassigned = libc.iconv(converter, *source, *target) == -1 and ctypes.get_errno() == errno.EILSEQ
        # Flush the converter. Some converters hold a letter back, so that they can merge it with a
        # combining mark in the next byte.
        libc.iconv(converter, None, None, *target)
        # An assigned byte must give exactly one UTF-32 character, which leaves 60 of the 64 bytes
        # in the output buffer unused.
        assert unassigned or bytes_left.value == 60, f"{name} is not single-byte"
        table.append(0xFFFD if unassigned else int.from_bytes(output.raw[:4], "little"))
    return table


COMMANDS = {
    "cpython-table": cpython_table,
    "cpython-bytes": cpython_bytes,
    "cpython-labels": cpython_labels,
    "glibc-table": glibc_table,
}
print(json.dumps(COMMANDS[sys.argv[1]](*sys.argv[2:])))
