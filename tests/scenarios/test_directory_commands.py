import httpx

from tests.support.stack import rows


def test_an_imported_provider_sets_its_delay_and_the_running_directory_shows_it(county, tmp_path):
    (table := tmp_path / "t.csv").write_text("id,role,phone\nkeys,locksmith,703-555-0101\n")
    rows(county, "directory", "import", str(table))
    (made,) = rows(county, "token", "create", "keys", "--role", "provider", "--entry", "keys")
    (status,) = rows(county, "status")
    httpx.put(
        f"{status['console_url']}/v1/directory/keys/response-delay",
        json={"response_delay": "5m"},
        headers={"Authorization": f"Bearer {made['token']}"},
        timeout=30,
    ).raise_for_status()
    (found,) = rows(county, "contacts", "a locksmith", "--live")
    assert (found["chain"], found["response_delay_s"]) == (["tel:+17035550101"], 300)
