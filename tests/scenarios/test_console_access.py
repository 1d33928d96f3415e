"""Accounts, tokens and odd requests, on the running stack."""

import re

import httpx
import schemathesis
from hypothesis import HealthCheck, Phase, given, seed, settings

from tests.support.stack import rows, tocsin

#: They would leave the shared stack changed for other tests.
_LASTING = re.compile(r"/v1/(accounts|tokens|duty|dispatchers|directory|calls$)")


def test_an_account_from_the_command_line_makes_and_revokes_a_token(county):
    (made,) = rows(county, "user", "create", "keeper", "--role", "administrator")
    url = county.url("console")
    with httpx.Client(base_url=url, headers={"X-Tocsin-Console": "1"}, timeout=30) as keeper:
        keeper.post("/login", json={"name": "keeper", "password": made["password"]})
        wish = {"name": "wall", "role": "responder", "centres": []}
        token = keeper.post("/v1/tokens", json=wish).json()
        bearer = {"Authorization": f"Bearer {token['token']}"}
        assert httpx.get(f"{url}/v1/me", headers=bearer).json()["role"] == "responder"
        keeper.delete(f"/v1/tokens/{token['id']}")
        assert httpx.get(f"{url}/v1/me", headers=bearer).status_code == 401
        lines = keeper.get("/v1/audit").json()["items"]
        assert {"POST /v1/tokens", "DELETE /v1/tokens/{id}"} <= {each["action"] for each in lines}
        tocsin(county, "user", "remove", "keeper")
        assert keeper.get("/v1/me").status_code == 401


def test_schemathesis_finds_no_server_error(county):
    (made,) = rows(county, "token", "create", "schemathesis", "--role", "administrator")
    headers = {"Authorization": f"Bearer {made['token']}"}
    schema = schemathesis.openapi.from_url(f"{county.url('console')}/openapi.json")
    errors, tried = {}, set()

    def exercise(operation):
        @seed(1)
        @settings(max_examples=8, phases=[Phase.generate], suppress_health_check=list(HealthCheck))
        @given(operation.as_strategy())
        def call(case):
            # An unknown centre would end nearly every request at the door.
            case.query = {name: v for name, v in (case.query or {}).items() if name != "centre"}
            case.headers = {k: v for k, v in (case.headers or {}).items() if k != "Authorization"}
            answer = case.call(headers=headers, timeout=30)
            assert answer.status_code != 401
            tried.add(operation.label)
            if answer.status_code >= 500:
                errors[operation.label] = (answer.text, case.path_parameters, case.query, case.body)

        call()

    for result in schema.get_all_operations():
        operation = result.ok()
        lasting = operation.method.upper() != "GET" and _LASTING.match(operation.path)
        if operation.path.startswith("/v1/") and operation.path != "/v1/events" and not lasting:
            exercise(operation)
    tocsin(county, "token", "revoke", "schemathesis")
    assert len(tried) > 30
    assert errors == {}
