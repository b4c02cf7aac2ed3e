"""The sentence model's embeddings, on the site and in the solve command. Only the last test uses the real model."""

import json
import threading
from dataclasses import replace
from http.server import BaseHTTPRequestHandler, HTTPServer
from io import StringIO
from types import SimpleNamespace

import huggingface_hub
import numpy as np
import pytest
from django.core.management import call_command
from django.urls import reverse

from conference.domain.meaning import encoder
from conference.domain.meaning.embedding import embed
from conference.domain.meaning.model_files import StoppedError
from conference.domain.meaning.queries import comparison_of
from conference.domain.meaning.stored import update_meaning
from conference.domain.solves.queries import SolveOptions
from conference.domain.solves.requests import start_solve
from conference.domain.timetables.reports import summary_of
from conference.formats.folder.writer import folder_zip
from conference.storage.programmes import load_programme, save_programme
from scheduling.programme import HARD, Embedding, Programme, Talk
from scheduling.themes.meaning import text_digest
from scheduling.themes.talk_similarity import talk_similarity
from scheduling.themes.terms import term_passages
from tests.scheduling.themes.papers import TOPICS, mixed, papers, topic_of
from tests.support import missing, run_solve

GERMAN = "Wie wir die Bienen mit einer Karte zählen"


def synonyms(**fields):
    """Papers that share no word, so that only the model can tell their topics."""
    programme = papers(**fields)
    talks = (replace(talk, title=f"All about {talk.id}", keywords=(f"{talk.id}x",)) for talk in programme.talks)
    return replace(programme, talks=tuple(talks))


@pytest.fixture
def model(settings, tmp_path, monkeypatch):
    """A folder with a model that knows the topics by their names, and notes what it is given."""
    (tmp_path / "model.onnx").write_text("weights")
    (tmp_path / "tokenizer.json").write_text("{}")
    settings.SENTENCE_MODEL = settings.DATA_DIR = tmp_path
    fake = SimpleNamespace(read=[], multilingual=False, folder=tmp_path)
    fake.encode = lambda text: fake.read.append(text) or np.array([name in text for name in TOPICS], np.float32)
    monkeypatch.setattr(encoder, "Encoder", lambda files: fake)
    return fake


def solved(conference):
    solve = run_solve(start_solve(conference, "timetable", SolveOptions(method="search", seconds=1)))
    conference.refresh_from_db()
    return solve


def retitle(conference, title):
    programme = load_programme(conference)
    first = replace(programme.talks[0], title=title)
    save_programme(conference, replace(programme, talks=(first, *programme.talks[1:])))


def test_the_site_has_the_workers_figures_and_only_new_texts_are_embedded(model, make_conference, web):
    conference = make_conference(synonyms())
    solve = solved(conference)

    assert mixed(load_programme(conference).timetable) == 0 and not solve.out_of_date and not solve.activity
    assert summary_of(conference.timetable).cost == solve.cost
    assert "by their words and their meaning" in web.get(reverse("report", args=[conference.slug])).text

    retitle(conference, "Something else entirely")
    assert comparison_of(conference).message.startswith("1 talk is compared by its words alone. The next solve")
    model.read.clear()
    update_meaning(conference.pk)
    programme = load_programme(conference)
    assert model.read[0].startswith("Something else") and not any("All about" in text for text in model.read)
    assert dict(programme.embeddings).keys() == {*map(text_digest, programme.talks), *term_passages(programme)}


def test_a_first_solve_names_its_sessions_by_meaning(model, make_conference):
    """Its snapshot is taken before any embedding exists."""
    programme, rocks = papers(), dict(zip(TOPICS, ("chalk", "flint", "slate", "marl", "tuff", "shale"), strict=False))
    talks = tuple(
        replace(
            talk,
            title=f"Cold {rocks[topic_of(talk.id)]}",
            keywords=(f"wild {topic_of(talk.id)}", f"cold {rocks[topic_of(talk.id)]}"),
        )
        for talk in programme.talks
    )
    conference = make_conference(replace(programme, talks=talks))
    solved(conference)

    names = {label.name for label in load_programme(conference).session_labels}
    assert names == {f"Wild {topic.title()}" for topic in TOPICS[:6]}


def test_a_stored_report_follows_the_embeddings(model, make_conference, settings):
    conference = make_conference(synonyms())
    solved(conference)
    assert summary_of(conference.timetable).score["parallel_themes"].figure == 0
    (model.folder / "model.onnx").write_text("other weights")
    model.encode = lambda text: np.array([f"{n}x" in text for n in range(4)], np.float32)
    update_meaning(conference.pk)
    conference.refresh_from_db()
    assert summary_of(conference.timetable).score["parallel_themes"].figure > 0

    settings.SENTENCE_MODEL = "off"
    update_meaning(conference.pk)
    conference.refresh_from_db()
    assert comparison_of(conference).by_meaning == 0 and "switched off" in comparison_of(conference).message


@pytest.mark.parametrize(("multilingual", "lacking"), [(False, 1), (True, 0)])
def test_only_a_multilingual_model_reads_other_languages(model, make_conference, multilingual, lacking):
    conference, model.multilingual = make_conference(synonyms()), multilingual
    retitle(conference, GERMAN)
    update_meaning(conference.pk)
    conference.refresh_from_db()
    comparison = comparison_of(conference)
    assert (comparison.by_words_alone, "knows only English" in comparison.message) == (lacking, bool(lacking))


def test_what_was_embedded_before_a_stop_is_kept(model):
    def report(activity):
        if ": 5 of 24" in activity.message:
            raise StoppedError

    embedded = embed(synonyms(), lambda *_: {}, report)
    assert len(embedded.vectors) == 5 and "stopped" in embedded.problem


def test_a_stop_after_the_talks_is_no_problem(model):
    def report(activity):
        if "name sessions" in activity.message:
            raise StoppedError

    embedded = embed(synonyms(), lambda *_: {}, report)
    assert (len(embedded.vectors), embedded.problem) == (24, "")


@pytest.mark.parametrize(("broken", "problem"), [(True, "could not be run"), (False, "lacks model.onnx")])
def test_a_bad_folder_leaves_words_to_serve(settings, tmp_path, broken, problem):
    for name in ("model.onnx", "tokenizer.json") if broken else ():
        (tmp_path / name).write_text("nonsense")
    settings.SENTENCE_MODEL = tmp_path
    assert problem in embed(papers(), lambda *_: {}, print).problem


@pytest.fixture
def closed_hub(settings, tmp_path, monkeypatch):
    """A hub that refuses everything, and the requests that it got."""
    requests = []

    class Refusing(BaseHTTPRequestHandler):
        def do_HEAD(self):
            requests.append(f"{self.requestline} {self.headers}")
            self.send_error(403)

        do_GET = do_POST = do_HEAD

    with HTTPServer(("127.0.0.1", 0), Refusing) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        download, endpoint = huggingface_hub.hf_hub_download, f"http://127.0.0.1:{server.server_port}"
        monkeypatch.setattr(huggingface_hub, "hf_hub_download", lambda *a, **k: download(*a, **k, endpoint=endpoint))
        settings.SENTENCE_MODEL, settings.DATA_DIR = "download", tmp_path
        yield requests
        server.shutdown()


def test_without_the_hub_words_serve_and_the_pages_say_so(closed_hub, make_conference, web):
    conference = make_conference(papers())
    solve = solved(conference)

    assert solve.complete and mixed(load_programme(conference).timetable) == 0
    for page in (reverse("solve", args=[conference.slug, solve.pk]), reverse("report", args=[conference.slug])):
        assert "by their words alone, and not by their meaning. The sentence model could not be" in web.get(page).text
    assert closed_hub and not any("bees" in request for request in closed_hub)


def test_the_report_and_the_api_give_the_forecast(make_conference, web, api):
    conference = make_conference(papers(8, answered=30, silent=50))
    solve = run_solve(start_solve(conference, "timetable", SolveOptions(method="search", seconds=60)))

    forecast = api.get(f"/api/v1/conferences/{conference.slug}/solves/{solve.pk}/").json()["forecast"]
    page = " ".join(web.get(reverse("report", args=[conference.slug])).text.split())

    assert (forecast["unanswered"], forecast["people"], forecast["wishes"]) == (50, 10, 60)
    assert "30 people gave their wishes, and 50 did not" in page
    assert f"without the answers of 10 people. It met {forecast['attended']} of their 60 wishes" in page


def test_a_theme_cannot_be_made_a_must(make_conference, api, tmp_path):
    conference = make_conference(papers())
    rules = f"/api/v1/conferences/{conference.slug}/rules/"
    assert "cannot be a must" in api.patch(rules, {"weights": {"off_theme": "hard"}}, format="json").text
    (tmp_path / "in.zip").write_bytes(folder_zip(papers(rules=(("off_theme", HARD),))))
    with pytest.raises(Exception, match="off_theme entirely, so it cannot be hard"):
        call_command("solve", tmp_path / "in.zip", out=tmp_path / "out")


def test_the_command_caches_embeddings_in_a_file(model, tmp_path):
    (tmp_path / "in.zip").write_bytes(folder_zip(synonyms()))
    for _ in range(2):
        call_command("solve", tmp_path / "in.zip", out=tmp_path, method="construct", seconds=60, stdout=StringIO())
        assert len(model.read) == 24 + len(term_passages(synonyms()))
        assert json.loads((tmp_path / "report.json").read_text())["figures"].keys() >= {"off_theme"}


def test_the_real_model_finds_meaning_where_no_word_is_shared(settings, tmp_path, monkeypatch):
    monkeypatch.setattr(huggingface_hub.constants, "HF_HUB_CACHE", str(tmp_path / "hub"))
    titles = (
        *("Keeping honeybees in cities", "Pollinating insects under threat", "Faster SQL queries"),
        *("Tuning database indexes", "Baking sourdough bread", "Recipes for rye loaves"),
    )
    programme, heard = Programme(talks=tuple(Talk(f"T{n}", title) for n, title in enumerate(titles))), []
    settings.SENTENCE_MODEL, settings.DATA_DIR = "download", tmp_path
    embedded = embed(programme, lambda *_: {}, heard.append)
    if "could not be fetched" in embedded.problem:
        missing("the sentence model, from huggingface.co")

    matrix = talk_similarity(
        replace(programme, embeddings=tuple(map(Embedding._make, embedded.vectors.items())))
    ).matrix
    assert matrix.argmax(axis=1).tolist() == [1, 0, 3, 2, 5, 4]
    assert any("23 of 23 MB" in activity.message for activity in heard)
