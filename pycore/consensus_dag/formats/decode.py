"""Bytes to text."""

from consensus_dag.model.errors import InputError
from consensus_dag.model.limits import MAX_FILE_BYTES


def decode(content: bytes | str) -> str:
    """Text with no byte-order mark and with `\\n` for every line end."""
    if len(content) > MAX_FILE_BYTES:
        raise InputError(f"The file is larger than {MAX_FILE_BYTES >> 20} MB, which is the limit.")
    try:
        text = content if isinstance(content, str) else content.decode()
    except UnicodeDecodeError:
        raise InputError("The file is not UTF-8 text. Save it as UTF-8.") from None
    return text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
