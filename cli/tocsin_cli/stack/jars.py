"""Kafka's jars: fetched once into the user's cache, each checked against its pinned SHA-256."""

import fcntl
import hashlib
import shutil
import subprocess
import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

import platformdirs

from tocsin_cli.stack.errors import StackError

PINS = Path(__file__).with_name("kafka-jars.txt")

Tell = Callable[[str], None]

_POM = """<project><modelVersion>4.0.0</modelVersion>
<groupId>tocsin</groupId><artifactId>kafka-jars</artifactId><version>1</version>
<build><plugins><plugin><artifactId>maven-dependency-plugin</artifactId><version>3.6.1</version>
<configuration><outputDirectory>.</outputDirectory><artifactItems>{}</artifactItems></configuration>
</plugin></plugins></build></project>"""
_ITEM = (
    "<artifactItem><groupId>{0.group}</groupId><artifactId>{0.artifact}</artifactId>"
    "<version>{0.version}</version></artifactItem>"
)


class Jar(NamedTuple):
    group: str
    artifact: str
    version: str
    size: int
    sha256: str

    @property
    def file(self) -> str:
        return f"{self.artifact}-{self.version}.jar"

    def is_in(self, folder: Path) -> bool:
        path = folder / self.file
        return path.is_file() and hashlib.sha256(path.read_bytes()).hexdigest() == self.sha256


def pinned() -> list[Jar]:
    jars = []
    for line in PINS.read_text(encoding="utf-8").splitlines():
        if not line.startswith("#"):
            coordinates, size, sha256 = line.split()
            group, artifact, version = coordinates.split(":")
            jars.append(Jar(group, artifact, version, int(size), sha256))
    return jars


def class_path(tell: Tell) -> list[Path]:
    """Kafka's jars, after fetching those that are missing or damaged."""
    cache, jars = platformdirs.user_cache_path("tocsin") / "jars", pinned()
    try:
        cache.mkdir(parents=True, exist_ok=True)
        if not all(jar.is_in(cache) for jar in jars):
            with (cache / "lock").open("w") as lock:
                fcntl.flock(lock, fcntl.LOCK_EX)
                if missing := [jar for jar in jars if not jar.is_in(cache)]:
                    _fetch(missing, cache, tell)
    except OSError as error:
        raise StackError(f"cannot keep Kafka's jars in {cache}: {error}") from error
    return [cache / jar.file for jar in jars]


def admit(jar: Jar, scratch: Path, cache: Path) -> None:
    """Moves a fetched jar into the cache, if it is the pinned one."""
    if not jar.is_in(scratch):
        raise StackError(
            f"the {jar.file} that was fetched does not have its pinned SHA-256, and was not used; "
            "check your Maven mirror, and any copy in Maven's local repository"
        )
    (scratch / jar.file).replace(cache / jar.file)


def _fetch(jars: Sequence[Jar], cache: Path, tell: Tell) -> None:
    megabytes = sum(jar.size for jar in jars) / 1e6
    tell(f"Fetching Apache Kafka, once, into {cache} (jars: {len(jars)}, {megabytes:.1f} MB)")
    told: set[Jar] = set()

    def arrived(jar: Jar) -> None:
        if jar not in told:
            told.add(jar)
            tell(f"  {len(told):2}/{len(jars)} {jar.file}")

    with tempfile.TemporaryDirectory(dir=cache) as folder:
        scratch = Path(folder)
        if shutil.which("mvn") and (fault := _through_maven(jars, scratch, arrived)):
            tell(f"Maven failed, so Maven Central is asked directly. {fault}")
        for jar in jars:
            if not (scratch / jar.file).exists():
                _through_jgo(jar, scratch)
            admit(jar, scratch, cache)
            arrived(jar)


def _through_maven(jars: Sequence[Jar], scratch: Path, arrived: Callable[[Jar], None]) -> str:
    """Maven knows the user's mirrors and proxies. Returns what went wrong, or ""."""
    (scratch / "pom.xml").write_text(_POM.format("".join(map(_ITEM.format, jars))))
    lines = []
    with subprocess.Popen(
        ["mvn", "--batch-mode", "dependency:copy"],
        cwd=scratch,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        errors="replace",
    ) as maven:
        try:
            for line in maven.stdout or ():
                lines.append(line.strip())
                for jar in jars:
                    if "Downloaded" in line and f"/{jar.file}" in line:
                        arrived(jar)
        except BaseException:
            maven.kill()
            raise
    if maven.returncode == 0:
        return ""
    errors = [line for line in lines if "ERROR" in line] or lines
    return errors[0] if errors else f"Its status was {maven.returncode}."


def _through_jgo(jar: Jar, scratch: Path) -> None:
    from jgo.maven import MavenContext  # Slow to import, and needed once.

    central = MavenContext(repo_cache=scratch / "repository", local_repos=[], timeout=30)
    artifact = central.project(jar.group, jar.artifact).at_version(jar.version).artifact()
    try:
        artifact.resolve().replace(scratch / jar.file)
    except (OSError, RuntimeError) as error:
        raise StackError(
            f"cannot fetch {jar.file} from Maven Central: {error}. The first start needs the "
            "network; behind a mirror, put a configured `mvn` on PATH"
        ) from error
