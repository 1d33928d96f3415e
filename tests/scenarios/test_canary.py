import httpx
from prometheus_client.parser import text_string_to_metric_families

from tests.support.county import published
from tests.support.stack import rows, wait_for
from tocsin_common import topics


def test_a_canary_crosses_the_whole_path_and_is_no_incident(county):
    def delays():
        families = text_string_to_metric_families(
            httpx.get(f"{county.url('console')}/metrics").text
        )
        return [
            sample.value
            for family in families
            for sample in family.samples
            if sample.name == "tocsin_canary_delay_seconds"
        ]

    (delay,) = wait_for(delays)
    assert delay > 0
    canaries = [e for e in published(county, topics.ASSIGNMENTS) if e["type"] == "canary.assigned"]
    assert "would go to fire-" in canaries[-1]["data"]["why"]
    assert not [each for each in rows(county, "incidents") if "test of the path" in each["summary"]]
