"""The second reader's model: fetched once, and used only if each file has its pinned SHA-256."""

import hashlib
import os
import subprocess
import sys
import tempfile
import textwrap
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import platformdirs

from tocsin_common.settings import Settings

REPOSITORY = "Xenova/all-MiniLM-L6-v2"
REVISION = "751bff37182d3f1213fa05d7196b954e230abad9"


class FetchError(Exception):
    """The model could not be had. The text says why."""


class ModelFile(NamedTuple):
    name: str
    #: Its path in the repository.
    source: str
    size: int
    sha256: str

    def matches(self, path: Path) -> bool:
        """Raises OSError."""
        if path.stat().st_size != self.size:
            return False
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest() == self.sha256

    def fault_in(self, folder: Path) -> str | None:
        path = folder / self.name
        try:
            return None if self.matches(path) else f"{path} is damaged, or is another model's"
        except FileNotFoundError:
            return f"{path} is missing"
        except OSError as error:
            return f"{path} cannot be read ({error.strerror})"


FILES = (
    ModelFile(
        "model.onnx",
        "onnx/model_quantized.onnx",
        22_972_370,
        "afdb6f1a0e45b715d0bb9b11772f032c399babd23bfc31fed1c170afc848bdb1",
    ),
    ModelFile(
        "tokenizer.json",
        "tokenizer.json",
        711_661,
        "da0e79933b9ed51798a3ae27893d3c5fa4a201126cef75586296df9b4d2c62a0",
    ),
)


def model_folder(settings: Settings) -> Path:
    if settings.model_dir:
        return settings.model_dir.absolute()
    return platformdirs.user_cache_path("tocsin") / "models" / REVISION[:12]


def fault_in(folder: Path) -> str | None:
    """Why the model in it cannot be used, if it cannot."""
    return next(filter(None, (each.fault_in(folder) for each in FILES)), None)


def fetch_model(folder: Path, patience_s: float = 120) -> None:
    """Fetches what is missing or damaged. Gives up once nothing has arrived for `patience_s`."""
    if not (wanted := [each for each in FILES if each.fault_in(folder)]):
        return
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=folder, prefix=".fetching-") as name:
            scratch = Path(name)
            _download_apart(wanted, scratch, patience_s)
            for each in wanted:
                if not each.matches(fetched := scratch / each.source):
                    raise FetchError(
                        f"the {each.source} that was fetched does not have its pinned SHA-256,"
                        " and was not used"
                    )
                fetched.chmod(0o644)
                fetched.replace(folder / each.name)
    except OSError as error:
        raise FetchError(f"cannot keep the model in {folder}: {error.strerror}") from error


def _download_apart(files: list[ModelFile], scratch: Path, patience_s: float) -> None:
    """In a process of its own, since the hub's client may retry for minutes."""
    command = [sys.executable, "-P", "-m", __name__, str(scratch), *(each.source for each in files)]
    with subprocess.Popen(
        command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL
    ) as client:
        try:
            arrived, moved_at = 0, time.monotonic()
            while client.poll() is None:
                if (size := _size_of(scratch)) != arrived:
                    arrived, moved_at = size, time.monotonic()
                elif time.monotonic() - moved_at > patience_s:
                    raise FetchError(f"the model hub sent nothing for {patience_s:g} s")
                time.sleep(0.1)
        finally:
            client.kill()
        if client.returncode:
            cause = client.communicate()[0].decode(errors="replace").strip() or "it gave no cause"
            raise FetchError(f"cannot fetch {REPOSITORY} from the model hub: {cause}")


def _size_of(folder: Path) -> int:
    with suppress(OSError):
        return sum(each.stat().st_size for each in folder.rglob("*"))
    return 0


def _download(scratch: str, *sources: str) -> None:
    # Over plain HTTP a file grows as it arrives, which is how progress is seen.
    os.environ.update({"HF_HUB_DISABLE_XET": "1", "HF_HUB_DISABLE_TELEMETRY": "1"})
    from huggingface_hub import constants, hf_hub_download

    constants.DOWNLOAD_CHUNK_SIZE = 2**16
    try:
        for source in sources:
            hf_hub_download(REPOSITORY, source, revision=REVISION, local_dir=scratch)
    except Exception as error:
        cause = str(error.__cause__ or error).partition("\n")[0].rstrip(".")
        print(textwrap.shorten(cause, 300, placeholder=" …") or type(error).__name__)
        sys.exit(1)


if __name__ == "__main__":
    _download(*sys.argv[1:])
