"""Schemathesis sends each operation of our own schema valid and invalid requests. None may give a server error."""

import os
import re

import schemathesis
from django.core.signals import request_finished, request_started
from django.core.wsgi import get_wsgi_application
from django.db import close_old_connections, transaction
from hypothesis import HealthCheck, Phase, given, settings
from schemathesis import GenerationMode

from conference.domain.accounts.organisers import issue_token
from tests.routes import Furnished, all_routes, furnished_programme

EXAMPLES = int(os.environ.get("SCHEMATHESIS_EXAMPLES", 4))


def test_no_request_gives_a_server_error(make_conference, owner, client):
    site = Furnished(make_conference(furnished_programme(), "otters"), owner)
    headers = {"Authorization": f"Bearer {issue_token(owner)[1]}"}
    schema = schemathesis.openapi.from_dict(client.get("/api/v1/schema/?format=json").json())
    addresses = {re.sub("<.*?>", "{}", route.pattern): site.address(route) for route in all_routes()}
    application, faults, sent = get_wsgi_application(), set(), []

    def try_out(operation, mode):
        real = re.fullmatch(
            re.sub("{.*?}", "([^/]+)", operation.path), addresses[re.sub("{.*?}", "{}", operation.path)]
        )
        ours = dict(zip(re.findall("{(.*?)}", operation.path), real.groups(), strict=True))

        @settings(
            max_examples=EXAMPLES,
            derandomize=True,
            deadline=None,
            database=None,
            phases=[Phase.generate],
            suppress_health_check=list(HealthCheck),
        )
        @given(operation.as_strategy(generation_mode=mode, path_parameters=ours))
        def send(case):
            with transaction.atomic():
                try:
                    status = case.call(app=application, headers=headers).status_code
                finally:
                    transaction.set_rollback(True)
            sent.append(status)
            if status >= 500:
                faults.add(f"{operation.label} {case.query!r} {case.body!r}")

        send()

    # As Django's test client does: the request must stay inside the test's transaction.
    for signal in (request_started, request_finished):
        signal.disconnect(close_old_connections)
    try:
        for found in schema.get_all_operations():
            operation = found.ok()
            try_out(operation, GenerationMode.POSITIVE)
            if operation.body or operation.query:
                try_out(operation, GenerationMode.NEGATIVE)
    finally:
        for signal in (request_started, request_finished):
            signal.connect(close_old_connections)
    assert faults == set()
    assert sum(status < 300 for status in sent) > len(sent) / 5
