"""Writing a file whole or not at all."""

import os
import uuid
from pathlib import Path

from ..errors import InputError
from ..units import to_flag

PathLike = str | os.PathLike[str]


def to_path(path: PathLike, name: str = "path") -> Path:
    if not isinstance(path, str | os.PathLike) or not str(path).strip():
        raise InputError(f"{name}={path!r}: give the name of a file.")
    return Path(path).expanduser()


def write_atomically(path: PathLike, content: str | bytes, *, overwrite: bool) -> Path:
    """Write beside the target, then rename over it. Writing what a file already holds is no overwrite."""
    target, data = to_path(path), content.encode() if isinstance(content, str) else content
    overwrite = to_flag(overwrite, "overwrite")
    draft = target.with_name(f".{uuid.uuid4().hex}.part")
    if target.is_dir():
        raise InputError(f"{target} is a folder: give the name of a file.")
    try:
        if target.exists() and not overwrite and target.read_bytes() != data:
            raise InputError(f"{target} exists already. Choose another name, or pass overwrite=True.")
        target.parent.mkdir(parents=True, exist_ok=True)
        try:
            with draft.open("wb") as file:
                file.write(data)
                os.fsync(file.fileno())
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"{target} cannot be written: {error.strerror}.") from None
    return target
