"""What a process reads from its environment. Each name takes the prefix `TOCSIN_`."""

from pathlib import Path
from typing import Annotated, Literal

from pydantic import Field, SecretStr, field_validator
from pydantic_settings import BaseSettings, NoDecode, SettingsConfigDict


class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="TOCSIN_", env_ignore_empty=True)

    kafka: str | None = Field(None, description="Kafka's bootstrap servers, as `host:port,…`.")
    database: SecretStr | None = Field(None, description="PostgreSQL's `postgresql://` address.")
    centres: Annotated[tuple[Path, ...], NoDecode] = Field(
        (), description="Centre files, parted by commas. Without any, the bundled example."
    )
    data_dir: Path | None = Field(None, description="The folder of the local stack.")
    host: str = Field("127.0.0.1", description="The address on which a service listens.")
    port: int = Field(0, ge=0, le=65535, description="A service's HTTP port; 0 takes a free one.")
    public_url: str | None = Field(
        None, description="How outsiders reach this service, for links that it hands out."
    )
    instance: str | None = Field(
        None,
        description="A name that one replica keeps across restarts, so that it gets its centres "
        "back without waiting for its old Kafka session to end. No two replicas may share it.",
    )
    partitions: int = Field(4, ge=1, description="Partitions of each topic that Tocsin creates.")
    replication: int = Field(1, ge=1, description="Replicas of each topic that Tocsin creates.")
    retention_days: float = Field(
        7, gt=0, description="How long topics keep records. Handled ids are kept a day longer."
    )
    intake_max_bytes: int = Field(
        8 * 2**20, ge=1024, le=8 * 2**20, description="The largest record or body, once unpacked."
    )
    intake_max_rows: int = Field(20_000, ge=1, description="The most rows in a record or request.")
    intake_max_depth: int = Field(100, ge=8, description="How deeply a row's JSON may be nested.")
    intake_rate: float = Field(
        500, gt=0, description="Requests a second that one token may make of one intake replica."
    )
    intake_body_timeout_s: float = Field(
        120, gt=0, description="How long intake waits for a request's body."
    )
    map_tiles: str | None = Field(
        None,
        pattern=r"^https?://(\{s\}\.)?[A-Za-z0-9.-]+(:\d+)?/\S*\{z\}\S*$",
        description="The address of the console's map tiles, with `{z}`, `{x}` and `{y}`.",
    )
    map_file: Path | None = Field(None, description="A GeoJSON file to draw as the base map.")
    map_attribution: str = Field("", description="The credit that the tiles or base map ask for.")
    log_level: Literal["debug", "info", "warning", "error"] = Field(
        "info", description="The least level that is logged."
    )

    @field_validator("centres", mode="before")
    @classmethod
    def _split(cls, value: object) -> object:
        if isinstance(value, str):
            return [part.strip() for part in value.split(",") if part.strip()]
        return value
