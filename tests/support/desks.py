"""Working on incidents through a running console's API."""

from uuid import uuid4

import httpx

from tests.support.accounts import make_account
from tests.support.county import somewhere
from tests.support.stack import wait_for


def desk(stack, role, seat=None):
    """A signed-in client whose paths begin after /v1/incidents/."""
    name, password = make_account(stack, role, seat)
    url = stack.url("console")
    client = httpx.Client(
        base_url=f"{url}/v1/incidents/", headers={"X-Tocsin-Console": "1"}, timeout=40
    )
    client.post(f"{url}/login", json={"name": name, "password": password}).raise_for_status()
    client.name = name
    return client


def raise_alarms(stack, integrator, client, *alarms):
    """Sends them from one place. Returns their incident's id once it has dispatchers."""
    mark, place = uuid4().hex[:12], somewhere()
    for number, alarm in enumerate(alarms):
        body = {"id": f"{mark}-{number}", "address": f"1 {mark} Rd"} | place | alarm
        sent = httpx.post(f"{stack.url('intake')}/v1/alarms", json=body, headers=integrator)
        sent.raise_for_status()

    def settled():
        listed = client.get(f"{stack.url('console')}/v1/incidents", params={"q": mark})
        for each in listed.json()["items"]:
            posts = client.get(each["id"]).json()["posts"]
            shown = client.get(f"{each['id']}/alarms").json()["items"]
            if len(shown) == len(alarms) and all(post["dispatcher"] for post in posts):
                return each["id"]
        return None

    return wait_for(settled)
