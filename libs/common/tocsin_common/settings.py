"""What a process reads from its environment. Each name takes the prefix `TOCSIN_`."""

from pathlib import Path
from typing import Annotated, Literal, Self

from pydantic import Field, FilePath, SecretStr, field_validator, model_validator
from pydantic_settings import NoDecode

from tocsin_common.environment import FromEnvironment

_NEEDS = (
    ("kafka_user", "kafka_password"),
    ("kafka_password", "kafka_user"),
    ("kafka_key", "kafka_certificate"),
)


class Settings(FromEnvironment):
    """Every service and command."""

    kafka: str | None = Field(None, description="Kafka's bootstrap servers, as `host:port,…`.")
    kafka_tls: bool | None = Field(
        None,
        description="Whether Kafka is reached by TLS, with its certificate and name verified. "
        "Unless it is set, TLS is used as soon as a CA, a certificate or a user is given.",
    )
    kafka_ca: FilePath | None = Field(
        None, description="A PEM file of the authorities to trust, in place of the system's."
    )
    kafka_certificate: FilePath | None = Field(
        None, description="A PEM file with the client's certificate, for mutual TLS."
    )
    kafka_key: FilePath | None = Field(
        None, description="A PEM file with that certificate's key, if it is not in the same file."
    )
    kafka_key_password: SecretStr | None = Field(None, description="The password of that key.")
    kafka_user: str | None = Field(None, description="The name with which to sign in by SASL.")
    kafka_password: SecretStr | None = Field(None, description="That user's password.")
    kafka_mechanism: Literal["SCRAM-SHA-512", "SCRAM-SHA-256", "PLAIN"] = Field(
        "SCRAM-SHA-512", description="The SASL mechanism."
    )
    database: SecretStr | None = Field(
        None,
        description="PostgreSQL's `postgresql://` address. For verified TLS, end it with "
        "`?sslmode=verify-full&sslrootcert=FILE`.",
    )
    database_password: SecretStr | None = Field(
        None, description="PostgreSQL's password. It overrides one in the address."
    )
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
    min_insync_replicas: int | None = Field(
        None,
        ge=1,
        description="Replicas that must have a record before it counts as written, in each topic "
        "that Tocsin creates. Unless it is set, a majority: 2 of 3. With 2 replicas it is 1.",
    )
    retention_days: float = Field(
        7, gt=0, description="How long topics keep records. Handled ids are kept a day longer."
    )
    people_topic_hours: float = Field(
        6,
        ge=0.25,
        le=720,
        description="How long the two topics with the public's positions and health keep records.",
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
    registration_rate: float = Field(
        10,
        gt=0,
        description="Survivors a second that one address may register with one warner replica. "
        "Five minutes' worth may come at once.",
    )
    map_dir: Path | None = Field(
        None, description="Where imported maps are kept. Without it, `maps` in the data folder."
    )
    map_tiles: str | None = Field(
        None,
        pattern=r"^https?://(\{s\}\.)?[A-Za-z0-9.-]+(:\d+)?/\S*\{z\}\S*$",
        description="The address of the console's map tiles, with `{z}`, `{x}` and `{y}`.",
    )
    map_file: Path | None = Field(None, description="A GeoJSON file to draw as the base map.")
    map_attribution: str = Field("", description="The credit that the tiles or base map ask for.")
    second_reader: bool = Field(
        True, description="Whether a model reads callers' words, beside the keyword rules."
    )
    model_dir: Path | None = Field(
        None, description="The folder of that model. Without it, one in the user's cache."
    )
    canary_every_s: float = Field(
        30, ge=0, description="How often a test alarm crosses the whole path; 0 sends none."
    )
    caller_retention_days: float | None = Field(
        None, gt=0, le=36_500, description="After this long the console erases callers' details."
    )
    oidc_issuer: str | None = Field(None, description="An OpenID Connect provider's address.")
    oidc_client_id: str = Field("tocsin", description="The console's id at that provider.")
    oidc_client_secret: SecretStr | None = Field(None, description="Its secret, if it has one.")
    oidc_scopes: str = Field(
        "openid profile email", pattern=r"\bopenid\b", description="The scopes that it asks for."
    )
    oidc_name_claim: str = Field("sub", description="The claim that holds an account's name.")
    oidc_role_claim: str | None = Field(
        None, description="The claim that holds roles. Without it, accounts are made beforehand."
    )
    oidc_centres_claim: str | None = Field(None, description="The claim that holds centres' ids.")
    log_level: Literal["debug", "info", "warning", "error"] = Field(
        "info", description="The least level that is logged."
    )

    @field_validator("centres", mode="before")
    @classmethod
    def _split(cls, value: object) -> object:
        if isinstance(value, str):
            return [part.strip() for part in value.split(",") if part.strip()]
        return value

    @model_validator(mode="after")
    def _agree(self) -> Self:
        for name, needed in _NEEDS:
            if getattr(self, name) and not getattr(self, needed):
                raise self.fault(name, f"it needs {self.variable(needed)} too")
        if self.kafka_tls is False and (self.kafka_ca or self.kafka_certificate):
            raise self.fault("kafka_tls", "it is off, but a CA or a certificate is given")
        if (self.min_insync_replicas or 1) > self.replication:
            raise self.fault("min_insync_replicas", "it is more than TOCSIN_REPLICATION")
        return self
