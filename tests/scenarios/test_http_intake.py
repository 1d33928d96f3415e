import httpx
import pytest

from tests.support.county import incident_of, somewhere
from tests.support.stack import rows, tocsin, wait_for


@pytest.fixture
def http(county, integrator):
    with httpx.Client(base_url=county.url("intake"), headers=integrator, timeout=60) as client:
        yield client


def test_an_alarm_and_its_message_go_in(county, http):
    message = {"id": "http-m", "incident": "http-1", "text": "REQ TOW TRUCK"}
    assert http.post("/v1/messages", json=message).status_code == 202
    reply = http.post("/v1/alarms", json={"id": "http-1", "text": "car crash", **somewhere()})
    assert (reply.status_code, reply.json()["accepted"][0]["id"]) == (202, "http-1")

    wait_for(lambda: incident_of(county, "http-1"))
    (queued,) = wait_for(
        lambda: [e for e in rows(county, "timeline", "http-1") if e["type"] == "message.queued"]
    )
    assert (queued["message_type"], queued["channel"]) == ("request", 6)


def test_in_a_batch_the_good_rows_go_in_and_the_bad_are_listed(http):
    reply = http.post("/v1/alarms", json=[{"text": "car crash"}, {"address": "1 Mill St"}]).json()
    assert [each["row"] for each in reply["accepted"]] == [1]
    assert [(each["row"], "`text`" in each["reason"]) for each in reply["rejected"]] == [(2, True)]


def test_a_retry_with_the_same_idempotency_key_gets_the_same_id(http):
    def post(headers):
        reply = http.post("/v1/alarms", json={"text": "car crash"}, headers=headers)
        return reply.json()["accepted"][0]["id"]

    assert post({"Idempotency-Key": "k"}) == post({"Idempotency-Key": "k"})
    assert post({}) != post({})


@pytest.mark.parametrize(
    ("body", "status", "cause"),
    [(b"{", 400, "JSON"), (b"{}", 422, "`text`"), (b" " * 9 * 2**20, 413, "limit")],
    ids=["broken", "wordless", "huge"],
)
def test_a_refusal_is_a_problem_that_names_the_cause(http, body, status, cause):
    reply = http.post("/v1/alarms", content=body)
    assert (reply.status_code, reply.headers["content-type"]) == (
        status,
        "application/problem+json",
    )
    assert cause in reply.json()["detail"]


def test_only_an_integrators_token_that_is_in_force_is_let_in(county, http):
    def status_with(token):
        headers = {"Authorization": f"Bearer {token}"}
        return http.post("/v1/alarms", json={"text": "car crash"}, headers=headers).status_code

    (responder,) = rows(county, "token", "create", "crew", "--role", "responder")
    assert (status_with("guessed"), status_with(responder["token"])) == (401, 403)
    tocsin(county, "token", "revoke", "crew")
    wait_for(lambda: status_with(responder["token"]) == 401)
