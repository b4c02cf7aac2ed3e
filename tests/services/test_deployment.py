import os
import re
import shutil
import signal
import socket
import ssl
import subprocess
import sys
import threading
from contextlib import ExitStack, suppress

import pytest
import requests
import trustme
import yaml

from tests.conference.domain.test_programmes import full_programme
from tests.services.installation import OWNER
from tests.services.servers import listening
from tests.support import ROOT, small_programme, wait_for

COMPOSE = yaml.safe_load((ROOT / "docker-compose.yml").read_text())
SECRET = "0123456789abcdef" * 4


def filled(service, **given):
    """A service's environment as Compose would fill it in from .env."""

    def value(match):
        assert match[1] in given or match[2] == "-", f"{match[1]} is required"
        return given.get(match[1], match[3])

    return {name: re.sub(r"\$\{(\w+):([-?])(.*?)}", value, text) for name, text in service["environment"].items()}


def test_the_compose_file_fits_its_schema():
    command = [
        sys.executable,
        "-m",
        "check_jsonschema",
        "--builtin-schema",
        "vendor.compose-spec",
        "docker-compose.yml",
    ]
    assert subprocess.run(command, cwd=ROOT).returncode == 0


@pytest.mark.parametrize("secret", ["SECRET_KEY", "POSTGRES_PASSWORD"])
def test_no_secret_has_a_default(secret):
    given = {name: "x" for name in ("SECRET_KEY", "POSTGRES_PASSWORD", "SLOTWISE_URL") if name != secret}
    with pytest.raises(AssertionError, match=f"{secret} is required"):
        filled(COMPOSE["services"]["site"], **given)


def test_the_composed_commands_serve_solve_and_pass_their_checks(install, postgres, redis):
    services = COMPOSE["services"]
    env = filled(services["site"], SECRET_KEY=SECRET, POSTGRES_PASSWORD="x", SLOTWISE_URL="https://talks.example.org")
    site = install(**env | {"DATABASE_URL": postgres.new_database(), "REDIS_URL": redis.url})
    site.command("check", "--deploy", "--fail-level", "WARNING")
    checks = {name: services[name]["healthcheck"]["test"][2:] for name in ("site", "solves", "chores")}
    for name in ("site", "solves"):
        assert "not running" in site.command(*checks[name], status=1)
    for name in checks:
        site.start(*(word.replace("0.0.0.0", "127.0.0.1") for word in services[name]["command"][1:]))
        wait_for(lambda: listening(site.port))
    site.load(small_programme(), "otters")
    assert site.http.get(f"{site.url}/sign-in/", allow_redirects=False).headers["Location"].startswith("https://")
    site.http.headers["X-Forwarded-Proto"] = "https"
    assert site.ended(site.solve("otters", seconds=5))["status"] == "done"
    for check in checks.values():
        site.command(*check)
    assert not (site.folder / "secret").exists()


def test_an_unusable_number_is_named(install):
    assert 'SLOTWISE_PROXIES must be a whole number from 0, not "one"' in install(SLOTWISE_PROXIES="one").command(
        "health", "site", status=1
    )


def test_postgresql_reads_committed_rows_whatever_its_default(install, postgres):
    strict = "?options=-c%20default_transaction_isolation%3Dserializable&connect_timeout=7"
    script = (
        "from django.db import connection, transaction\n"
        "with transaction.atomic(), connection.cursor() as cursor:\n"
        "    print(*cursor.execute('SHOW transaction_isolation').fetchone(), connection.connection.info.dsn)"
    )
    said = install(DATABASE_URL=postgres.new_database() + strict).command("shell", "-v", "0", "--command", script)
    assert said.startswith("read committed")
    assert {"connect_timeout=7", "tcp_user_timeout=30000"} <= set(said.split())


def test_run_starts_everything_and_ctrl_c_stops_everything(install, capfd):
    site = install()
    run = site.start("run", stdout=subprocess.PIPE, text=True)
    link = next(line.strip() for line in run.stdout if "/link/" in line)
    assert "/c/example/" in site.sign_in(link).text
    site.http.headers["Authorization"] = f"Bearer {site.command('api_token', OWNER).strip()}"
    assert site.ended(site.solve("example", seconds=3))["outcome"] in ("feasible", "optimal")
    assert "INFO timetable: construction took " in capfd.readouterr().err  # The worker's log.
    assert "is in use" in site.command("run", status=1)
    family = ["pgrep", "--pgroup", str(run.pid)]
    assert len(subprocess.run(family, capture_output=True).stdout.split()) >= 4
    run.send_signal(signal.SIGINT)
    assert run.wait() == 0
    assert not listening(site.port)
    assert subprocess.run(family, capture_output=True).stdout == b""


def test_run_with_reload_serves_a_changed_template_and_stops_everything(install, tmp_path):
    site, checkout = install(SLOTWISE_DEBUG="1", NUMBA_DISABLE_JIT="1"), tmp_path / "checkout"
    for folder in ("conference", "scheduling", "templates", "static"):
        shutil.copytree(ROOT / folder, checkout / folder)
    command = [sys.executable, shutil.copy(ROOT / "manage.py", checkout), "run", "--reload"]
    env = os.environ | site.env | {"DJANGO_SETTINGS_MODULE": "conference.settings"}
    site.processes.append(run := subprocess.Popen(command, cwd=checkout, env=env, process_group=0))
    wait_for(lambda: listening(site.port))
    assert "Forgot your password?" in site.http.get(f"{site.url}/sign-in/").text

    def shows_the_edit():
        # Saved again each time, since the watcher ignores what changed before its first look.
        (checkout / "templates/accounts/sign_in.html").write_text("Edited")
        try:
            return site.http.get(f"{site.url}/sign-in/").text == "Edited"
        except requests.ConnectionError:  # The server is restarting.
            return False

    wait_for(shows_the_edit)
    run.terminate()
    assert run.wait() == 0
    wait_for(lambda: not listening(site.port))


def test_the_image_is_built_from_files_that_docker_is_given():
    copied = {
        name for line in re.findall(r"(?m)^COPY (.+) \S+$", (ROOT / "Dockerfile").read_text()) for name in line.split()
    }
    assert copied == set(re.findall(r"(?m)^!(.+)", (ROOT / ".dockerignore").read_text()))


def everything(site):
    """Every row of every table of ours, as text."""
    script = (
        "import msgspec; from django.apps import apps\n"
        "for model in apps.get_app_config('conference').get_models(include_auto_created=True):\n"
        "    for row in model._base_manager.order_by('pk').values_list():\n"
        "        print(model.__name__, msgspec.json.encode(row, order='sorted'))"
    )
    return site.command("shell", "--verbosity", "0", "--command", script)


def test_sqlite_moves_to_postgresql_and_a_backup_of_that_restores(install, postgres, tmp_path):
    laptop, server, spare = install(), install(DATABASE_URL=postgres.new_database()), install()
    laptop.load(full_programme(), "full")
    publish = "from conference.domain.publishing.versions import publish; publish(Conference.objects.get(), 'First')"
    laptop.command("shell", "--command", publish)
    rows = everything(laptop)
    assert "Version" in rows
    assert "Talk_presenters" in rows

    server.command("restore", laptop.folder / "db.sqlite3")
    assert everything(server) == rows
    assert "not empty" in server.command("restore", laptop.folder / "db.sqlite3", status=1)

    server.command("backup", tmp_path / "backup")
    assert "exists already" in server.command("backup", tmp_path / "backup", status=1)
    assert "not a Slotwise backup" in spare.command("restore", tmp_path / "full.zip", status=1)
    spare.command("restore", tmp_path / "backup")
    assert everything(spare) == rows

    server.load(small_programme(), "second")  # Fails unless the sequences were moved on.


def test_a_backup_of_sqlite_restores_from_a_file_and_through_a_pipe(install, tmp_path):
    old, new, piped = install(), install(), install()
    old.load(full_programme(), "full")
    old.command("backup", tmp_path / "backup")
    new.command("restore", tmp_path / "backup")
    backup = old.start("backup", "-", stdout=subprocess.PIPE)
    assert (piped.start("restore", "-", stdin=backup.stdout).wait(), backup.wait()) == (0, 0)
    assert everything(new) == everything(piped) == everything(old)


def test_idle_connections_hold_up_no_request_and_a_second_site_cannot_share_the_port(install):
    site = install()
    site.serve()
    with ExitStack() as idle:
        for _ in range(50):
            idle.enter_context(socket.create_connection(("127.0.0.1", site.port))).sendall(b"GET /healthz HT")
        assert site.http.get(f"{site.url}/healthz", timeout=60).text == "ok"
    assert "is in use" in site.command("serve", status=1)


def test_the_site_serves_where_processes_are_spawned_and_not_forked(install):
    site = install()
    script = "import multiprocessing as m; m.set_start_method('spawn'); from conference.cli import main; main()"
    env = os.environ | site.env | {"DJANGO_SETTINGS_MODULE": "conference.settings"}
    command = [sys.executable, "-c", script, "serve", "--processes", "1"]
    site.processes.append(subprocess.Popen(command, cwd=ROOT, env=env, process_group=0))
    wait_for(lambda: listening(site.port))
    assert "Sign in" in site.http.get(f"{site.url}/", timeout=60).text


@pytest.mark.parametrize(("trusted", "name", "reached"), [(1, "localhost", 1), (0, "localhost", 0), (1, "other", 0)])
def test_rediss_speaks_only_to_a_server_with_a_valid_certificate(install, tmp_path, trusted, name, reached):
    authority, context, heard = trustme.CA(), ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER), []
    authority.issue_cert(name).configure_cert(context)
    authority.cert_pem.write_to_path(tmp_path / "authority.pem")

    def listen():
        with suppress(OSError), context.wrap_socket(server.accept()[0], server_side=True) as line:
            heard.append(line.recv(100))

    with socket.create_server(("127.0.0.1", 0)) as server:
        threading.Thread(target=listen, daemon=True).start()
        url = f"rediss://localhost:{server.getsockname()[1]}/0" + f"?ssl_ca_certs={tmp_path}/authority.pem" * trusted
        script = "from conference.celery import app; app.connection_for_write().ensure_connection(max_retries=0)"
        said = install(REDIS_URL=url).command("shell", "--command", script, status=1)
    assert (any(heard), "CERTIFICATE_VERIFY_FAILED" in said) == (reached, not reached)


def test_the_proxy_is_optional_and_solves_yield_the_processor():
    services = COMPOSE["services"]
    assert [name for name, service in services.items() if "profiles" in service] == ["proxy"]
    assert "reverse_proxy site:8000" in COMPOSE["configs"]["caddyfile"]["content"]
    assert services["solves"]["cpu_shares"] < services["site"].get("cpu_shares", 1024)


def test_run_serves_another_address_only_when_asked(install):
    site = install(NUMBA_DISABLE_JIT="1")
    run = site.start("run", "--network", "127.0.0.2", stdout=subprocess.PIPE, text=True)
    link = next(line.strip() for line in run.stdout if "/link/" in line)
    assert link.startswith(f"http://127.0.0.2:{site.port}/")
    assert "/c/example/" in site.sign_in(link).text
    assert not listening(site.port)
