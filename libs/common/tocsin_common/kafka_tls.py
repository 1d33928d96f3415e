"""TLS towards Kafka. The broker's certificate and name are always verified."""

import ssl

from tocsin_common.settings import Settings


def uses_tls(settings: Settings) -> bool:
    if settings.kafka_tls is not None:
        return settings.kafka_tls
    return bool(settings.kafka_ca or settings.kafka_certificate or settings.kafka_user)


def tls_context(settings: Settings) -> ssl.SSLContext:
    """Reads the files afresh, so that each new client has the renewed certificate."""
    try:
        context = ssl.create_default_context(cafile=settings.kafka_ca)
    except OSError as error:
        raise ValueError(f"TOCSIN_KAFKA_CA is not a readable PEM certificate: {error}") from None
    if settings.kafka_certificate:
        # With no password at all, OpenSSL would ask for one at the terminal.
        secret = settings.kafka_key_password
        password = secret.get_secret_value() if secret else ""
        try:
            context.load_cert_chain(settings.kafka_certificate, settings.kafka_key, password)
        except OSError as error:
            raise ValueError(
                "TOCSIN_KAFKA_CERTIFICATE, TOCSIN_KAFKA_KEY and TOCSIN_KAFKA_KEY_PASSWORD do not "
                f"make a PEM certificate with its key: {error}"
            ) from None
    return context
