"""The Kubernetes manifests and the systemd units, with no cluster and no service manager."""

import re
from importlib.metadata import version
from pathlib import Path

import pytest
import yaml

from tests.support.deployment import ROOT, tool
from tocsin_cli.services import SERVICES, program_of
from tocsin_common.settings import Settings

UNITS = ROOT / "deploy/systemd"
VARIABLES = {
    Settings.variable(name) + end for name in Settings.model_fields for end in ("", "_FILE")
}


@pytest.fixture(scope="module")
def rendered():
    return tool("kubectl", "kustomize", ROOT / "deploy/kubernetes").stdout


@pytest.fixture(scope="module")
def objects(rendered):
    return list(yaml.safe_load_all(rendered))


def named(objects, *kinds):
    return {each["metadata"]["name"]: each for each in objects if each["kind"] in kinds}


def test_the_manifests_follow_the_kubernetes_schemas(rendered, tmp_path):
    (tmp_path / "all.yaml").write_text(rendered)
    said = tool("kubernetes-validate", "--strict", tmp_path / "all.yaml").stdout
    assert said.count("passed for resource") == rendered.count("\nkind: ")


def test_the_manifests_cover_the_services(objects):
    assert named(objects, "Deployment", "StatefulSet").keys() == set(SERVICES)
    assert named(objects, "Service").keys() == set(SERVICES)


@pytest.mark.parametrize("name", SERVICES)
def test_a_pod_is_given_what_its_service_needs(objects, name):
    workload = named(objects, "Deployment", "StatefulSet")[name]
    template = workload["spec"]["template"]
    (container,) = template["spec"]["containers"]
    assert container["command"] == ["tocsin", "run", name]
    assert container["image"] == f"tocsin:{version('tocsin')}"
    assert template["spec"]["securityContext"]["runAsNonRoot"]
    assert {"livenessProbe", "readinessProbe", "resources"} <= container.keys()
    assert named(objects, "Service")[name]["spec"]["selector"] == template["metadata"]["labels"]

    shared = named(objects, "ConfigMap")[container["envFrom"][0]["configMapRef"]["name"]]["data"]
    env = shared | {each["name"]: each.get("value", "") for each in container.get("env", [])}
    assert env.keys() <= VARIABLES
    assert int(env["TOCSIN_PORT"]) == container["ports"][0]["containerPort"]
    mounted = {each["mountPath"] for each in container["volumeMounts"]}
    assert {str(Path(each).parent) for each in env.values() if each.startswith("/")} <= mounted
    assert ("TOCSIN_DATABASE_PASSWORD_FILE" in env) == program_of(name).needs_database
    assert ("TOCSIN_INSTANCE" in env) == (workload["kind"] == "StatefulSet")


def test_systemd_finds_no_fault_in_the_units():
    units = [UNITS / "tocsin.target", UNITS / "tocsin@.service"]
    assert "tocsin" not in tool("systemd-analyze", "verify", *units).stderr


def test_the_target_starts_every_service_on_a_port_of_its_own():
    wanted = re.findall(r"tocsin@(\w+)\.service", (UNITS / "tocsin.target").read_text())
    assert sorted(wanted) == sorted(SERVICES)
    given = (UNITS / "tocsin.env").read_text()
    ports = dict(re.findall(r"^PORT_(\w+)=(\d+)$", given, re.M))
    assert ports.keys() == set(SERVICES)
    assert len(set(ports.values())) == len(SERVICES)
    unit = (UNITS / "tocsin@.service").read_text()
    assert set(re.findall(r"TOCSIN_\w+", given + unit)) <= VARIABLES
