"""Reading and writing ZIP files in memory. A member's path is only a name, and nothing is written to disk."""

import io
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from conference.formats.cells.budget import Budget
from conference.formats.limits import MAX_ARCHIVE_MEMBERS
from conference.formats.problems import refusal

_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, OSError, ValueError, OverflowError)


def is_archive(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06"))


@contextmanager
def opened(data: bytes, file: str) -> Iterator[zipfile.ZipFile]:
    """Open a ZIP file, and raise `FormatError` if it is damaged, encrypted, oddly packed or holds too many files."""
    if data.count(b"PK\x01\x02") > MAX_ARCHIVE_MEMBERS:
        raise refusal(f"It holds more than {MAX_ARCHIVE_MEMBERS:,} files.", file)
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            for member in archive.infolist():
                if member.flag_bits & 1:
                    raise refusal("It is protected by a password. Save it without one.", file)
                # Python bounds what one read unpacks only for these two methods.
                if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                    raise refusal("It is packed in an unusual way. Make an ordinary ZIP file.", file)
            yield archive
    except _DAMAGE:
        raise refusal("It is damaged or cut short. Save it again.", file) from None


def members(archive: zipfile.ZipFile, file: str, budget: Budget) -> Iterator[tuple[str, bytes]]:
    """Yield the name and content of each file in the archive.

    The declared sizes are charged to `budget` before any file is unpacked, and none is read beyond its declared size.
    """
    budget.spend_bytes(sum(member.file_size for member in archive.infolist()), file)
    for member in archive.infolist():
        if not member.is_dir():
            with archive.open(member) as stream:
                yield member.filename.replace("\\", "/"), stream.read(member.file_size + 1)


def write_zip(files: Mapping[str, bytes]) -> bytes:
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as archive:
        for name, data in files.items():
            member = zipfile.ZipInfo(name)
            member.external_attr = 0o644 << 16
            archive.writestr(member, data, zipfile.ZIP_DEFLATED)
    return out.getvalue()
