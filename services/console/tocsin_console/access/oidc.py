"""Single sign-on by OpenID Connect: the authorization code flow, with PKCE, state and nonce."""

from collections.abc import Collection, Mapping
from typing import Any, get_args

from pydantic import TypeAdapter, ValidationError

from tocsin_common.database import Readable
from tocsin_common.settings import Settings
from tocsin_console.access import accounts
from tocsin_console.access.accounts import Account, Name, StaffRole

Claims = Mapping[str, Any]


class NotAdmittedError(Exception):
    """The provider knows the person, but Tocsin has no place for them."""


class Provider:
    def __init__(self, settings: Settings, callback: str) -> None:
        # Slow to load, and most centres do without it.
        from authlib.integrations.starlette_client import OAuth

        self._settings, self._callback = settings, callback
        self._issuer = (settings.oidc_issuer or "").rstrip("/")
        secret = settings.oidc_client_secret
        self._client = OAuth().register(
            "provider",
            client_id=settings.oidc_client_id,
            client_secret=secret and secret.get_secret_value(),
            server_metadata_url=f"{self._issuer}/.well-known/openid-configuration",
            client_kwargs={"scope": settings.oidc_scopes, "code_challenge_method": "S256"},
        )

    async def begin(self) -> tuple[str, str, str, str]:
        """Where to send the browser; then the state, nonce and verifier that it must bring back."""
        made = await self._client.create_authorization_url(self._callback)
        return made["url"], made["state"], made["nonce"], made["code_verifier"]

    async def claims_for(self, code: str, nonce: str, verifier: str) -> Claims:
        token = await self._client.fetch_access_token(
            self._callback, code=code, code_verifier=verifier
        )
        expected = {
            "iss": {"essential": True, "values": [self._issuer, f"{self._issuer}/"]},
            "aud": {"essential": True, "value": self._settings.oidc_client_id},
        }
        claims: Claims | None = await self._client.parse_id_token(token, nonce, expected)
        if claims is None:
            raise NotAdmittedError("the provider sent no ID token")
        return claims


def name_in(claims: Claims, settings: Settings) -> str:
    if settings.oidc_name_claim == "email" and claims.get("email_verified") is not True:
        raise NotAdmittedError("the provider has not verified your email address")
    try:
        return TypeAdapter(Name).validate_python(claims.get(settings.oidc_name_claim))
    except ValidationError:
        raise NotAdmittedError(f"the claim {settings.oidc_name_claim} holds no name") from None


def stated_account(claims: Claims, settings: Settings, served: Collection[str]) -> Account:
    """With the highest role stated. A centres claim that names none of ours admits nobody."""
    stated = _values(claims, settings.oidc_role_claim or "")
    roles = [role for role in get_args(StaffRole) if role in stated]
    if not roles:
        raise NotAdmittedError("the provider gives you no role in Tocsin")
    centres: tuple[str, ...] = ()
    if settings.oidc_centres_claim:
        centres = tuple(id for id in served if id in _values(claims, settings.oidc_centres_claim))
        if not centres:
            raise NotAdmittedError("the provider gives you no centre that is served here")
    return Account(name=name_in(claims, settings), role=roles[-1], centres=centres)


async def admit(
    db: Readable, claims: Claims, settings: Settings, served: Collection[str]
) -> Account:
    """Never an account that has a password, which a namesake at the provider could take over."""
    name = name_in(claims, settings)
    stated = stated_account(claims, settings, served) if settings.oidc_role_claim else None
    if stated:
        await accounts.add_account(db, stated, None)
    found = await accounts.find_account(db, name)
    if found is None or not await accounts.bind_subject(db, name, str(claims["sub"])):
        raise NotAdmittedError(f"there is no single sign-on account for you as {name}")
    if stated is None:
        return found
    centres = stated.centres if settings.oidc_centres_claim else found.centres
    account = Account(name=name, role=stated.role, centres=centres, seat=found.seat)
    if (account.role, account.centres) != (found.role, found.centres):
        await accounts.change_account(db, account)
    return account


def _values(claims: Claims, path: str) -> list[object]:
    """A claim by its whole name, or else by a path such as `realm_access.roles`."""
    found: object = claims
    for step in [path] if path in claims else path.split("."):
        found = found.get(step) if isinstance(found, Mapping) else None
    return found if isinstance(found, list) else [found]
